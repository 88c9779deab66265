import { createRandom } from '../../math/random.ts';
import { range } from '../../song/statistics.ts';
import { type Cue, showOf } from '../show.ts';
import { ComposeError, REASONS } from './compose-error.ts';
import { finale } from './finale.ts';
import type { ComposeOptions } from './options.ts';
import { fitToSky } from './sky-load.ts';

const PULSE_SECONDS = 0.35;

/** Mirrored flowers that quicken from `from`, and end with the largest at `from + seconds`. */
export function composeStarmine(from: number, seconds: number, options: ComposeOptions): Cue[] {
  if (options.colors.length === 0) throw new ComposeError(REASONS.noColors);
  const count = Math.round(seconds / PULSE_SECONDS);
  const pulses = range(0, count).map((index) => ({
    time: from + (seconds * index) / count,
    weakness: [0, 2, 1, 2][index % 4],
  }));
  return [...showOf(fitToSky(finale(pulses, from + seconds, options, createRandom(options.seed)))).cues];
}
