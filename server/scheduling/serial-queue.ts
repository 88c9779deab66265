/** Runs asynchronous work one piece at a time, in the order given. */
export class SerialQueue {
  #last: Promise<unknown> = Promise.resolve();
  #size = 0;

  /** Pieces that wait or run. */
  get size(): number {
    return this.#size;
  }

  run<Result>(work: () => Result | Promise<Result>): Promise<Result> {
    const result = this.#last.then(work);
    const onEnded = () => void this.#size--;
    this.#size++;
    this.#last = result.then(onEnded, onEnded);
    return result;
  }

  /** Resolves once all that has been given so far has ended. */
  async drained(): Promise<void> {
    await this.#last;
  }
}
