import type { SkyView } from '../../shared/sky/view.ts';
import type { SmokeFormat, SmokeUpdate } from '../smoke/bricks/pages.ts';
import { TIERS, type TierName } from '../smoke/tiers.ts';
import type { SmokeMode, Viewing } from '../smoke/worker/smoke-service.ts';
import type { SmokeThread } from '../smoke/worker/smoke-thread.ts';

export interface PacerListener {
  /** Called inside `frame`, when the page may upload, with a `share` of the update that rises to 1. */
  onUpdate(format: SmokeFormat, update: SmokeUpdate, share: number): void;
  /** Seconds from asking for a step to having its bricks. The first step, which lays the smoke, is left out. */
  onLatency(seconds: number): void;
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

export type Thread = Pick<SmokeThread, 'start' | 'advance' | 'recycle'>;

/** One maker's life, from the smoke it lays to its replacement. */
interface Run {
  readonly tier: TierName;
  readonly mode: SmokeMode;
  readonly epoch: number;
  readonly format: Promise<SmokeFormat>;
  readonly arrived: { format: SmokeFormat; update: SmokeUpdate; isFirst: boolean; share: number }[];
  askedFor: number | undefined;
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

/** Keeps the worker's smoke at the present. A slow device takes fewer, longer steps, and never falls behind. */
export class SmokePacer {
  readonly #thread: Thread;
  readonly #listener: PacerListener;
  #run: Run | undefined;

  constructor(thread: Thread, listener: PacerListener) {
    this.#thread = thread;
    this.#listener = listener;
  }

  /** Never waits. `epoch` tells one sky from another. */
  frame(sky: SkyView & { readonly epoch: number }, frame: Frame): void {
    const { time, seconds, tier, mode } = frame;
    const run = this.#runFor(frame, sky.epoch);
    const interval = 1 / TIERS[tier].stepsPerSecond;
    this.#handOver(run, (UPLOAD_PACE * seconds * Math.max(1, run.arrived.length - 1)) / interval);

    const pipelined = mode === 'solve' && (run.latency ?? Infinity) < PIPELINED_LATENCY * interval;
    const hasMoved = run.askedFor === undefined || time - run.askedFor > interval / 4;
    if (time < run.dueAt || !hasMoved || run.underWay >= (pipelined ? 2 : 1)) return;

    // Carrying the remainder over keeps the rate where frames and steps do not divide evenly.
    run.dueAt = Math.max(run.dueAt + interval, time + interval / 2);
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
    // A step that came back while the tab was hidden is as stale as the rest. A first that was slow is not.
    const isIdle = run?.underWay === 0 && !run.arrived[0]?.isFirst;
    const isStale = isIdle && Math.abs(time - (run.askedFor ?? time)) > LONGEST_GAP;
    if (run && run.tier === tier && run.mode === mode && run.epoch === epoch && !isStale) return run;

    const format = this.#thread.start(tier, mode);
    const begun = { askedFor: undefined, dueAt: -Infinity, underWay: 0, latency: undefined };
    return (this.#run = { tier, mode, epoch, format, arrived: [], ...begun });
  }

  async #step(run: Run, sky: SkyView, { time, viewing }: Frame): Promise<void> {
    const isFirst = run.askedFor === undefined;
    const began = performance.now();
    run.askedFor = time;
    run.underWay++;

    try {
      const [format, update] = await Promise.all([run.format, this.#thread.advance(sky, time, viewing)]);
      run.arrived.push({ format, update, isFirst, share: 0 });
      if (run === this.#run && !isFirst) {
        run.latency = (performance.now() - began) / 1000;
        this.#listener.onLatency(run.latency);
      }
    } catch (error) {
      // A maker that has been replaced takes its unfinished steps with it.
      if (run === this.#run) this.#listener.onFailure(error as Error);
    } finally {
      run.underWay--;
    }
  }
}
