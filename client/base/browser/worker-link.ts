import { type Remote, wrap } from 'comlink';

/** Calls to what a worker exposes. Comlink alone would wait for ever on a worker that failed to load, or that threw. */
export class WorkerLink<Exposed> {
  readonly #worker: Worker;
  readonly #remote: Remote<Exposed>;
  readonly #waiting = new Set<(error: Error) => void>();
  #failure: Error | undefined;

  constructor(worker: Worker) {
    this.#worker = worker;
    this.#remote = wrap<Exposed>(worker);
    // A failed download gives a plain event, with no message.
    worker.addEventListener('error', ({ message }) => this.fail(message ?? 'It could not be downloaded.'));
    worker.addEventListener('messageerror', () => this.fail('Its answer could not be read.'));
  }

  get hasFailed(): boolean {
    return this.#failure !== undefined;
  }

  call<Result>(ask: (remote: Remote<Exposed>) => Promise<Result>): Promise<Result> {
    return new Promise((resolve, reject) => {
      if (this.#failure) return reject(this.#failure);
      this.#waiting.add(reject);
      void ask(this.#remote)
        .then(resolve, reject)
        .finally(() => this.#waiting.delete(reject));
    });
  }

  dispose(): void {
    this.#worker.terminate();
  }

  /** Ends the worker, and rejects the calls that wait for it. */
  fail(cause: string): void {
    this.#failure ??= new Error(`A worker stopped. ${cause}`);
    this.dispose();
    for (const reject of this.#waiting) reject(this.#failure);
    this.#waiting.clear();
  }
}
