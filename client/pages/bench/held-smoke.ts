import { vec3 } from '../../../shared/math/vector.ts';
import type { DragonView, SkyView } from '../../../shared/sky/view.ts';
import { ageOf } from '../../smoke/bricks/brick-pool.ts';
import { forBricksTouched } from '../../smoke/bricks/bricks-touched.ts';
import { BRICK } from '../../smoke/output/pages.ts';
import { dragonWisps } from '../../smoke/path/dragon-wisps.ts';
import { type Wisp, carry } from '../../smoke/path/wisp.ts';
import type { SmokeSolver } from '../../smoke/solver.ts';

/** Metres from where the wind alone would have taken it, within which a wisp's smoke is looked for. */
const SEARCH = 1;

/**
 * The burning dragons that have a local grid, and smoke to be seen all along their trails. A brick counts only if its
 * smoke is about as young as the trail's, so that an older veil cannot stand in for it.
 */
export function countWholeDragons(
  { flow, density: { pool }, blobs }: SmokeSolver,
  sky: SkyView,
  time: number,
): number {
  function isShown(wisp: Wisp): boolean {
    const age = time - wisp.bornAt;
    let isFound = false;
    for (let level = 0; level < pool.levels; level++) {
      forBricksTouched(
        carry(vec3(), wisp, sky.wind, age),
        SEARCH,
        BRICK * pool.cellSizeAt(level),
        (x, y, z) => {
          const brick = pool.at(x, y, z, level);
          isFound ||= brick !== undefined && ageOf(brick, time) < 1.2 * age + 2 && blobs.amountIn(brick) > 0;
        },
      );
    }
    return isFound;
  }

  function isWhole(dragon: DragonView): boolean {
    const wisps = [...dragonWisps(dragon, sky.wind, { from: dragon.burstAt + 1, to: time })];
    const newest = wisps.at(-1)?.center;
    const hasGrid = flow.localBoxes.some(({ low, size }) =>
      (['x', 'y', 'z'] as const).every(
        (axis) => newest && newest[axis] > low[axis] && newest[axis] < low[axis] + size[axis],
      ),
    );
    return hasGrid && wisps.every(isShown);
  }

  return sky.dragons.filter((dragon) => time < dragon.burnOutAt && isWhole(dragon)).length;
}

/** Seconds: the age of the oldest smoke that is drawn, or the lifetime if the pool has cut that shorter. */
export function smokeSecondsOf({ density: { pool, detail }, blobs }: SmokeSolver, time: number): number {
  const ages = pool.all().map((brick) => (blobs.amountIn(brick) > 0 ? ageOf(brick, time) : 0));
  return Math.min(detail.lifetime, Math.max(...ages));
}
