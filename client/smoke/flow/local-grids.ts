import { clamp } from '../../../shared/math/scalar.ts';
import { type Vec3, lerp, subtract, vec3 } from '../../../shared/math/vector.ts';
import type { SkyView } from '../../../shared/sky/view.ts';
import type { Placement } from './grid-batch.ts';
import type { GridShape } from './grid-shape.ts';
import { type Box, MovingGrid } from './moving-grid.ts';
import { type Stride, canopyOf, jetOf, strideOf } from './stirring.ts';

export interface LocalSettings extends GridShape {
  /** At most 32. Further dragons draw their smoke in the global flow alone. */
  readonly count: number;
  /** ε, per second. */
  readonly confinement: number;
  /** The canopy is an obstacle. The grid must then be tall enough to hold it as well as the payload. */
  readonly canopies: boolean;
}

/** Seconds. A grid trails its payload a little, because the smoke is behind it. */
const LAG = 0.25;

/** Metres of grid kept around the payload, at the least. */
const PAYLOAD_MARGIN = 1.25;

/** Metres by which a grid with a canopy is raised, to hold the wake above it. */
const WAKE_ROOM = 1.5;

/** Gives each burning dragon a local grid, and keeps it there. */
export class LocalGrids {
  /** In the order of the last placements. */
  boxes: Box[] = [];
  readonly #settings: LocalSettings;
  readonly #held = new Map<number, { slot: number; grid: MovingGrid }>();

  constructor(settings: LocalSettings) {
    this.#settings = settings;
  }

  follow(sky: SkyView, time: number, dt: number, anchor: Vec3): Placement[] {
    const strides = sky.dragons.flatMap((dragon) => strideOf(dragon, sky.wind, time, dt) ?? []);
    for (const id of this.#held.keys()) {
      if (!strides.some(({ dragon }) => dragon.id === id)) this.#held.delete(id);
    }

    this.boxes = [];
    return strides.flatMap((stride) => {
      const held = this.#held.get(stride.dragon.id) ?? this.#assign(stride.dragon.id);
      if (!held) return [];

      const move = held.grid.moveTo(this.#centerFor(stride));
      this.boxes.push(held.grid.box);
      return {
        ...move,
        slot: held.slot,
        origin: subtract(vec3(), held.grid.box.low, anchor),
        jet: jetOf(stride, anchor, this.#settings.cellSize),
        canopy: this.#settings.canopies ? canopyOf(stride, anchor) : undefined,
      };
    });
  }

  #assign(id: number): { slot: number; grid: MovingGrid } | undefined {
    const taken = new Set([...this.#held.values()].map(({ slot }) => slot));
    let slot = 0;
    while (taken.has(slot)) slot++;
    if (slot < this.#settings.count) this.#held.set(id, { slot, grid: new MovingGrid(this.#settings) });
    return this.#held.get(id);
  }

  #centerFor({ from, to, seconds }: Stride): Vec3 {
    const { cells, cellSize, canopies } = this.#settings;
    const center = lerp(vec3(), to.payload, from.payload, LAG / seconds);
    if (canopies) {
      lerp(center, center, to.canopy, 0.5);
      center.y += WAKE_ROOM;
    }

    for (const axis of ['x', 'y', 'z'] as const) {
      const reach = Math.max(0, (cells[axis] * cellSize) / 2 - PAYLOAD_MARGIN);
      center[axis] = clamp(center[axis], to.payload[axis] - reach, to.payload[axis] + reach);
    }
    return center;
  }
}
