import { range } from '../../song/statistics.ts';
import { type Figure, shellsIn } from './figures.ts';
import type { Motif, Role } from './motifs.ts';
import type { Liveliness } from './options.ts';
import { type Scene, perform } from './perform.ts';
import type { Shell } from './placing.ts';
import { bands } from './schemes.ts';
import { RANK, type Volley } from './sky-load.ts';

/** Flowers a second. A verse has its rate at an energy of 0.7, and more or fewer with its loudness. */
const RATES: Record<Liveliness, Record<Role, number>> = {
  calm: { quiet: 0, verse: 0.25, chorus: 0.55 },
  lively: { quiet: 0.1, verse: 0.48, chorus: 1 },
  wild: { quiet: 0.25, verse: 0.85, chorus: 1.6 },
};

/** Seconds between rows of streamers. Mines leave far more smoke, and come half as often. */
const FILL_INTERVALS: Record<Liveliness, number> = { calm: 16, lively: 9, wild: 6 };

/** The number of bars, a power of two, that comes nearest to so many seconds. */
function barsFor(seconds: number, { barSeconds }: Motif): number {
  return 2 ** Math.max(0, Math.round(Math.log2(seconds / barSeconds)));
}

/** The flowers, mines and streamers of a section. They depend on its motif and its bars alone, so a repeat looks the same. */
export function composeSection(scene: Scene, liveliness: Liveliness): Volley[] {
  const { role, energy } = scene.motif;
  const rate = RATES[liveliness][role] * (role === 'verse' ? 0.3 + energy : 1);
  const phrase = barsFor(Math.min(16, Math.max(4, 5 / rate)), scene.motif);
  return [...(rate > 0 ? flowers(scene, phrase, rate) : []), ...ground(scene, phrase, liveliness)];
}

/** One figure in each phrase, of about as many shells as the rate allows. */
function flowers(scene: Scene, phrase: number, rate: number): Volley[] {
  const { role, scheme, barSeconds, figures, flowers: effects } = scene.motif;
  const seconds = phrase * barSeconds;
  const misfit = (figure: Figure) => Math.max(1, Math.abs(shellsIn(figure) - rate * seconds));
  const fitting = figures.toSorted((a, b) => misfit(a) - misfit(b));
  // In a quiet passage the dragons come first.
  const wait = role === 'quiet' ? Math.floor(phrase / 2) : 0;

  return range(0, Math.ceil(scene.bars.length / phrase)).flatMap((index) => {
    const figure = fitting[[0, 1, 0, 2][index % 4]];
    const colors = index % 2 === 0 ? bands(scheme.accent, scheme.main) : bands(scheme.main, scheme.accent);
    const wanted = effects[index % effects.length];
    const effect = wanted === 'heart-chrysanthemum' && colors.length < 2 ? 'chrysanthemum' : wanted;
    return perform(scene, {
      figure,
      bar: index * phrase + wait,
      gap: (0.7 * (phrase - wait) * barSeconds) / figure.length,
      rank: RANK.figure,
      shellOf(_, [across, height]) {
        const isCrown = across === 0 && height > 0.5;
        const size = role === 'chorus' ? (isCrown ? 4 : 3) : isCrown || height < 0.5 ? 3 : 2.5;
        return { effect, size, colors };
      },
    });
  });
}

/** Mines open a chorus, and mines or streamers lead into the next phrase while the flowers rest. */
function ground(scene: Scene, phrase: number, liveliness: Liveliness): Volley[] {
  const { role, scheme, ground: rows } = scene.motif;
  const isChorus = role === 'chorus';
  const shellOf = (volley: number): Shell =>
    isChorus
      ? { effect: 'mine', size: 2.5, colors: bands(scheme.accent, scheme.main) }
      : { effect: 'streamer', size: 2.5, colors: [volley % 2 === 0 ? scheme.main : scheme.accent] };
  const row = (figure: Figure, bar: number, rank: number) =>
    perform(scene, { figure, bar, gap: 0.5, rank, shellOf });

  const every = Math.max(phrase, barsFor((isChorus ? 2 : 1) * FILL_INTERVALS[liveliness], scene.motif));
  // A chorus leaves its last bar clear, so that its mines do not hang in front of the next section.
  const fills = range(0, Math.floor((scene.bars.length - (isChorus ? 2 : 0)) / every)).flatMap((index) =>
    row(rows[index % 2], (index + 1) * every - 1, RANK.ornament),
  );
  return isChorus
    ? [...row([rows[2].slice(0, liveliness === 'wild' ? 3 : 2).flat()], 0, RANK.figure), ...fills]
    : fills;
}
