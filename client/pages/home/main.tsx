import { createRoot, hydrateRoot } from 'react-dom/client';
import { type EventLinks, isLoopbackUrl } from '../../../shared/site/event-links.ts';
import { find } from '../../base/browser/elements.ts';
import { watchForSlowStart } from '../../base/browser/slow-start.ts';
import { translatePage } from '../../base/text/page-text.ts';
import { CreateEventForm } from './create-event-form.tsx';
import { HostedEventList } from './hosted-event-list.tsx';
import { OpenEventForm } from './open-event-form.tsx';

translatePage();
// Hydrating keeps what was typed before this script arrived. Preact corrects the prerendered English as it does so.
hydrateRoot(find('create-root', HTMLElement), <CreateEventForm />);
createRoot(find('saved-root', HTMLElement)).render(<OpenEventForm />);
createRoot(find('hosted-root', HTMLElement)).render(<HostedEventList />);
watchForSlowStart(false);

const response = await fetch('/api/events/demo');
if (response.ok) {
  const { launchUrl }: EventLinks = await response.json();
  find('local-only', HTMLElement).hidden = !isLoopbackUrl(launchUrl);
}
