import { createRandom } from '../../math/random.ts';
import type { Bilingual } from '../../site/bilingual.ts';
import { type Bar, type Song, barsOf } from '../../song/song.ts';
import { best } from '../../song/statistics.ts';
import { type Show, showOf } from '../show.ts';
import { ComposeError, REASONS } from './compose-error.ts';
import { type Pulse, finale } from './finale.ts';
import { chooseMotifs } from './motifs.ts';
import type { ComposeOptions } from './options.ts';
import { composeSection } from './section.ts';
import { type Volley, fitToSky } from './sky-load.ts';

/** The cues of `show` that burst from `from` to `to`, both included. */
export interface Passage {
  readonly from: number;
  readonly to: number;
  readonly show: Show;
}

/** The finale takes this share of the song, within these seconds. */
const FINALE = { share: 0.12, shortest: 5, longest: 22 };

const NO_STEADY_BEAT = {
  en: 'No steady beat was found, so the bursts follow the clearest sounds and the loudness.',
  ja: '一定の拍が見つからなかったため、はっきりした音と音量に合わせて作りました。',
};

/** What the host should know about a show that was composed to this recording. */
export function noticesOf(song: Song): Bilingual[] {
  return song.tempo === undefined ? [NO_STEADY_BEAT] : [];
}

/** A show with a marker on each bar. Given a passage, it is the passage's show with only those cues replaced. */
export function composeShow(song: Song, options: ComposeOptions, passage?: Passage): Show {
  if (options.colors.length === 0) throw new ComposeError(REASONS.noColors);
  const volleys = volleysOf(song, { ...options, colors: [...new Set(options.colors)] });
  if (!passage) {
    const downbeats = barsOf(song).flatMap(({ beats, isSilent }) => (isSilent ? [] : [beats[0]]));
    return showOf(fitToSky(volleys), [...downbeats, song.lastHit]);
  }

  const isInside = ({ time }: { time: number }) => time >= passage.from && time <= passage.to;
  const wanted = volleys.filter(({ choices }) => isInside(choices[0][0]));
  if (wanted.length === 0) throw new ComposeError(REASONS.noBeatInPassage(song.lastHit));
  const kept = passage.show.cues.filter((cue) => !isInside(cue));
  const added = fitToSky(wanted, kept);
  if (added.length === 0) throw new ComposeError(REASONS.fullPassage);
  return { cues: showOf([...kept, ...added]).cues, markers: passage.show.markers };
}

function volleysOf(song: Song, options: ComposeOptions): Volley[] {
  const finaleAt = finaleStart(song);
  const motifs = chooseMotifs(song.sections, options);
  const body = song.sections.flatMap(({ bars, label }) => {
    const before = bars.filter(({ beats }) => beats[0] < finaleAt);
    return before.length > 0 ? composeSection(before, motifs.get(label)!, options.liveliness) : [];
  });
  const pulses = barsOf(song)
    .filter(({ beats, isSilent }) => beats[0] >= finaleAt && !isSilent)
    .flatMap(pulsesOf);
  return [...body, ...finale(pulses, song.lastHit, options, createRandom(options.seed, 1))];
}

/** A downbeat, and by preference that of a section or of a four-bar phrase. */
function finaleStart({ sections, lastHit }: Song): number {
  const length = lastHit - sections[0].bars[0].beats[0];
  const seconds = Math.min(FINALE.longest, Math.max(FINALE.shortest, FINALE.share * length));
  const starts = sections.flatMap(({ bars }) =>
    bars.map(({ beats: [time] }, index) => ({ time, bonus: index === 0 ? 0.35 : index % 4 === 0 ? 0.2 : 0 })),
  );
  return best(starts, ({ time, bonus }) => bonus - Math.abs((lastHit - time) / seconds - 1)).time;
}

function pulsesOf({ beats }: Bar): Pulse[] {
  return beats.map((time, index) => ({ time, weakness: index === 0 ? 0 : index === 2 ? 1 : 2 }));
}
