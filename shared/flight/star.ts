import type { ColorName } from '../effects/colors.ts';
import type { Vec3 } from '../math/vector.ts';

/** Points of a star's path for each second. */
export const STAR_POINTS_PER_SECOND = 30;

/** A burning pellet that flies free. */
export interface Star {
  /** In the order in which it burns through them. */
  readonly colors: readonly ColorName[];
  /** Width of its trail, where 1 is a dragon's. */
  readonly girth: number;
  /** Its trail is of one width and strength from end to end, where others swell and taper. */
  readonly isEven?: boolean;
  readonly litAt: number;
  /** It flies dark until then. */
  readonly smokesFrom: number;
  readonly outAt: number;
  /** Radius in metres of the puff with which it bangs as it goes out, or 0. */
  readonly report: number;
  /** x, y and z in turn, from `litAt` until just after `outAt`. */
  readonly path: Float64Array;
}

/** `next` gives each point in turn. */
export function tracePath(seconds: number, next: (point: number) => Vec3): Float64Array {
  const path = new Float64Array(3 * (Math.floor(seconds * STAR_POINTS_PER_SECOND) + 2));
  for (let point = 0; 3 * point < path.length; point++) {
    const { x, y, z } = next(point);
    path.set([x, y, z], 3 * point);
  }
  return path;
}
