import type { SkyView } from '../../../shared/sky/view.ts';
import type { TierName } from '../../smoke/tiers.ts';
import { FLAT_BUDGET } from './governor.ts';
import { type Frame, type PacerListener, SmokeRun, type Thread } from './smoke-run.ts';

/** While frames struggle, steps are at least this many intervals apart. They would otherwise take all that a frame saves. */
const YIELDING = 2;

/**
 * Keeps the worker's smoke at the present, with a new run for each tier, mode or sky. A slow device takes fewer,
 * longer steps, and never falls behind.
 */
export class SmokePacer {
  readonly #thread: Thread;
  readonly #listener: PacerListener;
  #run: SmokeRun | undefined;
  #epoch = 0;
  /** Seconds: a running mean of the frames, and all of them since a step was asked for. */
  #frameSeconds = 0;
  #sinceStep = Infinity;
  #compiling: { readonly tier: TierName; isDone: boolean } | undefined;

  constructor(thread: Thread, listener: PacerListener) {
    this.#thread = thread;
    this.#listener = listener;
  }

  get isResting(): boolean {
    return this.#run?.isResting ?? false;
  }

  /** The tier that is running, once it shows its true speed. */
  get warmTier(): TierName | undefined {
    return this.#run?.isWarm ? this.#run.tier : undefined;
  }

  /** The next frame lays the smoke anew. */
  restart(): void {
    this.#run?.retire();
    this.#run = undefined;
  }

  /** Never waits. `epoch` tells one sky from another. */
  frame(sky: SkyView & { readonly epoch: number }, frame: Frame): void {
    const run = this.#runFor(frame, sky.epoch);
    this.#frameSeconds += 0.1 * (Math.min(1, frame.seconds) - this.#frameSeconds);
    this.#sinceStep += frame.seconds;
    const yields = this.#frameSeconds > FLAT_BUDGET.struggling && this.#sinceStep < YIELDING * run.interval;
    if (run.frame(sky, frame, !yields)) this.#sinceStep = 0;
  }

  #runFor({ tier, mode, time }: Frame, epoch: number): SmokeRun {
    const run = this.#run;
    if (run && this.#epoch === epoch && !run.isStaleAt(time)) {
      const isWanted = run.tier === tier && run.mode === mode;
      if (isWanted && !run.isDueForRestart) return run;
      if (!isWanted && !run.hasFailed && mode === 'solve' && !this.#hasCompiled(tier)) return run;
    }

    run?.retire();
    this.#epoch = epoch;
    this.#compiling = undefined;
    return (this.#run = new SmokeRun(this.#thread, this.#listener, tier, mode));
  }

  /** Until it has, the present run goes on. If compiling fails, so will the first step, which reports it. */
  #hasCompiled(tier: TierName): boolean {
    if (this.#compiling?.tier !== tier) {
      const compiling = (this.#compiling = { tier, isDone: false as boolean });
      const finish = () => (compiling.isDone = true);
      this.#thread.compile(tier).then(finish, finish);
    }
    return this.#compiling.isDone;
  }
}
