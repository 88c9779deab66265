import { type EventLinks, isLoopbackUrl } from '../../../shared/site/event-links.ts';
import { watchForSlowStart } from '../../base/browser/slow-start.ts';
import { translatePage } from '../../base/text/page-text.ts';
import { mountCreation } from './create-event.ts';

translatePage();
watchForSlowStart(false);
void mountCreation();

const response = await fetch('/api/events/demo');
if (response.ok) {
  const { launchUrl }: EventLinks = await response.json();
  document.querySelector('#local-only')?.toggleAttribute('hidden', !isLoopbackUrl(launchUrl));
}
