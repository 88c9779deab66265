import { type EventLinks, isLoopbackUrl } from '../../shared/site/event-links.ts';

const response = await fetch('/api/events/demo');
if (response.ok) {
  const { launchUrl }: EventLinks = await response.json();
  document.querySelector('#local-only')?.toggleAttribute('hidden', !isLoopbackUrl(launchUrl));
}
