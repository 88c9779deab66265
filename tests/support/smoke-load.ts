import { forBricksTouched } from '../../client/smoke/bricks/bricks-touched.ts';
import { BRICK } from '../../client/smoke/bricks/pages.ts';
import { fadingFor } from '../../client/smoke/fading.ts';
import { skyPuffs } from '../../client/smoke/path/puffs.ts';
import { TIERS } from '../../client/smoke/tiers.ts';

export const HEADSET_POOL = TIERS.headset.density.bricks;

/** Bricks that a sky's laid smoke fills at the headset tier, with nothing cut short. */
export function bricksNeeded(sky, time) {
  const { cellSize, lifetime } = TIERS.headset.density;
  const bricks = new Set();
  const span = { from: time - lifetime, to: time, cellSize, fading: fadingFor(lifetime) };
  for (const { center, radius } of skyPuffs(sky, span)) {
    forBricksTouched(center, radius + cellSize / 2, BRICK * cellSize, (...place) => bricks.add(place.join()));
  }
  return bricks.size;
}
