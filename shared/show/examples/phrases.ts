import type { EffectName } from '../../effects/catalogue.ts';
import type { ColorName } from '../../effects/colors.ts';
import type { Size } from '../../effects/recipe.ts';
import { PHYSICS } from '../../flight/physics.ts';
import { fraction } from '../../math/scalar.ts';
import { CORKSCREW } from '../../sky/order.ts';
import { fan } from '../patterns.ts';
import { type Cue, cueOf, rowOf } from '../show.ts';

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

/** Mines that go off one after another along the far bank. */
export function mineRow(time: number, interval: number, xs: number[], colors: ColorName[]): Cue[] {
  return xs.map((x, index) => shell(time + interval * index, 'mine', x, [colors[index % colors.length]]));
}

/** One shell of a starmine's pattern. */
export type Shot = readonly [EffectName, Size, ...ColorName[]];

/** Shares of the way across the sky, and back from its row, that successive shells move on by. They never repeat. */
const STARMINE_STEPS = { across: 0.618, back: 0.414 };

/** The half width is a share of a shell's distance, and the depth is in metres. One further back bursts lower in the view. */
const STARMINE_FIELD = { halfWidth: 0.95, depth: 130 };

/** A run of `count` shells that goes through `shots` over and over, and spreads evenly over the view. */
export function starmine(time: number, seconds: number, count: number, shots: readonly Shot[]): Cue[] {
  return Array.from({ length: count }, (_, index) => {
    const [effect, size, ...colors] = shots[index % shots.length];
    const back = Math.round(STARMINE_FIELD.depth * fraction(index * STARMINE_STEPS.back));
    const side = 2 * fraction(0.5 + index * STARMINE_STEPS.across) - 1;
    const x = Math.round(side * STARMINE_FIELD.halfWidth * (back - rowOf({ effect, size }, PHYSICS)));
    return cueOf(time + (seconds * index) / count, effect, { colors, size, position: [x, 0, -back + 0] });
  });
}
