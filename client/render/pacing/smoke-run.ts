import type { SkyView } from '../../../shared/sky/view.ts';
import type { SmokeFormat } from '../../smoke/output/pages.ts';
import { TIERS, type TierName } from '../../smoke/tiers.ts';
import type { SmokeMode, Viewing } from '../../smoke/worker/smoke-service.ts';
import type { SmokeThread } from '../../smoke/worker/smoke-thread.ts';
import { Emptiness } from './emptiness.ts';
import { type Upload, UploadQueue } from './upload-queue.ts';

export interface PacerListener {
  /** Called only inside a frame, when the page may upload. */
  readonly onUpdate: Upload;
  /** Seconds from asking for a step to having its bricks. The first step, which lays the smoke, is left out. */
  onLatency(seconds: number): void;
  /** The same maker is started again after a while, unless another is asked for. */
  onFailure(error: Error): void;
}

export interface Frame {
  /** The newest sky time whose poses are known. */
  readonly time: number;
  /** Since the last frame. */
  readonly seconds: number;
  readonly tier: TierName;
  readonly mode: SmokeMode;
  readonly viewing: Viewing;
}

export type Thread = Pick<SmokeThread, 'abandon' | 'compile' | 'start' | 'advance' | 'recycle'>;

/** Seconds. After a longer pause, as in a hidden tab, the smoke is laid anew and not stepped. */
const LONGEST_GAP = 6;

/** A second step is begun before the first is back only on a device whose latency is mostly waiting. In step intervals. */
const PIPELINED_LATENCY = 3;

/** Seconds of frames after which a step that has not come back is a failure, and after which a failed maker is started again. */
const STEP_TIMEOUT = 60;
const RESTART_DELAY = 3;

/** Steps one smoke maker in the worker, from the smoke that it first lays until it is replaced. */
export class SmokeRun {
  readonly tier: TierName;
  readonly mode: SmokeMode;
  /** Seconds between two steps. */
  readonly interval: number;
  /** The sky is empty, and so the smoke on show is up to date with no step. */
  isResting = false;
  hasFailed = false;

  readonly #thread: Thread;
  readonly #listener: PacerListener;
  readonly #format: Promise<SmokeFormat>;
  readonly #uploads: UploadQueue;
  readonly #emptiness = new Emptiness();
  #isRetired = false;
  #askedFor: number | undefined;
  /** The last sky time that it was asked for, or that it had no need to be asked for. */
  #currentAt: number | undefined;
  /** Seconds of frames since a step last came back, or since it failed. */
  #waited = 0;
  #dueAt = -Infinity;
  #underWay = 0;
  /** Undefined until a whole step has come back. */
  #latency: number | undefined;

  constructor(thread: Thread, listener: PacerListener, tier: TierName, mode: SmokeMode) {
    this.tier = tier;
    this.mode = mode;
    this.interval = 1 / TIERS[tier].stepsPerSecond;
    this.#thread = thread;
    this.#listener = listener;
    this.#format = thread.start(tier, mode);
    this.#uploads = new UploadQueue(listener.onUpdate, (update) => thread.recycle(update));
  }

  /** Its shaders have compiled and its first smoke is laid, so frames now show its true speed. */
  get isWarm(): boolean {
    return this.#latency !== undefined || this.isResting;
  }

  get isDueForRestart(): boolean {
    return this.hasFailed && this.#waited > RESTART_DELAY;
  }

  /** A step that came back while the tab was hidden is as stale as the rest. A first that was slow is not. */
  isStaleAt(time: number): boolean {
    const gap = Math.abs(time - (this.#currentAt ?? time));
    return this.#underWay === 0 && !this.#uploads.holdsFirst && gap > LONGEST_GAP;
  }

  /** From now on, its unfinished steps report nothing. */
  retire(): void {
    this.#isRetired = true;
  }

  /** Uploads what has come, and begins a step if one is due and `mayStep`. True if it began one. */
  frame(sky: SkyView, frame: Frame, mayStep: boolean): boolean {
    const { time, seconds } = frame;
    this.#uploads.drain(seconds, this.interval);
    this.#checkTimeout(seconds);
    if (this.hasFailed) return false;

    const isEmpty = this.#emptiness.holds(sky, this.#askedFor ?? -Infinity, time);
    this.isResting = isEmpty && this.#underWay === 0;
    if (this.isResting) this.#currentAt = time;
    if (isEmpty || !mayStep || !this.#isDue(time)) return false;

    // Carrying the remainder over keeps the rate where frames and steps do not divide evenly.
    this.#dueAt = Math.max(this.#dueAt + this.interval, time + this.interval / 2);
    void this.#step(sky, frame);
    return true;
  }

  #checkTimeout(seconds: number): void {
    // A frame after a pause says nothing of the worker.
    if (this.#underWay > 0 || this.hasFailed) this.#waited += Math.min(1, seconds);
    if (this.#waited <= STEP_TIMEOUT) return;
    this.#thread.abandon();
    this.#fail(new Error(`No step came back in ${STEP_TIMEOUT} s.`));
  }

  #isDue(time: number): boolean {
    const isPipelined =
      this.mode === 'solve' && (this.#latency ?? Infinity) < PIPELINED_LATENCY * this.interval;
    const hasMoved = this.#askedFor === undefined || time - this.#askedFor > this.interval / 4;
    return time >= this.#dueAt && hasMoved && this.#underWay < (isPipelined ? 2 : 1);
  }

  #fail(error: Error): void {
    if (this.#isRetired || this.hasFailed) return;
    this.hasFailed = true;
    this.#waited = 0;
    this.#listener.onFailure(error);
  }

  async #step(sky: SkyView, { time, viewing }: Frame): Promise<void> {
    const isFirst = this.#askedFor === undefined;
    const began = performance.now();
    this.#askedFor = this.#currentAt = time;
    this.#underWay++;

    try {
      const [format, update] = await Promise.all([this.#format, this.#thread.advance(sky, time, viewing)]);
      this.#uploads.add(format, update, isFirst);
      this.#waited = 0;
      this.#emptiness.observe(update, isFirst);
      if (!this.#isRetired && !isFirst) {
        this.#latency = (performance.now() - began) / 1000;
        this.#listener.onLatency(this.#latency);
      }
    } catch (error) {
      this.#fail(error as Error);
    } finally {
      this.#underWay--;
    }
  }
}
