import type { FlightView, SkyView } from '../../../shared/sky/view.ts';
import type { SmokeFormat, SmokeUpdate } from '../../smoke/output/pages.ts';
import { TIERS, type TierName } from '../../smoke/tiers.ts';
import type { SmokeMode, Viewing } from '../../smoke/worker/smoke-service.ts';
import type { SmokeThread } from '../../smoke/worker/smoke-thread.ts';
import { FLAT_BUDGET } from './governor.ts';

export interface PacerListener {
  /** Called inside `frame`, when the page may upload, with a `share` of the update that rises to 1. */
  onUpdate(format: SmokeFormat, update: SmokeUpdate, share: number): void;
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

/** One maker's life, from the smoke it lays to its replacement. */
interface Run {
  readonly tier: TierName;
  readonly mode: SmokeMode;
  readonly epoch: number;
  readonly format: Promise<SmokeFormat>;
  readonly arrived: { format: SmokeFormat; update: SmokeUpdate; isFirst: boolean; share: number }[];
  askedFor: number | undefined;
  /** The last sky time that it was asked for, or that it had no need to be asked for. */
  currentAt: number | undefined;
  /** How many updates in a row have had no smoke. */
  emptyUpdates: number;
  isResting: boolean;
  /** Seconds of frames since a step last came back, or since it failed. */
  waited: number;
  hasFailed: boolean;
  dueAt: number;
  underWay: number;
  /** Undefined until a whole step has come back. */
  latency: number | undefined;
}

/** Seconds. After a longer pause, as in a hidden tab, the smoke is laid anew and not stepped. */
const LONGEST_GAP = 6;

/** A second step is begun before the first is back only on a device whose latency is mostly waiting. In step intervals. */
const PIPELINED_LATENCY = 3;

/** A little faster than updates come, so that none piles up. */
const UPLOAD_PACE = 1.05;

/** While frames struggle, steps are at least this many intervals apart. They would otherwise take all that a frame saves. */
const YIELDING = 2;

/** Empty updates after which the smoke's shadow and its reflection, which take turns, have been cleared too. */
const UPDATES_TO_REST = 10;

/** Seconds of frames after which a step that has not come back is a failure, and after which a failed maker is started again. */
const STEP_TIMEOUT = 60;
const RESTART_DELAY = 3;

/** Whether any of these burns, or has burned, since `from`. */
function burnsAfter(flights: readonly FlightView[], from: number, time: number): boolean {
  for (const { firedAt, burnOutAt } of flights) if (firedAt <= time && burnOutAt >= from) return true;
  return false;
}

/** A step that came back while the tab was hidden is as stale as the rest. A first that was slow is not. */
function isStale({ underWay, arrived, currentAt }: Run, time: number): boolean {
  return underWay === 0 && !arrived[0]?.isFirst && Math.abs(time - (currentAt ?? time)) > LONGEST_GAP;
}

/**
 * Keeps the worker's smoke at the present. A slow device takes fewer, longer steps, and never falls behind. An empty
 * sky is not stepped.
 */
export class SmokePacer {
  readonly #thread: Thread;
  readonly #listener: PacerListener;
  #run: Run | undefined;
  /** Seconds: a running mean of the frames, and all of them since a step was asked for. */
  #frameSeconds = 0;
  #sinceStep = Infinity;
  #compiling: { readonly tier: TierName; isDone: boolean } | undefined;

  constructor(thread: Thread, listener: PacerListener) {
    this.#thread = thread;
    this.#listener = listener;
  }

  /** The sky is empty, and so the smoke on show is up to date with no step. */
  get isResting(): boolean {
    return this.#run?.isResting ?? false;
  }

  /** The tier that shows its true speed. Before that, shaders compile and a whole sky is laid. */
  get warmTier(): TierName | undefined {
    const run = this.#run;
    return run && (run.latency !== undefined || run.isResting) ? run.tier : undefined;
  }

  /** The next frame lays the smoke anew. */
  restart(): void {
    this.#run = undefined;
  }

  /** Never waits. `epoch` tells one sky from another. */
  frame(sky: SkyView & { readonly epoch: number }, frame: Frame): void {
    const { time, seconds } = frame;
    const run = this.#runFor(frame, sky.epoch);
    const { tier, mode } = run;
    const interval = 1 / TIERS[tier].stepsPerSecond;
    this.#handOver(run, (UPLOAD_PACE * seconds * Math.max(1, run.arrived.length - 1)) / interval);

    this.#frameSeconds += 0.1 * (Math.min(1, seconds) - this.#frameSeconds);
    this.#sinceStep += seconds;

    // A frame after a pause says nothing of the worker.
    if (run.underWay > 0 || run.hasFailed) run.waited += Math.min(1, seconds);
    if (run.waited > STEP_TIMEOUT) {
      this.#thread.abandon();
      this.#fail(run, new Error(`No step came back in ${STEP_TIMEOUT} s.`));
    }
    if (run.hasFailed) return;

    const from = run.askedFor ?? -Infinity;
    const isEmpty =
      run.emptyUpdates >= UPDATES_TO_REST &&
      !burnsAfter(sky.dragons, from, time) &&
      !burnsAfter(sky.shells, from, time);
    run.isResting = isEmpty && run.underWay === 0;
    if (run.isResting) run.currentAt = time;
    if (isEmpty) return;

    if (this.#frameSeconds > FLAT_BUDGET.struggling && this.#sinceStep < YIELDING * interval) return;
    const pipelined = mode === 'solve' && (run.latency ?? Infinity) < PIPELINED_LATENCY * interval;
    const hasMoved = run.askedFor === undefined || time - run.askedFor > interval / 4;
    if (time < run.dueAt || !hasMoved || run.underWay >= (pipelined ? 2 : 1)) return;

    // Carrying the remainder over keeps the rate where frames and steps do not divide evenly.
    run.dueAt = Math.max(run.dueAt + interval, time + interval / 2);
    this.#sinceStep = 0;
    void this.#step(run, sky, frame);
  }

  /** An update is uploaded over the frames of one step, so that no frame bears it all. `allowed` counts updates. */
  #handOver({ arrived }: Run, allowed: number): void {
    while (arrived.length > 0 && allowed > 0) {
      const [next] = arrived;
      // The first replaces the atlas, and would leave the sky empty while it came in.
      const share = next.isFirst ? 1 : Math.min(1, next.share + allowed);
      allowed -= share - next.share;
      next.share = share;
      this.#listener.onUpdate(next.format, next.update, share);
      if (share < 1) return;

      arrived.shift();
      this.#thread.recycle(next.update);
    }
  }

  #runFor({ tier, mode, time }: Frame, epoch: number): Run {
    const run = this.#run;
    if (run && run.epoch === epoch && !isStale(run, time)) {
      const isWanted = run.tier === tier && run.mode === mode;
      if (isWanted && !(run.hasFailed && run.waited > RESTART_DELAY)) return run;
      if (!isWanted && !run.hasFailed && mode === 'solve' && !this.#hasCompiled(tier)) return run;
    }

    this.#compiling = undefined;
    return (this.#run = {
      tier,
      mode,
      epoch,
      format: this.#thread.start(tier, mode),
      arrived: [],
      askedFor: undefined,
      currentAt: undefined,
      emptyUpdates: 0,
      isResting: false,
      waited: 0,
      hasFailed: false,
      dueAt: -Infinity,
      underWay: 0,
      latency: undefined,
    });
  }

  /** Until it has, the present maker goes on. If compiling fails, so will the first step, which reports it. */
  #hasCompiled(tier: TierName): boolean {
    if (this.#compiling?.tier !== tier) {
      const compiling = (this.#compiling = { tier, isDone: false as boolean });
      const finish = () => (compiling.isDone = true);
      this.#thread.compile(tier).then(finish, finish);
    }
    return this.#compiling.isDone;
  }

  #fail(run: Run, error: Error): void {
    // A maker that has been replaced takes its unfinished steps with it.
    if (run !== this.#run || run.hasFailed) return;
    run.hasFailed = true;
    run.waited = 0;
    this.#listener.onFailure(error);
  }

  async #step(run: Run, sky: SkyView, { time, viewing }: Frame): Promise<void> {
    const isFirst = run.askedFor === undefined;
    const began = performance.now();
    run.askedFor = run.currentAt = time;
    run.underWay++;

    try {
      const [format, update] = await Promise.all([run.format, this.#thread.advance(sky, time, viewing)]);
      run.arrived.push({ format, update, isFirst, share: 0 });
      run.waited = 0;
      // A maker's first update has all its maps.
      const isEmpty = update.bricksInUse === 0 && !update.splats?.count;
      run.emptyUpdates = isEmpty ? run.emptyUpdates + (isFirst ? UPDATES_TO_REST : 1) : 0;
      if (run === this.#run && !isFirst) {
        run.latency = (performance.now() - began) / 1000;
        this.#listener.onLatency(run.latency);
      }
    } catch (error) {
      this.#fail(run, error as Error);
    } finally {
      run.underWay--;
    }
  }
}
