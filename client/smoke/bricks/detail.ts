import { clamp } from '../../../shared/math/scalar.ts';
import { type Vec3, distance, vec3 } from '../../../shared/math/vector.ts';

export interface DetailSettings {
  /** Metres, at level 0. Each further level has cells twice as wide. */
  readonly cellSize: number;
  readonly levels: number;
  /** Seconds. Infinity turns fading off. */
  readonly lifetime: number;
}

/** Metres from the eye beyond which not even fresh smoke gets the finest cells, in a roomy pool and in a crowded one. */
const FINEST_WITHIN = { roomy: 200, crowded: 122 };

/** Cells grow in proportion to the distance, between these shares of that from the audience to a dragon. */
const USUAL_DISTANCE = 120;
const NEARNESS = { least: 0.65, most: 1.15 };

/** In a roomy pool a cell is so many metres, and at most so many of the finest cells, for each metre of spread. */
const ROOMY_CELL = { metres: 0.9, cells: 3.4 };

/** In a crowded one a cell is `metres` · spread^`power`, which still shows the turns of a coil at 30 s. */
const CROWDED_CELL = { metres: 1.45, power: 0.7 };

/** Shares of the pool above which detail and then smoke's life are given up, and below which they come back. */
const BUSY = 0.72;
const CROWDED = 0.9;
const ROOMY = 0.55;

/** Changes in a second: of the crowding, and of the lifetime, in seconds. */
const COARSENING = 0.2;
const REFINING = 0.04;
const CUT_RATE = 5;
const RETURN_RATE = 1;

const SHORTEST_LIFETIME = 6;

/** How fine smoke is kept, and for how long. Both follow the room in the pool, and detail is given up first. */
export class Detail {
  /** In the drifting frame. */
  readonly eye = vec3();
  /** How many times larger than in the first view things are shown. */
  zoom = 1;
  /** From 0 in a roomy pool to 1, where smoke is as coarse as it may be. */
  crowding = 0;
  /** Seconds. */
  lifetime: number;
  readonly #settings: DetailSettings;

  constructor(settings: DetailSettings) {
    this.#settings = settings;
    this.lifetime = settings.lifetime;
  }

  /** The level for smoke of this spread, with a fraction that tells how near it is to the next. */
  levelFor(spread: number, position: Vec3): number {
    const { cellSize, levels } = this.#settings;
    const far = distance(position, this.eye) / this.zoom;
    const nearness = clamp(far / USUAL_DISTANCE, NEARNESS.least, NEARNESS.most);
    const perSpread = Math.min(ROOMY_CELL.metres / cellSize, ROOMY_CELL.cells);
    const roomy = Math.max(nearness * perSpread * spread, (2 * far) / FINEST_WITHIN.roomy);
    const bySpread = (nearness * CROWDED_CELL.metres * spread ** CROWDED_CELL.power) / cellSize;
    const crowded = Math.max(roomy, bySpread, (2 * far) / FINEST_WITHIN.crowded);
    return clamp(Math.log2(roomy + this.crowding * (crowded - roomy)), 0, levels - 1);
  }

  /** Call in each step, with the share of the pool that is in use. */
  follow(fullness: number, dt: number): void {
    const longest = this.#settings.lifetime;
    const isWhole = this.lifetime === longest;
    const coarsening = fullness > BUSY ? COARSENING : fullness < ROOMY && isWhole ? -REFINING : 0;
    this.crowding = clamp(this.crowding + coarsening * dt, 0, 1);

    const change =
      fullness > CROWDED && this.crowding === 1 ? -CUT_RATE : fullness < CROWDED - 0.06 ? RETURN_RATE : 0;
    this.lifetime = clamp(this.lifetime + change * dt, Math.min(SHORTEST_LIFETIME, longest), longest);
  }

  /**
   * Settles on what a whole sky can be laid with, so that its trails fade out and are not cut off by the pool.
   * `ageAt` gives the age back to which smoke fits in a share of the pool, at the present crowding.
   */
  fit(ageAt: (share: number) => number): void {
    if (!Number.isFinite(this.lifetime)) return;
    // Once it is solved, smoke that changes level is in two for a while.
    while (this.crowding < 1 && ageAt(0.8 * ROOMY) < this.lifetime) this.crowding += 0.5;
    this.lifetime = clamp(ageAt(CROWDED), Math.min(SHORTEST_LIFETIME, this.lifetime), this.lifetime);
  }
}
