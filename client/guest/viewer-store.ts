import { type StoreApi, createStore } from 'zustand/vanilla';
import type { ColorName } from '../../shared/effects/colors.ts';
import { clamp } from '../../shared/math/scalar.ts';
import { STALL_NAMES, isStall } from '../../shared/site/stalls.ts';
import { prefersLessMotion } from '../base/browser/elements.ts';
import { isMonitor } from '../base/browser/monitor.ts';
import { readStored, store as keep } from '../base/browser/stored.ts';
import type { ConnectionStatus } from '../network/connection.ts';
import type { View } from '../render/camera/flat-camera.ts';
import { TIER_NAMES, type TierName } from '../smoke/tiers.ts';
import type { SmokeMode } from '../smoke/worker/smoke-service.ts';

export type Quality = TierName | 'auto';

/** Why the smoke is not being solved. */
export type PathReason = 'no-webgpu' | 'insecure' | 'gpu-lost' | 'asked';

/** `away` is anywhere but on a ride or in the balloon. Laid smoke, and that of a paused replay, cannot be fanned. */
export type FanStatus = 'away' | 'ready' | 'laid' | 'paused';

/** What the overlay shows. */
export interface Statistics {
  readonly frameSeconds: number;
  readonly stepSeconds: number;
  readonly steps: number;
  readonly bricks: number;
  readonly slices: number;
  readonly resolution: number;
  readonly skyTime: number;
  readonly smokeTime: number;
  /** Where the eye is, in metres, and its degrees to the right of straight across the river. */
  readonly eye: readonly number[];
  readonly heading: number;
}

/** What this browser keeps from one visit to the next. */
export interface Preferences {
  /** From 0 to 1. */
  readonly volume: number;
  /** Of a host who speaks, from 0 to 1. `volume` does not change it, but `muted` does. */
  readonly megaphoneVolume: number;
  readonly muted: boolean;
  readonly lessMotion: boolean;
  readonly fewerFlashes: boolean;
  /** Each firework is put in words, for a screen reader and as a caption. */
  readonly describes: boolean;
}

/** A guest's message, while it has its turn on the projector. `id` is its flight's. */
export interface MessageCaption {
  readonly id: number;
  readonly color: ColorName;
  readonly message: string;
  readonly name?: string;
}

export interface ViewerState extends Preferences {
  readonly view: View;
  /** The id of the flight that the guest came to follow. */
  readonly followed?: number;
  /** The ids of the dragon that the guest could ride beside, and of the one that they do. See `Ride`. */
  readonly rideOffer?: number;
  readonly ridden?: number;
  readonly fan: FanStatus;
  /** On a flat screen. A drag then fans, and does not look around. */
  readonly holdsFan: boolean;
  /** As the server assigned it. */
  readonly seat: number;
  readonly inVR: boolean;
  readonly hasSound: boolean;
  readonly isHostSpeaking: boolean;
  readonly commentary: string;
  readonly messages: readonly MessageCaption[];
  readonly connection: ConnectionStatus;
  /** What the guest asked for, and the tier that came of it. */
  readonly quality: Quality;
  readonly tier: TierName;
  readonly mode: SmokeMode;
  readonly pathReason?: PathReason;
  /** `stopped` is a worker that has failed, and `lost` a WebGL context. Both may come back. */
  readonly smoke: 'starting' | 'shown' | 'stopped';
  readonly picture: 'shown' | 'lost';
  readonly overlay: boolean;
  readonly statistics?: Statistics;
}

export type ViewerStore = StoreApi<ViewerState>;

const VIEWS: readonly View[] = ['bank', 'boat', 'balloon', 'follow', 'stage', ...STALL_NAMES];

export const USUAL_VOLUME = 0.8;

/** What the guest has not set follows the system: one that asks for less motion gets no flashes either. */
function usualPreferences(): Preferences {
  const calm = prefersLessMotion();
  return {
    volume: USUAL_VOLUME,
    megaphoneVolume: USUAL_VOLUME,
    muted: false,
    lessMotion: calm,
    fewerFlashes: calm,
    describes: false,
  };
}

function keptPreferences(): Partial<Preferences> {
  const usual = new Map(Object.entries(usualPreferences()));
  const kept = Object.entries(Object(readStored('preferences'))).filter(
    ([name, value]) => typeof value === typeof usual.get(name),
  );
  return Object.fromEntries(
    kept.map(([name, value]) => [name, typeof value === 'number' ? clamp(value, 0, 1) : value]),
  );
}

/** Sets a preference, and keeps it. */
export function prefer(store: ViewerStore, changes: Partial<Preferences>): void {
  keep('preferences', { ...keptPreferences(), ...changes });
  store.setState(changes);
}

/** The launcher names a guest's flight in the fragment, which it can change without a reload. */
function readFollowed(): Pick<ViewerState, 'view' | 'followed'> | undefined {
  const id = /^#follow=(\d+)$/.exec(location.hash)?.[1];
  return id === undefined ? undefined : { view: 'follow', followed: Number(id) };
}

/** View and quality live in the address, so that they outlast a reload and can be passed on. */
export function createViewerStore(): ViewerStore {
  const query = new URLSearchParams(location.search);
  // A stall's own page has an empty sky, and so nothing to solve in it.
  const [, root, stall, page] = location.pathname.split('/');
  const usualView = root === 'stalls' && isStall(stall) ? stall : page === 'fireworks' ? 'follow' : 'bank';
  const laysPaths = query.get('smoke') === 'path' || isStall(usualView);

  const store = createStore<ViewerState>(() => ({
    ...usualPreferences(),
    ...keptPreferences(),
    // The projector beside it would sound twice, and the host's microphone would hear it.
    ...(isMonitor() && { muted: true }),
    view: VIEWS.find((name) => name === query.get('view')) ?? usualView,
    ...readFollowed(),
    fan: 'away',
    holdsFan: false,
    seat: 0,
    inVR: false,
    hasSound: false,
    isHostSpeaking: false,
    commentary: '',
    messages: [],
    connection: 'connected',
    quality: TIER_NAMES.find((name) => name === query.get('quality')) ?? 'auto',
    tier: 'minimal',
    mode: laysPaths ? 'path' : 'solve',
    pathReason: laysPaths ? 'asked' : undefined,
    smoke: 'starting',
    picture: 'shown',
    overlay: query.get('overlay') === 'on',
  }));

  addEventListener('hashchange', () => store.setState(readFollowed() ?? {}));

  store.subscribe(({ quality, overlay, view }, before) => {
    // Inside the launcher, a new query would turn its next change of the fragment into a reload.
    if (window.parent !== window) return;
    if (quality === before.quality && overlay === before.overlay && view === before.view) return;
    const address = new URL(location.href);
    const options = {
      quality: quality !== 'auto' && quality,
      overlay: overlay && 'on',
      view: view !== usualView && view,
    };
    for (const [name, value] of Object.entries(options)) {
      if (value) address.searchParams.set(name, value);
      else address.searchParams.delete(name);
    }
    if (readFollowed()) address.hash = '';
    history.replaceState(null, '', address);
  });
  return store;
}
