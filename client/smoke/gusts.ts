import { type Vec3, addScaled, scale, subtract, vec3 } from '../../shared/math/vector.ts';
import { type Wind, driftAt } from '../../shared/wind/wind.ts';
import type { Push } from './flow/gust-grid.ts';
import type { BlobSource } from './maps/blobs.ts';
import type { Gust } from './output/smoke-maker.ts';

/** Metres: the farthest smoke that a gust reaches, and the stretches into which its way there is divided. */
const GUST_REACH = 160;
const STRETCH = 1;

/** Metres a second on its way. That way is not solved: a real fan's air would stop within a few metres. */
const TRAVEL_SPEED = 80;

/** A gust widens as it goes, so that it moves a like share of the picture from near and from far. Metres. */
const RADIUS = { atFan: 1.6, perMetre: 0.075, most: 4.5 };

/** Of the air in the strongest gust, in its own radii a second. */
const SPEED = 3.2;

/** Optical depths across a gust's width. It passes through the first, and is spent on no smoke that is thinner than the second. */
const SMOKE = { stopsIt: 0.25, least: 0.004 };

/** The gusts of this device's fan, from the fan to the smoke. */
export class Gusts {
  #travelling: Push[] = [];

  /** Sends new gusts on their way, and gives those that have arrived by `time`. One that meets no smoke is dropped. */
  step(gusts: readonly Gust[], smoke: readonly BlobSource[], wind: Wind, time: number): Push[] {
    for (const gust of gusts) {
      const from = subtract(vec3(), gust.from, driftAt(vec3(), wind, gust.time));
      const metres = distanceToSmoke(from, gust.toward, smoke);
      if (metres === undefined) continue;
      const radius = radiusAt(metres);
      this.#travelling.push({
        center: addScaled(from, from, gust.toward, metres),
        radius,
        velocity: scale(vec3(), gust.push, SPEED * radius),
        time: Math.max(time, gust.time + metres / TRAVEL_SPEED),
      });
    }
    const arrived = this.#travelling.filter((push) => push.time <= time);
    this.#travelling = this.#travelling.filter((push) => push.time > time);
    return arrived;
  }
}

function radiusAt(metres: number): number {
  return Math.min(RADIUS.most, RADIUS.atFan + RADIUS.perMetre * metres);
}

/** Metres along a ray to the first thick smoke within a gust's width of it, or else to the middle of the thin. */
function distanceToSmoke(from: Vec3, toward: Vec3, smoke: readonly BlobSource[]): number | undefined {
  const depths = new Float32Array(GUST_REACH / STRETCH);
  for (const source of smoke) {
    source.forEachBlob((x, y, z, blobRadius, amount) => {
      const dx = x - from.x;
      const dy = y - from.y;
      const dz = z - from.z;
      const along = dx * toward.x + dy * toward.y + dz * toward.z;
      if (along <= 0 || along >= GUST_REACH) return;
      const reachSquared = radiusAt(along) ** 2 + blobRadius ** 2;
      const inside = 1 - (dx * dx + dy * dy + dz * dz - along * along) / reachSquared;
      if (inside > 0) depths[Math.floor(along / STRETCH)] += (2 * inside * amount) / (Math.PI * reachSquared);
    });
  }

  const total = depths.reduce((sum, depth) => sum + depth);
  if (total < SMOKE.least) return undefined;
  let left = Math.min(total / 2, SMOKE.stopsIt);
  return STRETCH * (depths.findIndex((depth) => (left -= depth) <= 0) + 0.5);
}
