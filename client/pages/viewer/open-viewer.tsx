import { createRoot } from 'react-dom/client';
import type { EventLinks } from '../../../shared/site/event-links.ts';
import { find } from '../../base/browser/elements.ts';
import type { Graphics } from '../../base/browser/graphics.ts';
import { hostSecretOf } from '../../base/browser/hosted-events.ts';
import { WakeLock } from '../../base/browser/wake-lock.ts';
import { t } from '../../base/text/language.ts';
import { joinWithRetries } from '../../guest/admission.ts';
import { watchBranding } from '../../guest/branding.ts';
import { fetchLinks } from '../../guest/event-links.ts';
import { fetchFirework } from '../../guest/fireworks.ts';
import { LocalAvatar } from '../../guest/local-avatar.ts';
import { type ViewerStore, createViewerStore } from '../../guest/viewer-store.ts';
import { type ConnectionStatus, isWaiting } from '../../network/connection.ts';
import { type Feed, liveFeed } from '../../network/feed/feed.ts';
import { FireworkReplay } from '../../network/feed/firework-replay.ts';
import { SmokeThread } from '../../smoke/worker/smoke-thread.ts';
import { Stalls } from '../../stalls/stalls.ts';
import { PassPrompt } from '../../ui/pass-prompt.tsx';
import { openPreview, openReplay, openStillDay } from './recordings.ts';
import { createFestivalXR } from './stage-canvas.tsx';
import { Viewer } from './viewer.tsx';

/** The address is /e/CODE, /e/CODE/replay, /e/CODE/fireworks/ID, /stalls/NAME or /preview. */
async function openFeed(store: ViewerStore): Promise<{ feed: Feed; links?: EventLinks }> {
  const [, root, code, page, id] = location.pathname.split('/');
  if (root === 'stalls') return { feed: openStillDay() };
  if (root !== 'e') return { feed: openPreview() };

  const links = await fetchLinks(decodeURIComponent(code));
  document.title = `${links.title} · Enryu`;
  if (page === 'replay') return { feed: await openReplay(links.code), links };
  if (page === 'fireworks') {
    const feed = new FireworkReplay((await fetchFirework(links.code, id)).replay);
    store.setState({ followed: feed.subject.id });
    return { feed, links };
  }

  const isHost = hostSecretOf(links.code) !== undefined;
  const showsRehearsal = () => isHost || store.getState().view === 'stage';
  const connection = await joinWithRetries(
    links.code,
    (status) => store.setState({ connection: status }),
    showsRehearsal,
  );
  if (!connection) throw new Error(t(`connection.${store.getState().connection}`));
  return { feed: liveFeed(connection), links };
}

/** The editor's preview names the event whose banners it shows. */
async function previewedEvent(): Promise<EventLinks | undefined> {
  const code = location.pathname === '/preview' && new URLSearchParams(location.search).get('event');
  return code ? fetchLinks(code).catch(() => undefined) : undefined;
}

interface Arrival {
  /** The event cannot be joined yet, and the page keeps trying. */
  onWaiting(status: ConnectionStatus): void;
  onJoined(): void;
  /** Something has failed, and the page keeps trying. */
  onTrouble(sentence: string): void;
}

/** Resolves once the sky has its smoke. Rejects with a sentence for the guest. */
export async function openViewer(
  container: HTMLElement,
  graphics: Graphics,
  { onWaiting, onJoined, onTrouble }: Arrival,
): Promise<void> {
  // A root of its own, since a pass is asked for before there is a viewer.
  createRoot(find('admission', HTMLElement)).render(<PassPrompt />);
  const store = createViewerStore();
  const thread = new SmokeThread();
  const opening = thread.openGpu().catch(() => undefined);
  const stopTelling = store.subscribe(({ connection }) => isWaiting(connection) && onWaiting(connection));
  const { feed, links } = await openFeed(store);
  stopTelling();
  const localAvatar = feed.connection && new LocalAvatar(feed.connection, store);
  const branding = watchBranding(links ?? (await previewedEvent()), feed.connection);
  branding.subscribe(({ title }) => (document.title = `${title} · Enryu`));
  onJoined();
  const gpu = await opening;
  if (!gpu) throw new Error(t('viewer.notLoaded'));
  if (gpu === 'none')
    store.setState({ mode: 'path', pathReason: isSecureContext ? 'no-webgpu' : 'insecure' });
  if (gpu === 'failed' && store.getState().mode === 'solve')
    store.setState({ mode: 'path', pathReason: 'gpu-lost' });

  await new Promise<void>((resolve, reject) => {
    store.subscribe(({ smoke }) => {
      if (smoke === 'shown') resolve();
      if (smoke === 'stopped') onTrouble(t('viewer.notLoaded'));
    });
    const onUncaughtError = (cause: unknown) => reject(new Error(t('viewer.notDrawn'), { cause }));
    createRoot(container, { onUncaughtError }).render(
      <Viewer
        session={{
          feed,
          branding,
          thread,
          isSoftware: graphics.isSoftware || gpu === 'software',
          store,
          localAvatar,
          stalls: new Stalls(),
          wakeLock: new WakeLock(),
        }}
        links={links}
        xr={createFestivalXR()}
      />,
    );
  });
  // Only now, so that a slow device does not miss the launch.
  if (feed instanceof FireworkReplay) feed.play(true);
}
