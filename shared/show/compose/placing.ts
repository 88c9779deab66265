import { type EffectName, effectOf, takesSpin } from '../../effects/catalogue.ts';
import type { ColorName } from '../../effects/colors.ts';
import { type BySize, type Size, forSize } from '../../effects/recipe.ts';
import { PHYSICS } from '../../flight/physics.ts';
import { clamp } from '../../math/scalar.ts';
import { CORKSCREW } from '../../sky/order.ts';
import { best } from '../../song/statistics.ts';
import { type Cue, cueOf, rowOf } from '../show.ts';

/** Metres to either side. Each position is a lane of the editor's timeline, so there are few. */
const LANES = [0, 30, 60, 100, 150];

/** A place in the audience's view, and its mirror image. */
export type Spot = readonly [
  /** From 0 in the middle to 1 at the side. */
  across: number,
  /** From 0, a little above the hills, to 1 for an upright mortar. */
  height: number,
];

export interface Shell {
  readonly effect: EffectName;
  readonly size: Size;
  readonly colors: readonly ColorName[];
}

/** Metres at which an upright shell bursts. */
const HEIGHTS: BySize = [82, 122, 162, 192];

/** Within a few metres, bursts lie on a sphere that is this many times their upright height in radius. */
const REACH = 1.6;

/** A mortar that leans this far from the audience bursts about 20° above the horizon. */
const LEAN_FOR_LOWEST = 0.62;

/** The first view: radians above the horizon, and the tangent of the angle to the side at which `across` is 1. */
const VIEW = { pitch: 0.435, side: 0.74 };

/** One shell in the middle, or a pair that mirror each other in position, aim and spin. */
export function mirrored(time: number, shell: Shell, spot: Spot): Cue[] {
  const { x, aim } = isFromGround(shell.effect) ? onGround(spot) : inSky(shell, spot);
  const colors = shell.colors.slice(-effectOf(shell.effect).colorCount[1]);
  return (spot[0] === 0 ? [1] : [-1, 1]).map((side) =>
    cueOf(time, shell.effect, {
      size: shell.size,
      colors,
      position: [side * x + 0, 0, 0],
      aim: { x: side * aim.x + 0, z: aim.z },
      spin: takesSpin(shell.effect) ? side * CORKSCREW : undefined,
    }),
  );
}

function isFromGround(effect: EffectName): boolean {
  return effect === 'mine' || effect === 'streamer';
}

const toHundredth = (value: number) => Math.round(100 * value) / 100 + 0;

/** These stand near the audience, where only three lanes are in view. Between lanes they lean outward. */
function onGround([across]: Spot) {
  const x = 30 * Math.floor(2.5 * across);
  return { x, aim: { x: toHundredth(0.2 * across + 0.25 * (2.5 * across - x / 30)), z: 0 } };
}

function inSky(shell: Shell, [across, height]: Spot) {
  const upright = forSize(HEIGHTS, shell.size);
  const back = LEAN_FOR_LOWEST * (1 - height);
  const reach = (REACH * upright) / Math.hypot(1, back);
  const y = upright - REACH * upright + reach;
  const distance = reach * back - rowOf(shell, PHYSICS);
  const wanted = across * VIEW.side * (distance * Math.cos(VIEW.pitch) + y * Math.sin(VIEW.pitch));

  const x = best(LANES, (lane) => -Math.abs(wanted - lane));
  return { x, aim: { x: toHundredth(clamp((wanted - x) / reach, -0.5, 0.5)), z: toHundredth(-back) } };
}
