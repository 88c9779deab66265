import { smoothstep } from '../../../shared/math/scalar.ts';
import { type Vec3, addScaled, distance, normalize, vec3 } from '../../../shared/math/vector.ts';
import type { GridShape } from './grid-shape.ts';
import { MovingGrid } from './moving-grid.ts';
import type { Stirring } from './stirring.ts';

/** A fan's gust where it meets the smoke: a ball of air that is set moving, in the drifting frame. */
export interface Push {
  readonly center: Vec3;
  readonly radius: number;
  readonly velocity: Vec3;
  /** The sky time at which it arrives. */
  readonly time: number;
}

/** Seconds for which a gust drives the air. From then on the air moves by itself. */
const PUSH_SECONDS = 0.3;

/** Seconds after its last gust at which a grid begins to give way to the global flow, and at which it is freed. */
const GRID_LIFE = { fadesAt: 2, endsAt: 3.5 };

/** In radii of its first gust: a grid's width, how far its middle lies downstream, and how near to that a later gust must be. */
const GRID = { width: 6, lead: 0.8, shared: 1.7 };

/** A gust shares a grid that was made for one up to this many times wider or narrower. */
const SIZE_TOLERANCE = 1.6;

/** A narrower ball would fall between the faces of the cells. */
const FEWEST_CELLS_IN_RADIUS = 1.5;

/** The local grid of the gusts that arrive at about one place. It stays there, and drifts with the wind. */
export class GustGrid {
  readonly slot: number;
  readonly grid: MovingGrid;
  readonly center: Vec3;
  readonly #radius: number;
  #pushes: Push[];
  #pushedAt: number;

  constructor(slot: number, { cells }: GridShape, first: Push) {
    const { center, radius, velocity } = first;
    this.slot = slot;
    this.grid = new MovingGrid({ cells, cellSize: (GRID.width * radius) / cells.x });
    this.center = addScaled(vec3(), center, normalize(vec3(), velocity), GRID.lead * radius);
    this.#radius = radius;
    this.#pushes = [first];
    this.#pushedAt = first.time;
  }

  get pushedAt(): number {
    return this.#pushedAt;
  }

  /** False if the gust needs another grid. */
  take(push: Push): boolean {
    const ratio = Math.max(push.radius / this.#radius, this.#radius / push.radius);
    if (ratio > SIZE_TOLERANCE || distance(push.center, this.center) > GRID.shared * this.#radius)
      return false;
    this.#pushes.push(push);
    this.#pushedAt = Math.max(this.#pushedAt, push.time);
    return true;
  }

  /** How far the smoke follows it, from 0 to 1. At 0 it can be freed. */
  weightAt(time: number): number {
    return 1 - smoothstep(GRID_LIFE.fadesAt, GRID_LIFE.endsAt, time - this.#pushedAt);
  }

  /** The gusts of this step as one jet of clean, cool air, from the first to the last. Each is in at least one step. */
  jetAt(time: number, anchor: Vec3): Stirring['jet'] | undefined {
    const pushes = this.#pushes;
    if (pushes.length === 0) return undefined;
    this.#pushes = pushes.filter((push) => time < push.time + PUSH_SECONDS);

    const jetVelocity = vec3();
    for (const { velocity } of pushes) addScaled(jetVelocity, jetVelocity, velocity, 1 / pushes.length);
    const last = pushes.at(-1)!;
    return {
      jetStart: addScaled(vec3(), pushes[0].center, anchor, -1),
      jetEnd: addScaled(vec3(), last.center, anchor, -1),
      jetRadius: Math.max(last.radius, FEWEST_CELLS_IN_RADIUS * this.grid.cellSize),
      jetVelocity,
      jetTemperature: 0,
      jetSmoke: 0,
    };
  }
}
