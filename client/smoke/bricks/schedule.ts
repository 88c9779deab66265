import { hash } from '../../../shared/math/random.ts';
import type { LocalBox } from '../flow/flow.ts';
import { BRICK, LEVELS, LIVELY_PAGE, type Page, ROW_BRICKS, rowsFor } from '../output/pages.ts';
import { type Brick, type BrickPool, ageOf } from './brick-pool.ts';
import type { Detail } from './detail.ts';
import { reviewLevel } from './handover.ts';

export interface Task {
  readonly brick: Brick;
  /** Its place in what is read back. */
  readonly place: number;
  /** A byte for each of up to four local grids that reach it: the grid's index plus 1. The first is in the lowest. */
  readonly localGrids: number;
  /** The brick to which it hands smoke in this step. That is in the step too, so that the picture keeps its mass. */
  readonly parent?: Brick;
}

export interface Schedule {
  /** Those with puffs come first, so that a pass can stop short of the rest. */
  readonly tasks: readonly Task[];
  readonly bricksToEmit: number;
  /** Bricks whose slots must be emptied first. Not all have a task. */
  readonly newBricks: readonly Brick[];
  readonly pages: readonly Page[];
  readonly rows: number;
}

export interface Turn {
  readonly time: number;
  /** Time of the last step; −Infinity in the first. */
  readonly since: number;
  /** Steps so far. */
  readonly step: number;
  readonly period: number;
  /** Bricks in a step, beyond which a fan's gusts keep no more of them lively. */
  readonly mostPerStep?: number;
  readonly detail: Detail;
  readonly localBoxes: readonly LocalBox[];
}

/** Seconds for which smoke is stepped in every step. */
const YOUTH = 1;

/** Bricks from this level on take half as many turns. */
const FIRST_SLOW_LEVEL = 2;

/** A local grid moves the smoke of levels whose cells are at most this many of its own. Coarser ones cannot follow it. */
const COARSEST_FOLLOWER = 2.5;

const EMPTY_STEPS_TO_FREE = 2;

/** Steps in which every brick has had a turn. */
export function roundOf(period: number): number {
  return 2 * period;
}

/**
 * Picks the bricks of one step, and frees those that have emptied. Young smoke, and smoke in a local grid, is in
 * every step. The rest takes turns by region, so that neighbours move together and a brick's parent with it.
 */
export function schedule(pool: BrickPool, turn: Turn): Schedule {
  const { time, step, period } = turn;
  const parents = new Map<Brick, Brick | undefined>();
  const due = new Set(pool.all().filter((brick) => isDue(brick, turn)));
  for (const brick of due) {
    if (brick.emptySteps >= (brick.leavingSince === undefined ? EMPTY_STEPS_TO_FREE : 1)) pool.remove(brick);
  }

  for (const brick of pool.all()) {
    if (!brick.lively && !due.has(brick)) continue;
    reviewLevel(pool, brick, turn.detail, time);
    if (brick.leavingSince !== undefined && brick.emptySteps === 0)
      parents.set(brick, pool.parentOf(brick, time));
  }

  const reached = localGridsByBrick(pool, turn.localBoxes);
  const active = activeBricks(pool, reached, turn);
  const groups: Brick[][] = [[], [], []];
  const newBricks: Brick[] = [];
  for (const brick of pool.all()) {
    if (!brick.isCleared) newBricks.push(brick);
    // A brick leaves the lively page only in its own turn, so that it is never in no page.
    const hasTurn = brick.isCleared ? due.has(brick) : isDue(brick, turn);
    brick.lively = active.has(brick) || (brick.lively && !hasTurn);
    if (brick.lively) groups[0].push(brick);
    else if (hasTurn) groups[brick.level < FIRST_SLOW_LEVEL ? 1 : 2].push(brick);
  }

  const ids = [LIVELY_PAGE, 1 + (step % period), 1 + period + (step % roundOf(period))];
  const pages: Page[] = [];
  const tasks: Task[] = [];
  let rows = 0;
  groups.forEach((bricks, group) => {
    const first = rows * ROW_BRICKS;
    pages.push({ id: ids[group], first, count: bricks.length });
    rows += rowsFor(bricks.length);
    bricks.forEach((brick, index) => {
      const parent = parents.get(brick);
      const takes = parent && (parent.lively || isDue(parent, turn));
      const localGrids = reached.get(brick) ?? 0;
      tasks.push({ brick, place: first + index, localGrids, parent: takes ? parent : undefined });
    });
  });

  const fed = tasks.filter(({ brick }) => brick.puffs.length > 0);
  const unfed = tasks.filter(({ brick }) => brick.puffs.length === 0);
  return { tasks: [...fed, ...unfed], bricksToEmit: fed.length, newBricks, pages, rows };
}

/** The step of a round in which a brick has a turn. A region is as large as a brick of the coarsest level. */
function phaseOf({ x, y, z, level }: Brick, period: number): number {
  const shift = LEVELS - 1 - level;
  return hash(hash(x >> shift, y >> shift), z >> shift) % roundOf(period);
}

function isDue(brick: Brick, { step, period }: Turn): boolean {
  return (step - phaseOf(brick, period)) % (brick.level < FIRST_SLOW_LEVEL ? period : roundOf(period)) === 0;
}

function staysLively(brick: Brick, turn: Turn): boolean {
  return brick.lively && !isDue(brick, turn);
}

/**
 * The bricks that must be in this step, whether it is their turn or not. A fan's grids can reach a third of the pool, so
 * they get the room that the fullest step of a round leaves, from their middles outward. The rest follow them in their turns.
 */
function activeBricks(pool: BrickPool, reached: ReadonlyMap<Brick, number>, turn: Turn): Set<Brick> {
  const { time, period, localBoxes, mostPerStep = Infinity } = turn;
  const active = new Set<Brick>();
  const fanned: { brick: Brick; offCenter: number }[] = [];
  for (const brick of pool.all()) {
    // A fan's grids come last, so any other is in the lowest byte.
    const grids = reached.get(brick);
    const first = grids === undefined ? undefined : localBoxes[(grids & 0xff) - 1];
    if (ageOf(brick, time) < YOUTH || isFed(brick, turn) || (first && !first.isFanned)) active.add(brick);
    else if (first) fanned.push({ brick, offCenter: offCenterOf(brick, pool, localBoxes) });
  }
  if (fanned.length === 0) return active;

  const turns = Array<number>(roundOf(period)).fill(0);
  let room = mostPerStep;
  for (const brick of pool.all()) {
    const phase = phaseOf(brick, period);
    if (active.has(brick) || staysLively(brick, turn)) room--;
    else if (brick.level >= FIRST_SLOW_LEVEL) turns[phase]++;
    else for (const each of [phase % period, period + (phase % period)]) turns[each]++;
  }
  room -= Math.max(...turns);

  fanned.sort((a, b) => a.offCenter - b.offCenter);
  for (const { brick } of fanned) if (!staysLively(brick, turn) && room-- > 0) active.add(brick);
  return active;
}

/** From a brick to the nearest middle of a fan's grid, in that grid's widths. */
function offCenterOf(brick: Brick, pool: BrickPool, localBoxes: readonly LocalBox[]): number {
  const side = BRICK * pool.cellSizeAt(brick.level);
  let least = Infinity;
  for (const { low, size, isFanned } of localBoxes) {
    if (!isFanned) continue;
    const gap = (axis: 'x' | 'y' | 'z'): number => (brick[axis] + 0.5) * side - low[axis] - size[axis] / 2;
    least = Math.min(least, Math.hypot(gap('x'), gap('y'), gap('z')) / size.x);
  }
  return least;
}

/** Over a long step, smoke is no longer young by the time that it is first emitted. */
function isFed({ puffs }: Brick, { since }: Turn): boolean {
  return puffs.some(({ bornAt }) => bornAt >= since);
}

/** A fifth grid pushes the first out. */
function withGrid(grids: number, index: number): number {
  const taken = Math.ceil((32 - Math.clz32(grids)) / 8);
  return taken < 4 ? grids | ((index + 1) << (8 * taken)) : (grids >>> 8) | ((index + 1) << 24);
}

function localGridsByBrick(pool: BrickPool, localBoxes: readonly LocalBox[]): Map<Brick, number> {
  const reached = new Map<Brick, number>();
  localBoxes.forEach(({ low, size, cellSize }, index) => {
    for (let level = 0; level < pool.levels; level++) {
      if (level > 0 && pool.cellSizeAt(level) > COARSEST_FOLLOWER * cellSize) break;
      const brickSize = BRICK * pool.cellSizeAt(level);

      for (let z = Math.floor(low.z / brickSize); z * brickSize < low.z + size.z; z++) {
        for (let y = Math.floor(low.y / brickSize); y * brickSize < low.y + size.y; y++) {
          for (let x = Math.floor(low.x / brickSize); x * brickSize < low.x + size.x; x++) {
            const brick = pool.at(x, y, z, level);
            if (brick) reached.set(brick, withGrid(reached.get(brick) ?? 0, index));
          }
        }
      }
    }
  });
  return reached;
}
