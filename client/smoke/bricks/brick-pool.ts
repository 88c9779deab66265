import type { Vec3 } from '../../../shared/math/vector.ts';
import type { Puff } from '../path/puff.ts';
import { BrickTable, NO_BRICK, brickKey } from './brick-table.ts';
import { forBricksTouched } from './bricks-touched.ts';
import { BRICK, occupiedPlanes } from './pages.ts';

/** The host's record of a brick. Its coordinates count bricks in the drifting frame. */
export interface Brick extends Vec3 {
  readonly slot: number;
  /** The dragon whose smoke came here first. */
  readonly trail: number;
  /** When its newest smoke left a canister. */
  emittedAt: number;
  /** It ages this many times as fast as a dragon's smoke. Where smokes mix, the slowest counts. */
  haste: number;
  /** Undefined until its slot has been cleared and stepped. */
  steppedAt: number | undefined;
  /** It is stepped in every step, not only in its turn. */
  lively: boolean;
  /** Steps in a row in which it held nothing. */
  emptySteps: number;
  /** What is to be emitted into it in the next step. */
  readonly puffs: Puff[];
}

/** Seconds, as its smoke feels them. */
export function ageOf(brick: Brick, time: number): number {
  return (time - brick.emittedAt) * brick.haste;
}

/** Share of the pool that one eviction frees, so that the search for the oldest is rare. */
const EVICTED_SHARE = 1 / 64;

const SIDES = [
  { axis: 0, plane: 1, x: -1, y: 0, z: 0 },
  { axis: 0, plane: BRICK, x: 1, y: 0, z: 0 },
  { axis: 1, plane: 1, x: 0, y: -1, z: 0 },
  { axis: 1, plane: BRICK, x: 0, y: 1, z: 0 },
  { axis: 2, plane: 1, x: 0, y: 0, z: -1 },
  { axis: 2, plane: BRICK, x: 0, y: 0, z: 1 },
];

/** Decides where in the sky a fixed number of bricks are. */
export class BrickPool {
  readonly table: BrickTable;
  readonly capacity: number;
  readonly #cellSize: number;
  readonly #slots: (Brick | undefined)[];
  readonly #free: number[];
  #evictedUpTo = -Infinity;

  constructor(capacity: number, cellSize: number) {
    this.capacity = capacity;
    this.#cellSize = cellSize;
    this.table = new BrickTable(capacity);
    this.#slots = Array.from({ length: capacity }, () => undefined);
    this.#free = Array.from({ length: capacity }, (_, index) => capacity - 1 - index);
  }

  get size(): number {
    return this.capacity - this.#free.length;
  }

  all(): Brick[] {
    return this.#slots.filter((brick) => brick !== undefined);
  }

  at(x: number, y: number, z: number): Brick | undefined {
    const slot = this.table.get(brickKey(x, y, z));
    return slot === NO_BRICK ? undefined : this.#slots[slot];
  }

  /** Hands a puff to the bricks within `room` metres of it. If the pool is full, older smoke makes way. */
  emit(puff: Puff, room: number): void {
    if (puff.bornAt <= this.#evictedUpTo) return;
    const reach = puff.radius + Math.max(room, this.#cellSize / 2);

    forBricksTouched(puff.center, reach, BRICK * this.#cellSize, (x, y, z) => {
      let brick = this.at(x, y, z);
      if (!brick && this.#free.length === 0) this.#evictOlderThan(puff.bornAt);
      brick ??= this.#add(x, y, z, puff, puff.bornAt);
      if (!brick) return;

      brick.emittedAt = Math.max(brick.emittedAt, puff.bornAt);
      brick.haste = Math.min(brick.haste, puff.haste);
      brick.emptySteps = 0;
      brick.puffs.push(puff);
    });
  }

  /** Takes in what a step found in a brick: wherever smoke has reached a side, it gets a brick to flow into. */
  survey(brick: Brick, occupancy: number): void {
    if (this.#slots[brick.slot] !== brick) return;
    brick.emptySteps = occupancy === 0 ? brick.emptySteps + 1 : 0;

    for (const side of SIDES) {
      if ((occupiedPlanes(occupancy, side.axis) & (1 << side.plane)) === 0) continue;
      const [x, y, z] = [brick.x + side.x, brick.y + side.y, brick.z + side.z];
      if (!this.at(x, y, z)) this.#add(x, y, z, brick, brick.emittedAt);
    }
  }

  remove(brick: Brick): void {
    this.table.delete(brickKey(brick.x, brick.y, brick.z));
    this.#slots[brick.slot] = undefined;
    this.#free.push(brick.slot);
  }

  #add(
    x: number,
    y: number,
    z: number,
    { trail, haste }: Puff | Brick,
    emittedAt: number,
  ): Brick | undefined {
    const slot = this.#free.pop();
    if (slot === undefined) return undefined;

    const brick = {
      x,
      y,
      z,
      slot,
      trail,
      emittedAt,
      haste,
      steppedAt: undefined,
      lively: true,
      emptySteps: 0,
      puffs: [],
    };
    this.table.set(brickKey(x, y, z), slot);
    this.#slots[slot] = brick;
    return brick;
  }

  #evictOlderThan(time: number): void {
    const older = this.all().filter((brick) => brick.emittedAt < time);
    older.sort((a, b) => a.emittedAt - b.emittedAt);
    for (const brick of older.slice(0, Math.ceil(this.capacity * EVICTED_SHARE))) {
      this.#evictedUpTo = brick.emittedAt;
      this.remove(brick);
    }
  }
}
