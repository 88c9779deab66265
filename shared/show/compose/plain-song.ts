import type { Section, Song } from '../../song/song.ts';
import { range } from '../../song/statistics.ts';
import { ComposeError, REASONS } from './compose-error.ts';
import { COMPOSE_LIMITS } from './options.ts';

const BAR_SECONDS = 2;
const BARS_IN_SECTION = 12;

/** An opening, a verse, a chorus, an interlude, a second verse and the chorus again, over and over. */
const FORM = [
  { label: 0, energy: 0.1 },
  { label: 1, energy: 0.5 },
  { label: 2, energy: 1 },
  { label: 3, energy: 0.1 },
  { label: 4, energy: 0.55 },
  { label: 2, energy: 1 },
];

/** Stands in for a song where there is none: four beats to the bar, with the last downbeat at `seconds`. */
export function plainSong(seconds: number): Song {
  if (!(seconds >= COMPOSE_LIMITS.shortest && seconds <= COMPOSE_LIMITS.longest))
    throw new ComposeError(REASONS.badLength);

  const count = Math.round(seconds / BAR_SECONDS);
  const bars = range(0, count + 1).map((bar) => ({
    beats: range(0, bar < count ? 4 : 1).map((beat) => (seconds * (bar + beat / 4)) / count),
    isSilent: false,
  }));
  const length = Math.min(BARS_IN_SECTION, Math.max(4, 2 * Math.round(count / 8)));
  const sections = range(0, Math.ceil(count / length)).map((index, _, all): Section => ({
    ...FORM[index % FORM.length],
    bars: bars.slice(length * index, index < all.length - 1 ? length * (index + 1) : undefined),
  }));
  return { seconds, sections, lastHit: seconds };
}
