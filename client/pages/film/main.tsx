import '../../base/text/other-pages.ts';
import type { ReactElement } from 'react';
import { createRoot } from 'react-dom/client';
import type { EventLinks } from '../../../shared/site/event-links.ts';
import { find } from '../../base/browser/elements.ts';
import { watchForSlowStart } from '../../base/browser/slow-start.ts';
import { translatePage } from '../../base/text/page-text.ts';
import { requireEncoder } from './file/codecs.ts';
import { removeLeftovers } from './file/scratch-file.ts';
import { AddressFaults, FilmPage, Opening, Trouble } from './film-page.tsx';
import { faultsAgainst, firstSettings } from './first-settings.ts';
import { fetchLinks, openEvent } from './open-event.ts';
import { readPresets } from './plan/settings.ts';
import { Studio } from './studio.tsx';
import { VideoJob } from './video-job.ts';

translatePage();
const root = createRoot(find('film', HTMLElement));
const code = decodeURIComponent(location.pathname.split('/')[2]);
const presets = readPresets(new URLSearchParams(location.search));
let links: EventLinks | undefined;

function show(content: () => ReactElement): void {
  root.render(<FilmPage links={links} content={content} />);
}

async function open(): Promise<() => ReactElement> {
  links = await fetchLinks(code);
  if (presets.faults.length > 0) return () => <AddressFaults faults={presets.faults} shape={presets.shape} />;
  requireEncoder();

  const event = await openEvent(links, presets.source);
  const settings = firstSettings(event, presets);
  const faults = faultsAgainst(event, settings);
  if (faults.length > 0) return () => <AddressFaults faults={faults} shape={presets.shape} />;
  const job = new VideoJob();
  return () => <Studio event={event} firstSettings={settings} job={job} />;
}

// A browser with no private file system has none.
removeLeftovers().catch(() => {});
show(() => <Opening />);
show(
  await open().catch((error: unknown) => () => <Trouble error={error} secureUrl={links?.secureWatchUrl} />),
);
watchForSlowStart(false);
