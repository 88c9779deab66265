import { vec3 } from '../../../shared/math/vector.ts';
import type { Wind } from '../../../shared/wind/wind.ts';
import { BRICK } from '../output/pages.ts';
import { MOST_PER_RADIUS } from '../path/dragon-wisps.ts';
import { type Wisp, carry, displace, radiusAt, strideFor, weightOf } from '../path/wisp.ts';
import { type Fading, survival } from '../physics/fading.ts';
import { spreadAt } from '../physics/spreading.ts';
import { ageOf } from './brick-pool.ts';
import { brickKey } from './brick-table.ts';
import { forBricksTouched } from './bricks-touched.ts';
import type { Detail } from './detail.ts';
import { type Puff, puffOf } from './puff.ts';

/** The moment for which wisps are turned into puffs. */
export interface Laying {
  readonly time: number;
  readonly wind: Wind;
  readonly detail: Detail;
  readonly fading: Fading;
  /** Metres, at level 0. */
  readonly cellSize: number;
}

/** Share of its smoke below which a wisp needs no brick. */
const GONE = 0.002;

/** Each wisp as a puff: spread by its age, scattered, carried by the wind and faded, at the level that suits it. */
export function layPuffs(wisps: readonly Wisp[], { time, wind, detail, fading, cellSize }: Laying): Puff[] {
  const puffs: Puff[] = [];
  for (const wisp of wisps) {
    const age = Math.max(0, time - wisp.bornAt);
    const left = survival(fading, age, wisp.haste);
    if (left < GONE) continue;

    const radius = radiusAt(wisp, age);
    const amount =
      wisp.amount * left * weightOf(wisp.index, strideFor(wisp.spacing, radius, MOST_PER_RADIUS));
    const center = carry(vec3(), wisp, wind, age);
    displace(center, center, wisp, age);

    // Neighbours change level a little sooner or later, so that one level shades into the next.
    const spread = Math.max(spreadAt(age * wisp.haste), wisp.thermal / 12);
    const level = Math.floor(detail.levelFor(spread * (1 + 0.1 * wisp.scatter.y), center));
    puffs.push(puffOf(wisp, center, radius, amount, level, cellSize));
  }
  return puffs;
}

/** The age back to which puffs, oldest first, fit in so many bricks. Infinite if all do. */
export function ageThatFits(puffs: readonly Puff[], bricks: number, { time, cellSize }: Laying): number {
  const needed = new Set<number>();
  for (const puff of puffs.toReversed()) {
    const { center, radius, level } = puff;
    const cell = cellSize * 2 ** level;
    forBricksTouched(
      center,
      radius + cell / 2,
      BRICK * cell,
      (x, y, z) => void needed.add(brickKey(x, y, z, level)),
    );
    if (needed.size > bricks) return ageOf(puff, time);
  }
  return Infinity;
}
