import { type Vec3, addScaled, scale, vec3 } from '../../../shared/math/vector.ts';
import { BRICK, occupiedPlanes } from '../output/pages.ts';
import type { Wake } from '../path/wakes.ts';
import { BrickTable, NO_BRICK, brickKey } from './brick-table.ts';
import { forBricksTouched } from './bricks-touched.ts';
import type { Puff } from './puff.ts';

/** The host's record of a brick. Its coordinates count bricks of its own level, in the drifting frame. */
export interface Brick extends Vec3 {
  readonly level: number;
  readonly slot: number;
  /** When its youngest smoke left its source. That ages `haste` times as fast as a dragon's. */
  bornAt: number;
  haste: number;
  /** Its slot has been emptied of the last brick's smoke. */
  isCleared: boolean;
  /** Undefined until it has been stepped. */
  steppedAt: number | undefined;
  /** Since when its smoke is being handed to the next level, if it is, and when it last handed some over. */
  leavingSince: number | undefined;
  handedAt: number;
  /** It is stepped in every step, not only in its turn. */
  lively: boolean;
  /** Steps in a row in which it held nothing. */
  emptySteps: number;
  /** What is to be emitted into it, and what is to drag its smoke, in its next step. */
  readonly puffs: Puff[];
  readonly wakes: Wake[];
}

type Aged = Pick<Brick, 'bornAt' | 'haste'>;

/** Seconds, as its smoke feels them. */
export function ageOf({ bornAt, haste }: Aged, time: number): number {
  return (time - bornAt) * haste;
}

/** Share of the pool that one eviction frees, so that the search for the oldest is rare. */
const EVICTED_SHARE = 1 / 64;

/** Share of the pool that spreading smoke leaves free, so that fine bricks can always hand over to coarse ones. */
const RESERVE = 0.02;

/** A narrower wake would fall between the cells' centres. */
const FEWEST_CELLS_IN_WAKE = 1.8;

/** Share of a wake's radius within which it drags smoke along. */
const WAKE_CORE = 0.5;

const SIDES = [
  { axis: 0, plane: 1, x: -1, y: 0, z: 0 },
  { axis: 0, plane: BRICK, x: 1, y: 0, z: 0 },
  { axis: 1, plane: 1, x: 0, y: -1, z: 0 },
  { axis: 1, plane: BRICK, x: 0, y: 1, z: 0 },
  { axis: 2, plane: 1, x: 0, y: 0, z: -1 },
  { axis: 2, plane: BRICK, x: 0, y: 0, z: 1 },
];

/** Decides where in the sky a fixed number of bricks are. Levels overlap, and their densities add. */
export class BrickPool {
  readonly table: BrickTable;
  readonly capacity: number;
  readonly levels: number;
  readonly #cellSize: number;
  readonly #slots: (Brick | undefined)[];
  readonly #free: number[];
  /** At this time the pool had nothing older than this age, so there is no need to look again. */
  #spared = { time: NaN, age: 0 };

  /** `cellSize` is that of level 0. */
  constructor(capacity: number, cellSize: number, levels = 1) {
    this.capacity = capacity;
    this.levels = levels;
    this.#cellSize = cellSize;
    this.table = new BrickTable(capacity);
    this.#slots = Array.from({ length: capacity }, () => undefined);
    this.#free = Array.from({ length: capacity }, (_, index) => capacity - 1 - index);
  }

  get size(): number {
    return this.capacity - this.#free.length;
  }

  /** Metres. */
  cellSizeAt(level: number): number {
    return this.#cellSize * (1 << level);
  }

  all(): Brick[] {
    return this.#slots.filter((brick) => brick !== undefined);
  }

  at(x: number, y: number, z: number, level = 0): Brick | undefined {
    const slot = this.table.get(brickKey(x, y, z, level));
    return slot === NO_BRICK ? undefined : this.#slots[slot];
  }

  /** Hands a puff to the bricks within `room` metres of it. If the pool is full, older smoke makes way. */
  emit(puff: Puff, time: number, room = 0): void {
    const { level } = puff;
    const cellSize = this.cellSizeAt(level);

    forBricksTouched(puff.center, puff.radius + Math.max(room, cellSize / 2), BRICK * cellSize, (x, y, z) => {
      let brick = this.at(x, y, z, level);
      if (!brick && this.#free.length === 0) this.#evictOlderThan(ageOf(puff, time), time);
      brick ??= this.#add(x, y, z, level, puff);
      if (!brick) return;
      refresh(brick, puff, time);
      brick.puffs.push(puff);
    });
  }

  /** Hands a wake to the bricks that it passes. Coarse ones get a wider, weaker one that moves as much air. */
  stir(wake: Wake): void {
    for (let level = 0; level < this.levels; level++) {
      const cellSize = this.cellSizeAt(level);
      const radius = Math.max(wake.radius, FEWEST_CELLS_IN_WAKE * cellSize);
      const touched: Brick[] = [];
      forBricksTouched(wake.center, radius, BRICK * cellSize, (x, y, z) => {
        const brick = this.at(x, y, z, level);
        if (brick) touched.push(brick);
      });
      if (touched.length === 0) continue;

      // Smoke that is dragged out of its bricks needs some to arrive in.
      const push = scale(vec3(), wake.push, (wake.radius / radius) ** 3);
      const smoky = touched.find(({ steppedAt, emptySteps }) => steppedAt !== undefined && emptySteps === 0);
      if (smoky) {
        forBricksTouched(
          addScaled(vec3(), wake.center, push, 1),
          WAKE_CORE * radius,
          BRICK * cellSize,
          (x, y, z) => {
            const added = this.#grow(x, y, z, smoky);
            if (added) touched.push(added);
          },
        );
      }
      const fitted = { ...wake, radius, push };
      for (const { wakes } of touched) wakes.push(fitted);
    }
  }

  /** The brick of the next level that holds this one, made if there is room. It is to get this one's smoke. */
  parentOf(brick: Brick, time: number): Brick | undefined {
    const [x, y, z] = [brick.x >> 1, brick.y >> 1, brick.z >> 1];
    const parent = this.at(x, y, z, brick.level + 1) ?? this.#add(x, y, z, brick.level + 1, brick);
    if (parent) refresh(parent, brick, time);
    return parent;
  }

  /** Takes in what a step found in a brick: wherever smoke has reached a side, it gets a brick to flow into. */
  survey(brick: Brick, occupancy: number): void {
    if (this.#slots[brick.slot] !== brick) return;
    brick.emptySteps = occupancy === 0 ? brick.emptySteps + 1 : 0;

    for (const side of SIDES) {
      if ((occupiedPlanes(occupancy, side.axis) & (1 << side.plane)) === 0) continue;
      this.#grow(brick.x + side.x, brick.y + side.y, brick.z + side.z, brick);
    }
  }

  remove(brick: Brick): void {
    this.table.delete(brickKey(brick.x, brick.y, brick.z, brick.level));
    this.#slots[brick.slot] = undefined;
    this.#free.push(brick.slot);
  }

  /** A new brick for the smoke of another to spread into, if there is none yet and the pool has room. */
  #grow(x: number, y: number, z: number, from: Brick): Brick | undefined {
    if (this.at(x, y, z, from.level) || this.#free.length <= RESERVE * this.capacity) return undefined;
    const { leavingSince, handedAt } = from;
    return Object.assign(this.#add(x, y, z, from.level, from)!, { leavingSince, handedAt });
  }

  #add(x: number, y: number, z: number, level: number, { bornAt, haste }: Aged): Brick | undefined {
    const slot = this.#free.pop();
    if (slot === undefined) return undefined;

    const brick = {
      x,
      y,
      z,
      level,
      slot,
      bornAt,
      haste,
      isCleared: false,
      steppedAt: undefined,
      leavingSince: undefined,
      handedAt: 0,
      lively: false,
      emptySteps: 0,
      puffs: [],
      wakes: [],
    };
    this.table.set(brickKey(x, y, z, level), slot);
    this.#slots[slot] = brick;
    return brick;
  }

  #evictOlderThan(age: number, time: number): void {
    if (time === this.#spared.time && age >= this.#spared.age) return;
    const older = this.all().filter((brick) => ageOf(brick, time) > age);
    if (older.length === 0) this.#spared = { time, age };
    older.sort((a, b) => ageOf(b, time) - ageOf(a, time));
    for (const brick of older.slice(0, Math.ceil(this.capacity * EVICTED_SHARE))) this.remove(brick);
  }
}

/** Notes that a brick is getting more smoke. */
function refresh(brick: Brick, smoke: Aged, time: number): void {
  brick.emptySteps = 0;
  if (ageOf(smoke, time) >= ageOf(brick, time)) return;
  brick.bornAt = smoke.bornAt;
  brick.haste = smoke.haste;
}
