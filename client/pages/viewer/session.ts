import type { StoreApi } from 'zustand/vanilla';
import type { WakeLock } from '../../base/browser/wake-lock.ts';
import type { Branding } from '../../guest/branding.ts';
import type { LocalAvatar } from '../../guest/local-avatar.ts';
import type { ViewerStore } from '../../guest/viewer-store.ts';
import type { Feed } from '../../network/feed/feed.ts';
import type { SmokeThread } from '../../smoke/worker/smoke-thread.ts';
import type { Stalls } from '../../stalls/stalls.ts';

/** What a page has opened before it can draw. */
export interface Session {
  readonly feed: Feed;
  readonly branding: StoreApi<Branding>;
  readonly thread: SmokeThread;
  /** It draws or solves with no GPU. */
  readonly isSoftware: boolean;
  readonly store: ViewerStore;
  readonly stalls: Stalls;
  readonly wakeLock: WakeLock;
  /** At a live event. */
  readonly localAvatar?: LocalAvatar;
}
