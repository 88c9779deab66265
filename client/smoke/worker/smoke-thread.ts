import { transfer } from 'comlink';
import type { SkyView } from '../../../shared/sky/view.ts';
import { WorkerLink } from '../../base/browser/worker-link.ts';
import type { SmokeFormat, SmokeUpdate } from '../output/pages.ts';
import type { Gust } from '../output/smoke-maker.ts';
import type { TierName } from '../tiers.ts';
import type { GpuKind, SmokeMode, SmokeService, Viewing } from './smoke-service.ts';
import { TrailReporter } from './trail-updates.ts';

/** Gusts kept for one step. A slow device takes the newest. */
const MOST_GUSTS = 6;

function startWorker(): WorkerLink<SmokeService> {
  return new WorkerLink(new Worker(new URL('./main.ts', import.meta.url), { type: 'module' }));
}

/** The page's handle on the smoke worker. See `SmokeService`. `openGpu` and `start` replace a worker that has failed. */
export class SmokeThread {
  #link = startWorker();
  readonly #spent: ArrayBuffer[] = [];
  #gusts: Gust[] = [];
  #reporter = new TrailReporter();

  openGpu(): Promise<GpuKind> {
    return this.#workingLink().call((service) => service.openGpu());
  }

  compile(tier: TierName): Promise<void> {
    return this.#link.call((service) => service.compile(tier));
  }

  start(tier: TierName, mode: SmokeMode, yields = true): Promise<SmokeFormat> {
    this.#reporter = new TrailReporter();
    this.#gusts = [];
    return this.#workingLink().call((service) => service.start(tier, mode, yields));
  }

  advance(sky: SkyView, time: number, viewing: Viewing): Promise<SmokeUpdate> {
    const spent = this.#spent.splice(0);
    const news = this.#reporter.report(sky, time);
    const fanned = { ...viewing, gusts: this.#gusts.splice(0) };
    return this.#link.call((service) => service.advance(news, time, fanned, transfer(spent, spent)));
  }

  /** It goes to the worker with the next step. */
  blow(gust: Gust): void {
    if (this.#gusts.push(gust) > MOST_GUSTS) this.#gusts.shift();
  }

  /** Hands an update's memory back once it has been uploaded, so that the page has none of it to collect. */
  recycle(update: SmokeUpdate): void {
    this.#spent.push(update.texels.buffer);
  }

  /** For a worker that no longer answers. */
  abandon(): void {
    this.#link.fail('It did not answer.');
  }

  dispose(): void {
    this.#link.dispose();
  }

  #workingLink(): WorkerLink<SmokeService> {
    if (this.#link.hasFailed) this.#link = startWorker();
    return this.#link;
  }
}
