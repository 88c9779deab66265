import type { EffectName } from '../../effects/catalogue.ts';
import type { Size } from '../../effects/recipe.ts';
import type { Bar } from '../../song/song.ts';
import { best, range } from '../../song/statistics.ts';
import { type Figure, shellsIn } from './figures.ts';
import type { Motif, Role } from './motifs.ts';
import type { Liveliness } from './options.ts';
import { type Shell, type Spot, mirrored } from './placing.ts';
import { bands } from './schemes.ts';
import { RANK, type Volley } from './sky-load.ts';

/** Flowers a second. */
const RATES: Record<Liveliness, Record<Role, number>> = {
  calm: { quiet: 0, verse: 0.3, chorus: 0.6 },
  lively: { quiet: 0.12, verse: 0.55, chorus: 1.15 },
  wild: { quiet: 0.25, verse: 0.9, chorus: 1.7 },
};

/** Volleys in one formation of dragons. */
const DRAGON_VOLLEYS: Record<Liveliness, Record<Role, number>> = {
  calm: { quiet: 3, verse: 2, chorus: 0 },
  lively: { quiet: 4, verse: 2, chorus: 0 },
  wild: { quiet: 5, verse: 2, chorus: 0 },
};

/** Seconds between formations. A dragon burns for 30, so in a quiet passage they overlap. */
const DRAGON_INTERVALS: Record<Role, number> = { quiet: 18, verse: 32, chorus: 32 };

/** The number of bars, a power of two, that comes nearest to so many seconds. */
function barsFor(seconds: number, { barSeconds }: Motif): number {
  return 2 ** Math.max(0, Math.round(Math.log2(seconds / barSeconds)));
}

/** The times of a figure's volleys, about `seconds` apart from the downbeat of bar `first`. One may fall outside the music. */
function timesFrom(bars: readonly Bar[], first: number, seconds: number, motif: Motif) {
  return (volley: number): number | undefined => {
    const perBar = bars[first].beats.length;
    const strides = [1, perBar, 2 * perBar, ...(perBar % 2 === 0 ? [perBar / 2] : [])];
    const stride = best(
      strides,
      (beats) => -Math.abs(Math.log((beats * motif.barSeconds) / perBar / seconds)),
    );
    const bar = bars[first + Math.floor((volley * stride) / perBar)];
    return bar?.isSilent ? undefined : bar?.beats[(volley * stride) % perBar];
  };
}

/** Each volley of a figure, with smaller shells to fall back on. */
function perform(
  figure: Figure,
  timeOf: (volley: number) => number | undefined,
  rank: number,
  shellOf: (volley: number, spot: Spot) => Shell,
): Volley[] {
  return figure.flatMap((spots, volley) => {
    const time = timeOf(volley);
    if (time === undefined) return [];
    const cuesUpTo = (largest: Size) =>
      spots.flatMap((spot) => {
        const shell = shellOf(volley, spot);
        return mirrored(time, { ...shell, size: shell.size < largest ? shell.size : largest }, spot);
      });
    return [{ rank, choices: [cuesUpTo(5), cuesUpTo(3), cuesUpTo(2.5)] }];
  });
}

const startsEvery = (length: number, bars: readonly Bar[]) =>
  range(0, Math.ceil(bars.length / length)).map((index) => index * length);

/** All that one section fires. It depends on the motif and the bars alone, so a repeat looks the same. */
export function composeSection(bars: readonly Bar[], motif: Motif, liveliness: Liveliness): Volley[] {
  const rate = RATES[liveliness][motif.role];
  const phrase = barsFor(rate > 0 ? Math.min(16, Math.max(4, 5 / rate)) : 8, motif);
  return [
    ...(rate > 0 ? flowers(bars, motif, phrase, rate) : []),
    ...dragons(bars, motif, DRAGON_VOLLEYS[liveliness][motif.role]),
    ...ground(bars, motif, phrase, liveliness),
  ];
}

/** One figure in each phrase, of about as many shells as the rate allows. */
function flowers(bars: readonly Bar[], motif: Motif, phrase: number, rate: number): Volley[] {
  const { role, scheme, barSeconds } = motif;
  const seconds = phrase * barSeconds;
  const misfit = (figure: Figure) => Math.max(1, Math.abs(shellsIn(figure) - rate * seconds));
  const figures = motif.figures.toSorted((a, b) => misfit(a) - misfit(b)).slice(0, 3);

  return startsEvery(phrase, bars).flatMap((start, index) => {
    const figure = figures[[0, 1, 0, 2][index % 4]];
    // In a quiet passage the dragons come first.
    const first = role === 'quiet' ? start + Math.floor(phrase / 2) : start;
    if (first >= bars.length) return [];
    const gap = (0.7 * (role === 'quiet' ? seconds / 2 : seconds)) / figure.length;
    const wanted = motif.flowers[index % motif.flowers.length];
    const colors = index % 2 === 0 ? bands(scheme.accent, scheme.main) : bands(scheme.main, scheme.accent);
    const effect: EffectName =
      wanted === 'heart-chrysanthemum' && colors.length < 2 ? 'chrysanthemum' : wanted;

    return perform(figure, timesFrom(bars, first, gap, motif), RANK.figure, (_, [across, height]) => {
      const isCrown = across === 0 && height > 0.5;
      const size = role === 'chorus' ? (isCrown ? 4 : 3) : isCrown || height < 0.5 ? 3 : 2.5;
      return { effect, size, colors };
    });
  });
}

function dragons(bars: readonly Bar[], motif: Motif, volleys: number): Volley[] {
  const { main, accent } = motif.scheme;
  return startsEvery(barsFor(DRAGON_INTERVALS[motif.role], motif), bars).flatMap((first, index) => {
    const figure = motif.dragons[index % motif.dragons.length].slice(0, volleys);
    const changes = index % 2 === 1 && main !== accent;
    return perform(figure, timesFrom(bars, first, 1.5, motif), RANK.dragons, (volley) => {
      const [color, next] = volley % 2 === 0 ? [main, accent] : [accent, main];
      return changes
        ? { effect: 'changing-dragon', size: 2.5, colors: [color, next, color] }
        : { effect: 'dragon', size: 2.5, colors: [color] };
    });
  });
}

/** Mines open a chorus, and mines or streamers lead into the next phrase while the flowers rest. */
function ground(bars: readonly Bar[], motif: Motif, phrase: number, liveliness: Liveliness): Volley[] {
  const { role, scheme } = motif;
  const effect = role === 'chorus' ? 'mine' : 'streamer';
  const shellOf = (volley: number): Shell => ({
    effect,
    size: 2.5,
    colors: [volley % 2 === 0 ? scheme.main : scheme.accent],
  });
  const every = Math.max(phrase, barsFor(liveliness === 'calm' ? 16 : 8, motif));
  const fills = startsEvery(every, bars).flatMap((start, index) => {
    const last = start + every - 1;
    if (last >= bars.length) return [];
    return perform(motif.ground[index % 2], timesFrom(bars, last, 0.5, motif), RANK.ornament, shellOf);
  });
  if (role !== 'chorus') return fills;
  return [...perform([motif.ground[0].flat()], timesFrom(bars, 0, 1, motif), RANK.figure, shellOf), ...fills];
}
