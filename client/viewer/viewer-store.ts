import { type StoreApi, createStore } from 'zustand/vanilla';
import type { ConnectionStatus } from '../network/connection.ts';
import { TIER_NAMES, type TierName } from '../smoke/tiers.ts';
import type { SmokeMode } from '../smoke/worker/smoke-service.ts';

export type Quality = TierName | 'auto';

/** Why the smoke is not being solved. */
export type PathReason = 'no-webgpu' | 'insecure' | 'gpu-lost' | 'asked';

/** What the overlay shows. */
export interface Figures {
  readonly frameSeconds: number;
  readonly stepSeconds: number;
  readonly steps: number;
  readonly bricks: number;
  readonly slices: number;
  readonly resolution: number;
  readonly skyTime: number;
  readonly smokeTime: number;
}

export interface ViewerState {
  readonly connection: ConnectionStatus;
  /** What the visitor asked for, and the tier that came of it. */
  readonly quality: Quality;
  readonly tier: TierName;
  readonly mode: SmokeMode;
  readonly pathReason?: PathReason;
  readonly hasSmoke: boolean;
  readonly overlay: boolean;
  readonly figures?: Figures;
}

export type ViewerStore = StoreApi<ViewerState>;

/** The visitor's choices live in the address, so that they outlast a reload and can be passed on. */
export function createViewerStore(): ViewerStore {
  const query = new URLSearchParams(location.search);
  const laysPaths = query.get('smoke') === 'path';

  const store = createStore<ViewerState>(() => ({
    connection: 'connected',
    quality: TIER_NAMES.find((name) => name === query.get('quality')) ?? 'auto',
    tier: 'minimal',
    mode: laysPaths ? 'path' : 'solve',
    pathReason: laysPaths ? 'asked' : undefined,
    hasSmoke: false,
    overlay: query.get('overlay') === 'on',
  }));

  store.subscribe(({ quality, overlay }, before) => {
    if (quality === before.quality && overlay === before.overlay) return;
    const address = new URL(location.href);
    if (quality === 'auto') address.searchParams.delete('quality');
    else address.searchParams.set('quality', quality);
    if (overlay) address.searchParams.set('overlay', 'on');
    else address.searchParams.delete('overlay');
    history.replaceState(null, '', address);
  });
  return store;
}
