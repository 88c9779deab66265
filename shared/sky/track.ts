import type { ColorName } from '../effects/colors.ts';
import type { Flown } from '../flight/firing.ts';
import { type Physics, STEPS_PER_SECOND } from '../flight/physics.ts';
import { startFlight } from '../flight/start.ts';
import { timetable } from '../flight/timetable.ts';
import { normalizeQuat } from '../math/rotation.ts';
import { clamp } from '../math/scalar.ts';
import { normalize, set } from '../math/vector.ts';
import type { Wind } from '../wind/wind.ts';
import type { Launch } from './log.ts';
import { type FlightView, type Pose, createPose } from './view.ts';

/** Poses are sampled at this rate, counted from the firing, in a replay and in a room alike. */
export const SAMPLES_PER_SECOND = 10;
export const STEPS_PER_SAMPLE = STEPS_PER_SECOND / SAMPLES_PER_SECOND;

/** A flight's last sample that is not after `time`. A cue may leave between two ticks. */
export function sampleAt(launch: Launch, time: number): number {
  return Math.floor((time - launch.time) * SAMPLES_PER_SECOND + 1e-3);
}

/** Seconds for which a dragon coasts past its newest sample before it waits for the next. */
export const LONGEST_EXTRAPOLATION = 0.3;

/** Payload, canopy, attitude, nozzle, opening. A sample whose first number is NaN is not known yet. */
const SAMPLE_SIZE = 14;

const computed = createPose();
const blend = new Float64Array(SAMPLE_SIZE);

/** A flight's path as samples. Those that nobody has supplied are computed from the launch when first needed. */
export class Track implements FlightView {
  readonly id: number;
  readonly color: ColorName;
  readonly launch: Launch;
  readonly physics: Physics;
  readonly firedAt: number;
  readonly burstAt: number;
  readonly burnOutAt: number;

  /** No sample after this one is used or computed. A live sky keeps it at the newest sample received. */
  newestSample = Infinity;
  /** Infinite until it is known. */
  landedAt = Infinity;
  isByGuest = false;

  readonly #startFlight: () => Flown;
  #flight: Flown | undefined;
  #computedCount = 0;
  #samples = new Float64Array(0);

  constructor(launch: Launch, wind: Wind, physics: Physics) {
    const times = timetable(launch, physics);
    this.id = launch.id;
    this.color = launch.color;
    this.launch = launch;
    this.physics = physics;
    this.firedAt = times.firedAt;
    this.burstAt = times.burstAt;
    this.burnOutAt = times.burnOutAt;
    this.#startFlight = () => startFlight(launch, wind, physics);
  }

  setSample(index: number, { payload, canopy, attitude, nozzle, opening }: Pose): void {
    const at = index * SAMPLE_SIZE;
    if (at >= this.#samples.length) {
      const longer = new Float64Array(Math.max(2 * at, 64 * SAMPLE_SIZE)).fill(NaN);
      longer.set(this.#samples);
      this.#samples = longer;
    }
    const samples = this.#samples;
    samples[at] = payload.x;
    samples[at + 1] = payload.y;
    samples[at + 2] = payload.z;
    samples[at + 3] = canopy.x;
    samples[at + 4] = canopy.y;
    samples[at + 5] = canopy.z;
    samples[at + 6] = attitude.x;
    samples[at + 7] = attitude.y;
    samples[at + 8] = attitude.z;
    samples[at + 9] = attitude.w;
    samples[at + 10] = nozzle.x;
    samples[at + 11] = nozzle.y;
    samples[at + 12] = nozzle.z;
    samples[at + 13] = opening;
  }

  poseAt(out: Pose, time: number): boolean {
    if (!(time >= this.firedAt && time <= this.landedAt)) return false;

    const position = (time - this.firedAt) * SAMPLES_PER_SECOND;
    const index = Math.max(0, Math.min(Math.floor(position), this.newestSample - 1));
    for (let near = Math.max(0, index - 1); near <= index + 2 && near <= this.#lastSample(); near++) {
      if (!this.#has(near)) this.#computeThrough(near);
    }
    if (time > this.landedAt) return false;

    const share = Math.min(position - index, 1 + LONGEST_EXTRAPOLATION * SAMPLES_PER_SECOND);
    this.#blend(index, share);
    set(out.payload, blend[0], Math.max(0, blend[1]), blend[2]);
    set(out.canopy, blend[3], blend[4], blend[5]);
    set(out.attitude, blend[6], blend[7], blend[8]);
    out.attitude.w = blend[9];
    normalizeQuat(out.attitude);
    normalize(out.nozzle, set(out.nozzle, blend[10], blend[11], blend[12]));
    out.opening = time < this.burstAt ? 0 : clamp(blend[13], 0, 1);
    return true;
  }

  /** The first sample after the landing ends the track. */
  #lastSample(): number {
    return Math.min(this.newestSample, Math.floor((this.landedAt - this.firedAt) * SAMPLES_PER_SECOND) + 1);
  }

  #has(index: number): boolean {
    const at = index * SAMPLE_SIZE;
    return at < this.#samples.length && !Number.isNaN(this.#samples[at]);
  }

  #computeThrough(index: number): void {
    const flight = (this.#flight ??= this.#startFlight());
    for (; this.#computedCount <= Math.min(index, this.#lastSample()); this.#computedCount++) {
      if (this.#computedCount > 0) flight.advance(STEPS_PER_SAMPLE);
      if (!this.#has(this.#computedCount)) this.setSample(this.#computedCount, flight.readPose(computed));
      this.landedAt = Math.min(this.landedAt, flight.landedAt);
    }
  }

  /** A Catmull-Rom cubic from sample `index` to the next, and a straight line beyond a `share` of 1. */
  #blend(index: number, share: number): void {
    const samples = this.#samples;
    const last = this.#lastSample();
    const at = index * SAMPLE_SIZE;
    const hasBefore = index > 0;
    const hasAfter = index + 2 <= last;
    const next = index < last ? SAMPLE_SIZE : 0;
    const within = Math.min(share, 1);

    for (let part = 0; part < SAMPLE_SIZE; part++) {
      const from = samples[at + part];
      const to = samples[at + next + part];
      const chord = to - from;

      // At either end of the track the missing slope is that of the parabola through three samples.
      let startSlope = hasBefore ? (to - samples[at - SAMPLE_SIZE + part]) / 2 : chord;
      const endSlope = hasAfter ? (samples[at + 2 * SAMPLE_SIZE + part] - from) / 2 : 2 * chord - startSlope;
      if (!hasBefore) startSlope = 2 * chord - endSlope;

      const cubic = startSlope + endSlope - 2 * chord;
      const square = chord - startSlope - cubic;
      blend[part] =
        from + within * (startSlope + within * (square + within * cubic)) + (share - within) * endSlope;
    }
  }
}
