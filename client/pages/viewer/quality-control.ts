import type { WebXRManager } from 'three';
import type { ViewerStore } from '../../guest/viewer-store.ts';
import { Governor, budgetFor } from '../../render/pacing/governor.ts';
import { tierRange } from '../../render/pacing/tier-range.ts';
import type { TierName } from '../../smoke/tiers.ts';

/** Keeps the store's `tier`: the guest's choice, or else the governor's. */
export class QualityControl {
  readonly #store: ViewerStore;
  readonly #xr: WebXRManager;
  readonly #governor: Governor;

  constructor(store: ViewerStore, xr: WebXRManager, isSoftware: boolean) {
    this.#store = store;
    this.#xr = xr;
    this.#governor = new Governor(...tierRange(isSoftware));
  }

  observeStep(latency: number): void {
    this.#governor.observeStep(latency);
  }

  /** Call in each frame. `measuredTier` is the tier whose true speed the last frame's `seconds` show, if any. */
  chooseTier(seconds: number, measuredTier: TierName | undefined): TierName {
    const { quality, tier: lastTier } = this.#store.getState();
    const counts = quality === 'auto' && lastTier === measuredTier;
    this.#governor.observeFrame(seconds, counts ? budgetFor(this.#xr.getSession()) : undefined);
    const tier = quality === 'auto' ? this.#governor.tier : quality;
    if (tier !== lastTier) this.#store.setState({ tier });
    return tier;
  }
}
