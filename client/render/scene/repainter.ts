import type { Sun } from '../../../shared/sky/sun.ts';
import { WorkerLink } from '../../base/browser/worker-link.ts';
import type { PaintUnder } from './paint-worker.ts';
import type { Paint } from './paint.ts';

/** Paints the scenery for a new sun in a worker, since that takes a few tenths of a second. */
export class Repainter {
  readonly #onPainted: (sun: Sun, paint?: Paint) => void;
  #worker: WorkerLink<PaintUnder> | undefined;

  /** `onPainted` gets no paint if the worker could not be loaded. The sky and the smoke can take the sun even so. */
  constructor(onPainted: (sun: Sun, paint?: Paint) => void) {
    this.#onPainted = onPainted;
  }

  /** Call in each frame. While one sun is being painted, a further change waits. Gives a promise if it begins to paint. */
  want(sun: Sun, shown: Sun): Promise<void> | undefined {
    if (this.#worker || (sun.bearing === shown.bearing && sun.elevation === shown.elevation))
      return undefined;
    this.#worker = new WorkerLink(
      new Worker(new URL('./paint-worker.ts', import.meta.url), { type: 'module' }),
    );
    const finish = (paint?: Paint): void => {
      this.dispose();
      this.#onPainted(sun, paint);
    };
    return this.#worker.call((paintUnder) => paintUnder(sun)).then(finish, () => finish());
  }

  dispose(): void {
    this.#worker?.dispose();
    this.#worker = undefined;
  }
}
