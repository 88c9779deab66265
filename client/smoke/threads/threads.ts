import { smoothstep } from '../../../shared/math/scalar.ts';
import { type Vec3, addScaled, subtract, vec3 } from '../../../shared/math/vector.ts';
import { type Wind, driftAt, meanWindAt, windAt } from '../../../shared/wind/wind.ts';
import type { BlobSource, BlobVisitor } from '../maps/blobs.ts';
import type { ShadeVolume } from '../maps/shade-volume.ts';
import type { Splat } from '../output/splats.ts';
import type { Wake } from '../path/wakes.ts';
import { type Wisp, carry, displace, drawnShare, radiusAt, strideFor, weightOf } from '../path/wisp.ts';
import { type Fading, survival } from '../physics/fading.ts';
import { shownColor } from '../physics/lighting.ts';
import { WakeHistory } from './wake-history.ts';

export interface ThreadSettings {
  /** The most points, up to 65,535. */
  readonly points: number;
  /** How closely they lie along a star's trail, where 1 is usual. */
  readonly closeness: number;
  /** Old points are moved once in this many steps. */
  readonly period: number;
}

/** Where smoke goes that has outgrown its thread. */
export interface Deposit {
  /** Metres. A point that is this wide begins to leave. */
  readonly radius: number;
  take(wisp: Wisp, center: Vec3, radius: number, amount: number): void;
}

/** A point of a thread. Its `center` is where it is shown. */
export interface Point extends Splat {
  readonly wisp: Wisp;
  /** Where the air has carried it, and the air's velocity there, both in the drifting frame. */
  readonly carried: Vec3;
  readonly velocity: Vec3;
  readonly phase: number;
  movedAt: number;
  /** Infinite until it begins to leave. */
  leavingSince: number;
  /** Share of its smoke that has been deposited. */
  deposited: number;
  isGone: boolean;
  length: number;
  radius: number;
  amount: number;
  sunny: number;
  shaded: number;
}

/** Seconds for which a point is moved in every step. */
const YOUTH = 1;

/** Points to a radius, below which a thread is not thinned. */
const PER_RADIUS = 1.25;

/** Half the length of a splat, in spacings. Shorter ones would show as beads. */
const OVERLAP = 1.55;

/** A point leaves over this many seconds, and is deposited in this many parts. */
const LEAVING = { seconds: 2.4, parts: 6 };

/** Share of the points that may stay. The rest of the room is for those that are leaving. */
const STAYING = 0.76;

/** Share of its smoke below which a point is dropped. */
const GONE = 0.01;

const scratch = vec3();

/** Trails that are thinner than any affordable cell, as lines of points with a width and a mass. */
export class Threads implements BlobSource {
  /** Oldest first. */
  points: Point[] = [];
  readonly #settings: ThreadSettings;
  readonly #fading: Fading;
  readonly #shade: ShadeVolume;
  readonly #deposit: Deposit | undefined;
  readonly #wakes: WakeHistory;
  #added = 0;
  #steps = 0;

  /** With no `deposit`, smoke that must give way just fades. */
  constructor(settings: ThreadSettings, fading: Fading, shade: ShadeVolume, deposit?: Deposit) {
    this.#settings = settings;
    this.#fading = fading;
    this.#shade = shade;
    this.#deposit = deposit;
    this.#wakes = new WakeHistory(settings.period);
  }

  /**
   * Takes in new wisps, and brings the points whose turn it is up to `time`. Gives those whose velocity is due to
   * be sampled again. Until it is, each keeps the last, which at first is the wind's.
   */
  step(wisps: readonly Wisp[], wakes: readonly Wake[], wind: Wind, time: number): Point[] {
    const turn = this.#steps++ % this.#settings.period;
    this.#wakes.add(wakes, time);
    for (const wisp of wisps) this.#add(wisp, wind, time);
    this.#makeRoom(time);

    const due: Point[] = [];
    for (const point of this.points) {
      const { wisp, carried, movedAt } = point;
      if (point.phase === turn) due.push(point);
      else if (movedAt > wisp.bornAt + YOUTH || movedAt === time) continue;

      addScaled(carried, carried, point.velocity, time - movedAt);
      if (movedAt > wisp.bornAt + YOUTH) this.#wakes.drag(carried, wisp.trail, movedAt);
      this.#age(point, time);
      this.light(point);
    }
    this.points = this.points.filter(({ isGone }) => !isGone);
    return due;
  }

  /** A point's sunny side lies under a little of its own trail's smoke, and its shaded side under most. */
  light(point: Point): void {
    const { radius, length, amount, center, wisp } = point;
    const depth = amount / (radius * Math.max(0.9 * length, 0.6 * radius));
    const shade = this.#shade.depthAt(center.x, center.y, center.z);
    point.sunny = shownColor(wisp.albedo, shade + 0.12 * depth, 0.1 * depth);
    point.shaded = shownColor(wisp.albedo, shade + 0.25 + 0.8 * depth, 0.5 * depth);
  }

  forEachBlob(visit: BlobVisitor): void {
    for (const { center, radius, amount, sunny } of this.points)
      visit(center.x, center.y, center.z, radius, amount, sunny);
  }

  #add(wisp: Wisp, wind: Wind, time: number): void {
    const age = time - wisp.bornAt;
    if (weightOf(wisp.index, strideFor(wisp.spacing, radiusAt(wisp, age), PER_RADIUS)) === 0) return;

    const carried = carry(vec3(), wisp, wind, age);
    const point: Point = {
      wisp,
      carried,
      velocity: vec3(),
      phase: this.#added++ % this.#settings.period,
      movedAt: time,
      leavingSince: Infinity,
      deposited: 0,
      isGone: false,
      center: vec3(),
      direction: wisp.direction,
      length: 0,
      radius: 0,
      amount: 0,
      sunny: 0,
      shaded: 0,
    };
    // What is laid for a late guest may have outgrown its thread long ago.
    if (this.#deposit && radiusAt(wisp, Math.max(0, age - LEAVING.seconds)) > this.#deposit.radius)
      point.leavingSince = -Infinity;
    this.#age(point, time);
    if (point.isGone) return;

    blowWith(point, wind, time);
    this.light(point);
    this.points.push(point);
  }

  #age(point: Point, time: number): void {
    const { wisp } = point;
    const age = Math.max(0, time - wisp.bornAt);
    const radius = radiusAt(wisp, age);
    const stride = strideFor(wisp.spacing, radius, PER_RADIUS);
    const left = survival(this.#fading, age, wisp.haste);
    const whole = wisp.amount * weightOf(wisp.index, stride) * left;
    displace(point.center, point.carried, wisp, age);

    if (radius > (this.#deposit?.radius ?? Infinity)) point.leavingSince = Math.min(point.leavingSince, time);
    const gone = smoothstep(0, LEAVING.seconds, time - point.leavingSince);

    // Each part is deposited ahead of its time, since its brick shows it only at its next turn.
    const owed = Math.ceil(gone * LEAVING.parts) / LEAVING.parts - point.deposited;
    if (this.#deposit && owed > 0 && whole > 0) {
      // Smoke that must give way before it has spread mostly fades, or it would stand as a wall before the next shells.
      const kept = Math.min(1, (radius / this.#deposit.radius) ** 2);
      this.#deposit.take(wisp, point.center, radius, whole * owed * kept);
    }
    point.deposited += owed;

    point.movedAt = time;
    point.radius = radius;
    point.length = OVERLAP * wisp.spacing * stride;
    point.amount = whole * drawnShare(wisp, age) * (1 - gone);
    point.isGone = gone === 1 || whole === 0 || left < GONE;
  }

  /** Old smoke gives way, a shell's before a dragon's. What finds no room even to leave in goes at once. */
  #makeRoom(time: number): void {
    const { points } = this;
    const most = this.#settings.points;
    if (points.length <= STAYING * most) return;

    const staleness = Float32Array.from(points, ({ wisp }) => (time - wisp.bornAt) * wisp.haste ** 2);
    const order = staleness.toSorted();
    const [leaving, going] = [order[Math.floor(STAYING * most)], order[most] ?? Infinity];
    points.forEach((point, index) => {
      if (staleness[index] >= going) {
        point.leavingSince = -Infinity;
        this.#age(point, time);
      } else if (staleness[index] >= leaving) {
        point.leavingSince = Math.min(point.leavingSince, time);
      }
    });
    this.points = points.filter(({ isGone }) => !isGone);
  }
}

/** Gives a point the velocity of the server's wind. */
export function blowWith({ carried, velocity }: Point, wind: Wind, time: number): void {
  windAt(velocity, wind, addScaled(scratch, carried, driftAt(scratch, wind, time), 1), time);
  subtract(velocity, velocity, meanWindAt(scratch, wind, time));
}
