import type { Box } from '../flow/moving-grid.ts';
import { type Brick, type BrickPool, ageOf } from './brick-pool.ts';
import { LIVELY_PAGE, type Page, ROW_BRICKS, rowsFor } from './pages.ts';

export interface Task {
  readonly brick: Brick;
  /** Its place in what is read back. */
  readonly place: number;
  /** One bit for each local grid that reaches it. */
  readonly localGrids: number;
}

export interface Schedule {
  /** New bricks come first, then any others that have puffs, so that a pass can stop short of the rest. */
  readonly tasks: readonly Task[];
  readonly newBricks: number;
  readonly bricksToEmit: number;
  readonly pages: readonly Page[];
  readonly rows: number;
}

export interface Turn {
  readonly time: number;
  /** Steps so far. */
  readonly step: number;
  readonly period: number;
  readonly brickSize: number;
  readonly localBoxes: readonly Box[];
}

/** Seconds for which smoke is stepped in every step. */
const YOUTH = 2;

const EMPTY_STEPS_TO_FREE = 2;

/**
 * Picks the bricks of one step, and frees those that have emptied. Young smoke, and smoke in a local grid, is in
 * every step. The rest takes turns a whole trail at a time, so that neighbours move together and show no seam.
 */
export function schedule(pool: BrickPool, turn: Turn): Schedule {
  const phase = turn.step % turn.period;
  const reached = localGridsByBrick(pool, turn);
  const lively: Brick[] = [];
  const resting: Brick[] = [];

  for (const brick of pool.all()) {
    const isDue = brick.trail % turn.period === phase;
    if (isDue && brick.emptySteps >= EMPTY_STEPS_TO_FREE) {
      pool.remove(brick);
      continue;
    }

    // A brick leaves the lively page only in its own turn, so that it is never in no page.
    const isActive = ageOf(brick, turn.time) < YOUTH || isFed(brick) || reached.has(brick);
    brick.lively = isActive || (brick.lively && !isDue);
    if (brick.lively) lively.push(brick);
    else if (isDue) resting.push(brick);
  }

  const firstResting = rowsFor(lively.length) * ROW_BRICKS;
  const taskAt = (first: number) => (brick: Brick, index: number) => {
    return { brick, place: first + index, localGrids: reached.get(brick) ?? 0 };
  };
  const tasks = [...lively.map(taskAt(0)), ...resting.map(taskAt(firstResting))];
  const fresh = tasks.filter(({ brick }) => brick.steppedAt === undefined);
  const older = tasks.filter(({ brick }) => brick.steppedAt !== undefined);
  const fed = older.filter(({ brick }) => brick.puffs.length > 0);

  return {
    tasks: [...fresh, ...fed, ...older.filter(({ brick }) => brick.puffs.length === 0)],
    newBricks: fresh.length,
    bricksToEmit: fresh.length + fed.length,
    rows: rowsFor(firstResting + resting.length),
    pages: [
      { id: LIVELY_PAGE, first: 0, count: lively.length },
      { id: LIVELY_PAGE + 1 + phase, first: firstResting, count: resting.length },
    ],
  };
}

/** Over a long step, hasty smoke is no longer young by the time that it is first emitted. */
function isFed({ emittedAt, steppedAt }: Brick): boolean {
  return steppedAt !== undefined && emittedAt > steppedAt;
}

function localGridsByBrick(pool: BrickPool, { localBoxes, brickSize }: Turn): Map<Brick, number> {
  const reached = new Map<Brick, number>();
  localBoxes.forEach(({ low, size }, index) => {
    for (let z = Math.floor(low.z / brickSize); z * brickSize < low.z + size.z; z++) {
      for (let y = Math.floor(low.y / brickSize); y * brickSize < low.y + size.y; y++) {
        for (let x = Math.floor(low.x / brickSize); x * brickSize < low.x + size.x; x++) {
          const brick = pool.at(x, y, z);
          if (brick) reached.set(brick, (reached.get(brick) ?? 0) | (1 << index));
        }
      }
    }
  });
  return reached;
}
