import type { EffectName } from '../../effects/catalogue.ts';
import { CORKSCREW } from '../../effects/order.ts';
import type { Size } from '../../effects/recipe.ts';
import type { ColorName } from '../../sky/colors.ts';
import { fan } from '../patterns.ts';
import { type Cue, cueOf } from '../show.ts';

export function shell(
  time: number,
  effect: EffectName,
  x: number,
  colors: ColorName[],
  size: Size = 2.5,
  more: Partial<Cue> = {},
): Cue {
  return cueOf(time, effect, { colors, size, position: [x, 0, 0], ...more });
}

/** Neighbours coil opposite ways. */
export function dragonRow(time: number, interval: number, xs: number[], colors: ColorName[]): Cue[] {
  return xs.map((x, index) =>
    shell(time + interval * index, 'dragon', x, [colors[index]], 2.5, {
      spin: (index % 2 === 0 ? 1 : -1) * CORKSCREW,
    }),
  );
}

export function streamerFan(time: number, x: number, colors: ColorName[]): Cue[] {
  const streamers = fan(shell(time, 'streamer', x, colors), colors.length, 13 * (colors.length - 1));
  return streamers.map((cue, index) => ({ ...cue, colors: [colors[index]] }));
}
