import { clamp } from '../../../shared/math/scalar.ts';

/** Seconds. Beyond this the dragons go on ahead of their smoke. */
const LONGEST_LAG = 2.5;

/** Seconds allowed for the smoke. A quicker device waits out the rest, so that all see a burst at the same moment. */
const SMOKE_ALLOWANCE = 0.25;

/** Seconds. Smoke that is older is left from before a pause, and says nothing of the device. */
const STALE = 6;

/** Seconds over which the lag follows the smoke, and the most by which it slows or speeds the view. */
const EASING_TIME = 1.5;
const EASING_RATE = 0.3;

/**
 * The time that is drawn. Smoke comes back from the worker a little after it was asked for, so the dragons are
 * shown that much late, and each canister stays at the head of its trail on any device.
 */
export class ViewClock {
  #lag = 0;
  #last: number | undefined;

  /** Seconds by which the view is behind the smoke's newest time. */
  get lag(): number {
    return this.#lag;
  }

  /** Seconds by which the smoke should be asked for later than it could be. */
  get reserve(): number {
    return Math.max(0, SMOKE_ALLOWANCE - this.#lag);
  }

  /** `time` is the newest that the smoke could be asked for, and `smokeTime` that of the smoke on show. */
  read(time: number, smokeTime: number | undefined): number {
    const passed = Math.max(0, time - (this.#last ?? time));
    this.#last = time;

    const age = time - (smokeTime ?? time);
    const error = age > STALE ? 0 : clamp(age, 0, LONGEST_LAG) - this.#lag;
    const change = error * Math.min(1, passed / EASING_TIME);
    this.#lag += clamp(change, -EASING_RATE * passed, EASING_RATE * passed);
    return time - this.#lag;
  }
}
