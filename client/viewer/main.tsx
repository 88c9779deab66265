import { createRoot } from 'react-dom/client';
import type { EventLinks } from '../../shared/site/event-links.ts';
import { joinEvent } from '../network/connection.ts';
import { SmokeThread } from '../smoke/worker/smoke-thread.ts';
import { createFestivalXR } from './stage-canvas.tsx';
import { createViewerStore } from './viewer-store.ts';
import { Viewer } from './viewer.tsx';

async function fetchLinks(code: string): Promise<EventLinks> {
  const response = await fetch(`/api/events/${encodeURIComponent(code)}`);
  if (!response.ok) throw new Error('This event is not here any more.');
  return response.json();
}

async function open(): Promise<void> {
  if (!document.createElement('canvas').getContext('webgl2')) {
    throw new Error('This browser cannot draw the festival: it has no WebGL 2.');
  }

  const store = createViewerStore();
  const thread = new SmokeThread();
  const opening = thread.openGpu();
  const links = await fetchLinks(decodeURIComponent(location.pathname.split('/')[2]));
  document.title = `${links.title} · Enryu`;

  const connection = await joinEvent(links.code, {
    onStatus: (status) => store.setState({ connection: status }),
  });
  const gpu = await opening;
  if (gpu === 'none')
    store.setState({ mode: 'path', pathReason: isSecureContext ? 'no-webgpu' : 'insecure' });

  const session = { connection, thread, gpu, store };
  createRoot(document.getElementById('viewer')!).render(
    <Viewer session={session} links={links} xr={createFestivalXR()} />,
  );
}

open().catch((error: Error) => {
  document.getElementById('arrival-message')!.textContent = error.message;
  document.getElementById('arrival-retry')!.hidden = false;
});
