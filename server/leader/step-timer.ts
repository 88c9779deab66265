import { meters } from '../operations/metrics.ts';

/** Well under a sample's length, so that a launch leaves the queue at its tick. */
const STEP_MILLISECONDS = 20;

/** A leader's timer. It runs only while some process has rooms of the event, and `enryu_events_led` counts those that run. */
export class StepTimer {
  readonly #step: (milliseconds: number) => void;
  #timer: NodeJS.Timeout | undefined;

  /** `step` is given the nominal interval, however late it is called. */
  constructor(step: (milliseconds: number) => void) {
    this.#step = step;
  }

  setRunning(isRunning: boolean): void {
    if (isRunning === (this.#timer !== undefined)) return;
    meters.eventsLed.inc(isRunning ? 1 : -1);
    clearInterval(this.#timer);
    this.#timer = isRunning ? setInterval(() => this.#step(STEP_MILLISECONDS), STEP_MILLISECONDS) : undefined;
  }
}
