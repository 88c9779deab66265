import { transfer, wrap } from 'comlink';
import type { SkyView } from '../../../shared/sky/view.ts';
import type { SmokeFormat, SmokeUpdate } from '../bricks/pages.ts';
import type { TierName } from '../tiers.ts';
import type { GpuKind, SmokeMode, SmokeService, Viewing } from './smoke-service.ts';
import { TrailReporter } from './trail-news.ts';

/** The page's handle on the smoke worker. See `SmokeService`. */
export class SmokeThread {
  readonly #worker = new Worker(new URL('./main.ts', import.meta.url), { type: 'module' });
  readonly #service = wrap<SmokeService>(this.#worker);
  readonly #spent: ArrayBuffer[] = [];
  #reporter = new TrailReporter();

  openGpu(): Promise<GpuKind> {
    return this.#service.openGpu();
  }

  start(tier: TierName, mode: SmokeMode): Promise<SmokeFormat> {
    this.#reporter = new TrailReporter();
    return this.#service.start(tier, mode);
  }

  advance(sky: SkyView, time: number, viewing: Viewing): Promise<SmokeUpdate> {
    const spent = this.#spent.splice(0);
    return this.#service.advance(this.#reporter.report(sky, time), time, viewing, transfer(spent, spent));
  }

  /** Hands an update's memory back once it has been uploaded, so that the page has none of it to collect. */
  recycle(update: SmokeUpdate): void {
    this.#spent.push(update.texels.buffer);
  }

  dispose(): void {
    this.#worker.terminate();
  }
}
