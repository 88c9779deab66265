import type { SmokeFormat, SmokeUpdate } from '../../smoke/output/pages.ts';

/** Uploads up to `share` of an update. It is called again with a larger share, until that is 1. */
export type Upload = (format: SmokeFormat, update: SmokeUpdate, share: number) => void;

/** A little faster than updates come, so that none piles up. */
const PACE = 1.05;

/** Spreads each update's upload over the frames of one step, so that no frame bears it all. */
export class UploadQueue {
  readonly #upload: Upload;
  readonly #recycle: (update: SmokeUpdate) => void;
  readonly #waiting: { format: SmokeFormat; update: SmokeUpdate; isFirst: boolean; share: number }[] = [];

  constructor(upload: Upload, recycle: (update: SmokeUpdate) => void) {
    this.#upload = upload;
    this.#recycle = recycle;
  }

  get holdsFirst(): boolean {
    return this.#waiting[0]?.isFirst ?? false;
  }

  add(format: SmokeFormat, update: SmokeUpdate, isFirst: boolean): void {
    this.#waiting.push({ format, update, isFirst, share: 0 });
  }

  /** Call in each frame, with its length and the interval between steps, in seconds. */
  drain(seconds: number, interval: number): void {
    const waiting = this.#waiting;
    let allowed = (PACE * seconds * Math.max(1, waiting.length - 1)) / interval;
    while (waiting.length > 0 && allowed > 0) {
      const [next] = waiting;
      // The first replaces the atlas, and would leave the sky empty while it came in.
      const share = next.isFirst ? 1 : Math.min(1, next.share + allowed);
      allowed -= share - next.share;
      next.share = share;
      this.#upload(next.format, next.update, share);
      if (share < 1) return;

      waiting.shift();
      this.#recycle(next.update);
    }
  }
}
