import type { SkyView } from '../../shared/sky/view.ts';
import type { SmokeFormat, SmokeUpdate } from '../smoke/bricks/pages.ts';
import { TIERS, type TierName } from '../smoke/tiers.ts';
import type { SmokeMode } from '../smoke/worker/smoke-service.ts';
import type { SmokeThread } from '../smoke/worker/smoke-thread.ts';

export interface PacerListener {
  /** Called inside `frame`, when the page may upload. */
  onUpdate(format: SmokeFormat, update: SmokeUpdate): void;
  /** Seconds from asking for a step to having its bricks. The first step, which lays the smoke, is left out. */
  onLatency(seconds: number): void;
  onFailure(error: Error): void;
}

type Thread = Pick<SmokeThread, 'start' | 'advance' | 'recycle'>;

/** One maker's life, from the smoke it lays to its replacement. */
interface Run {
  readonly tier: TierName;
  readonly mode: SmokeMode;
  readonly epoch: number;
  readonly format: Promise<SmokeFormat>;
  readonly arrived: { format: SmokeFormat; update: SmokeUpdate }[];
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
  frame(sky: SkyView & { readonly epoch: number }, time: number, tier: TierName, mode: SmokeMode): void {
    const run = this.#runFor(tier, mode, sky.epoch, time);
    for (let next = run.arrived.shift(); next; next = run.arrived.shift()) {
      this.#listener.onUpdate(next.format, next.update);
      this.#thread.recycle(next.update);
    }

    const interval = 1 / TIERS[tier].stepsPerSecond;
    const pipelined = mode === 'solve' && (run.latency ?? Infinity) < PIPELINED_LATENCY * interval;
    const hasMoved = run.askedFor === undefined || time - run.askedFor > interval / 4;
    if (time < run.dueAt || !hasMoved || run.underWay >= (pipelined ? 2 : 1)) return;

    // Carrying the remainder over keeps the rate where frames and steps do not divide evenly.
    run.dueAt = Math.max(run.dueAt + interval, time + interval / 2);
    void this.#step(run, sky, time);
  }

  #runFor(tier: TierName, mode: SmokeMode, epoch: number, time: number): Run {
    const run = this.#run;
    const isIdle = run?.underWay === 0 && run.arrived.length === 0;
    const isStale = isIdle && Math.abs(time - (run.askedFor ?? time)) > LONGEST_GAP;
    if (run && run.tier === tier && run.mode === mode && run.epoch === epoch && !isStale) return run;

    const format = this.#thread.start(tier, mode);
    const begun = { askedFor: undefined, dueAt: -Infinity, underWay: 0, latency: undefined };
    return (this.#run = { tier, mode, epoch, format, arrived: [], ...begun });
  }

  async #step(run: Run, sky: SkyView, time: number): Promise<void> {
    const isFirst = run.askedFor === undefined;
    const began = performance.now();
    run.askedFor = time;
    run.underWay++;

    try {
      const [format, update] = await Promise.all([run.format, this.#thread.advance(sky, time)]);
      run.arrived.push({ format, update });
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
