import type { Page } from 'playwright-core';

/** Runs in a page before its scripts. It keeps what a stall's worker is told, and counts its pictures. */
export function countPictures() {
  const stall = (globalThis.stall = { pictures: 0, workers: 0, inputs: [] });
  globalThis.Worker = class extends Worker {
    #isStall = false;

    postMessage(message, ...rest) {
      const [seconds, inputs] = message.argumentList?.map(({ value }) => value) ?? [];
      if (message.path?.length === 0 && typeof seconds === 'number') {
        if (!this.#isStall) this.#watch();
        stall.inputs.push(structuredClone(inputs));
      }
      super.postMessage(message, ...rest);
    }

    terminate() {
      if (this.#isStall) stall.workers--;
      super.terminate();
    }

    #watch() {
      this.#isStall = true;
      stall.workers++;
      this.addEventListener('message', () => stall.pictures++);
    }
  };
}

/** Until so many more pictures have come. */
export async function picturesPass(page: Page, count: number): Promise<void> {
  const before = await page.evaluate(() => globalThis.stall.pictures);
  await page.waitForFunction((wanted) => globalThis.stall.pictures >= wanted, before + count, {
    polling: 50,
  });
}
