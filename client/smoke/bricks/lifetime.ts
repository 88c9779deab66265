import { clamp } from '../../../shared/math/scalar.ts';
import type { SkyView } from '../../../shared/sky/view.ts';
import { fadingFor } from '../fading.ts';
import { skyPuffs } from '../path/puffs.ts';
import { brickKey } from './brick-table.ts';
import { forBricksTouched } from './bricks-touched.ts';
import { BRICK, type SmokeFormat } from './pages.ts';

/** Shares of the pool above which smoke's life is cut, and below which it is given back. */
const CROWDED = 0.88;
const ROOMY = 0.8;

/** Seconds of lifetime a second. */
const CUT_RATE = 3;
const RETURN_RATE = 0.5;

const SHORTEST_LIFETIME = 6;

/** A crowded pool shortens the life of all smoke, so the oldest and thinnest fades before any must be evicted. */
export function adjustedLifetime(lifetime: number, longest: number, fullness: number, dt: number): number {
  const change = fullness > CROWDED ? -CUT_RATE : fullness < ROOMY ? RETURN_RATE : 0;
  return clamp(lifetime + change * dt, Math.min(SHORTEST_LIFETIME, longest), longest);
}

/** The lifetime with which to lay a sky's smoke, so that its trails fade out and are not cut off by the pool. */
export function fittingLifetime(sky: SkyView, time: number, format: SmokeFormat, longest: number): number {
  if (!Number.isFinite(longest)) return longest;
  const { cellSize, bricks } = format;
  const needed = new Set<number>();

  const span = { from: time - longest, to: time, cellSize, fading: fadingFor(longest) };
  for (const { center, radius, bornAt } of skyPuffs(sky, span).toReversed()) {
    const reach = radius + cellSize / 2;
    forBricksTouched(center, reach, BRICK * cellSize, (x, y, z) => void needed.add(brickKey(x, y, z)));
    if (needed.size > bricks) return Math.max(SHORTEST_LIFETIME, time - bornAt);
  }
  return longest;
}
