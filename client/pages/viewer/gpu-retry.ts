import type { ViewerStore } from '../../guest/viewer-store.ts';
import type { SmokeThread } from '../../smoke/worker/smoke-thread.ts';

/** Seconds before the first try, and the most between two. Each wait is four times the last. */
const FIRST_WAIT = 2;
const LONGEST_WAIT = 600;

/** Seconds of solving after which a failure counts as a first one. */
const PROVEN = 120;

/** Lays the smoke along paths when the solver fails, and asks for a GPU again, ever more rarely. */
export class GpuRetry {
  readonly #store: ViewerStore;
  readonly #thread: Pick<SmokeThread, 'openGpu'>;
  #wait = FIRST_WAIT;
  #solvingSince = 0;
  #timer: ReturnType<typeof setTimeout> | undefined;

  constructor(store: ViewerStore, thread: Pick<SmokeThread, 'openGpu'>) {
    this.#store = store;
    this.#thread = thread;
  }

  fallBack(): void {
    // A device that held for long, as between two locks of a phone, is not a failing one.
    if (performance.now() - this.#solvingSince > 1000 * PROVEN) this.#wait = FIRST_WAIT;
    this.#store.setState({ mode: 'path', pathReason: 'gpu-lost' });
    this.#tryLater();
  }

  dispose(): void {
    clearTimeout(this.#timer);
  }

  #tryLater(): void {
    this.#timer = setTimeout(() => void this.#try(), 1000 * this.#wait);
    this.#wait = Math.min(LONGEST_WAIT, 4 * this.#wait);
  }

  async #try(): Promise<void> {
    const gpu = await this.#thread.openGpu().catch(() => 'failed');
    if (gpu === 'none' || gpu === 'failed') return this.#tryLater();
    this.#solvingSince = performance.now();
    this.#store.setState({ mode: 'solve', pathReason: undefined });
  }
}
