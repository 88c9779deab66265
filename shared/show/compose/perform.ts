import type { Size } from '../../effects/recipe.ts';
import type { Bar } from '../../song/song.ts';
import { best } from '../../song/statistics.ts';
import type { Figure } from './figures.ts';
import type { Motif } from './motifs.ts';
import { type Shell, type Spot, mirrored } from './placing.ts';
import type { Volley } from './sky-load.ts';

/** The bars of one section, and how it looks. */
export interface Scene {
  readonly bars: readonly Bar[];
  readonly motif: Motif;
}

export interface Performance {
  readonly figure: Figure;
  /** The index of the bar on whose downbeat it starts. */
  readonly bar: number;
  /** Seconds between volleys. The nearest of a beat, half a bar, a bar and two bars is taken. */
  readonly gap: number;
  readonly rank: number;
  shellOf(volley: number, spot: Spot): Shell;
}

/** Sets a figure to the beats, with smaller shells to fall back on. What falls in a silence or past the section is left out. */
export function perform({ bars, motif }: Scene, { figure, bar, gap, rank, shellOf }: Performance): Volley[] {
  const perBar = Math.max(...bars.map(({ beats }) => beats.length));
  const strides = [1, perBar, 2 * perBar, ...(perBar % 2 === 0 ? [perBar / 2] : [])];
  const stride = best(strides, (beats) => -Math.abs(Math.log((beats * motif.barSeconds) / perBar / gap)));

  return figure.flatMap((spots, volley) => {
    const { beats = [], isSilent = true } = bars[bar + Math.floor((volley * stride) / perBar)] ?? {};
    const time = beats.at((volley * stride) % perBar);
    if (isSilent || time === undefined) return [];
    const cuesUpTo = (largest: Size) =>
      spots.flatMap((spot) => {
        const shell = shellOf(volley, spot);
        return mirrored(time, { ...shell, size: shell.size < largest ? shell.size : largest }, spot);
      });
    return [{ rank, choices: [cuesUpTo(5), cuesUpTo(3), cuesUpTo(2.5)] }];
  });
}
