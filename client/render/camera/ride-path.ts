import { clamp, smoothstep } from '../../../shared/math/scalar.ts';
import { type Vec3, addScaled, copy, distance, lerp, subtract, vec3 } from '../../../shared/math/vector.ts';
import type { Track } from '../../../shared/sky/track.ts';
import { type DragonView, createPose } from '../../../shared/sky/view.ts';
import { type Wind, driftAt } from '../../../shared/wind/wind.ts';

/** Where a rider's eye is, and the middle of the coil, level with the canister. In scene axes. */
export interface Riding {
  readonly eye: Vec3;
  readonly axis: Vec3;
  /** A message hangs under the canister. */
  hasBanner: boolean;
}

/** Radians to the left of −z that a rider faces throughout: from the audience's side, with the sun on the smoke. */
export const RIDE_YAW = -0.35;

/** Metres a second through the air, at most. A dragon that falls faster leaves its rider behind. */
export const FASTEST_RIDE = 2.6;

/** Metres above the ground that the eye keeps, which clears the trees. */
export const LOWEST_RIDE = 16;

/** Seconds between the points of a path. */
const INTERVAL = 0.25;

/** Seconds: one turn of a corkscrew. A mean over it is the coil's axis. */
const TURN_SECONDS = 4.25;

/** Seconds after the burst in which the canopy opens. The rider waits below that drop. */
const OPENING = 2;

/** Metres from the coil's axis and above the canister: beside the dragon, and inside the coil, clear of the canopy. */
const BESIDE = { out: 11, up: 3.5 };
const INSIDE = { out: 1.2, up: 8.5 };

/** Seconds after the burst in which the rider goes into the coil, and comes out again. */
const WAY_IN = [8, 17] as const;
const WAY_OUT = [19, 28] as const;

/** With less motion the rider stands still, so many metres from the axis, and is moved on by a cut after so many seconds. */
const STOPS = { out: 15, seconds: 5 };

const BACK = vec3(Math.sin(RIDE_YAW), 0, Math.cos(RIDE_YAW));
const drift = vec3();

/**
 * The way down beside a dragon and through its coil, with no whirl and no jolt. Flights are deterministic, so it is
 * planned whole, from a flight flown ahead. It is held in the drifting frame, in which the coil stands upright.
 */
export class RidePath {
  /** Sky time at which the dragon goes out or lands. */
  readonly endsAt: number;
  readonly #wind: Wind;
  readonly #beginsAt: number;
  readonly #axis: readonly Vec3[];
  readonly #eyes: readonly Vec3[];

  /** `flight` is the dragon's, but not held back to the poses that the server has sent. */
  constructor({ firedAt, burstAt, burnOutAt, girth }: DragonView, flight: Track, wind: Wind) {
    const pose = createPose();
    const times = Array.from(
      { length: Math.ceil((burnOutAt + TURN_SECONDS - firedAt) / INTERVAL) },
      (_, index) => firedAt + index * INTERVAL,
    );
    const payloads = times.map((time) => {
      const at = Math.max(time, burstAt + OPENING);
      // Once it has landed, the last pose stands.
      flight.poseAt(pose, at);
      return subtract(vec3(), pose.payload, driftAt(drift, wind, Math.min(at, flight.landedAt)));
    });

    this.endsAt = Math.min(burnOutAt, flight.landedAt);
    this.#wind = wind;
    this.#beginsAt = firedAt;
    this.#axis = smoothed(payloads, TURN_SECONDS);
    const wanted = this.#axis.map((point, index) => {
      const age = times[index] - burstAt;
      const inside = smoothstep(...WAY_IN, age) - smoothstep(...WAY_OUT, age);
      const out = BESIDE.out * Math.sqrt(girth);
      const eye = addScaled(vec3(), point, BACK, out + inside * (INSIDE.out - out));
      eye.y = Math.max(LOWEST_RIDE, eye.y + BESIDE.up + inside * (INSIDE.up - BESIDE.up));
      return eye;
    });
    this.#eyes = smoothed(slowed(wanted), TURN_SECONDS / 2);
  }

  /** In scene axes. */
  eyeAt(out: Vec3, time: number, lessMotion: boolean): Vec3 {
    if (!lessMotion) return this.#read(out, this.#eyes, time);
    addScaled(out, this.#read(out, this.#axis, this.#middleOfStop(time)), BACK, STOPS.out);
    out.y = Math.max(LOWEST_RIDE, out.y + BESIDE.up);
    return out;
  }

  axisAt(out: Vec3, time: number, lessMotion: boolean): Vec3 {
    return this.#read(out, this.#axis, lessMotion ? this.#middleOfStop(time) : time);
  }

  #middleOfStop(time: number): number {
    return this.#beginsAt + STOPS.seconds * (Math.floor((time - this.#beginsAt) / STOPS.seconds) + 0.5);
  }

  /** A quadratic B-spline, whose speed has no steps. */
  #read(out: Vec3, points: readonly Vec3[], time: number): Vec3 {
    const place = clamp((time - this.#beginsAt) / INTERVAL, 1, points.length - 2);
    const index = Math.round(place);
    const share = place - index;
    driftAt(out, this.#wind, time);
    addScaled(out, out, points[index - 1], 0.5 * (0.5 - share) ** 2);
    addScaled(out, out, points[index], 0.75 - share * share);
    return addScaled(out, out, points[index + 1], 0.5 * (0.5 + share) ** 2);
  }
}

/** Each point as the mean of those within half of `seconds`. */
function smoothed(points: readonly Vec3[], seconds: number): Vec3[] {
  const reach = Math.floor(seconds / INTERVAL / 2);
  return points.map((_, index) => {
    const mean = vec3();
    for (let near = index - reach; near <= index + reach; near++)
      addScaled(mean, mean, points[clamp(near, 0, points.length - 1)], 1 / (2 * reach + 1));
    return mean;
  });
}

/** Follows the points at no more than the fastest speed. */
function slowed(points: readonly Vec3[]): Vec3[] {
  const reached = copy(vec3(), points[0]);
  return points.map((point) => {
    const share = Math.min(1, (FASTEST_RIDE * INTERVAL) / distance(reached, point));
    return copy(vec3(), lerp(reached, reached, point, share));
  });
}
