import type { EventLinks } from '../../shared/site/event-links.ts';

/** The front page's address. Plain HTTP may be left for the browser to find. Without its scheme, HTTPS on a port of its own would not be. */
export function siteToType({ watchUrl }: EventLinks): string {
  return new URL(watchUrl).origin.replace(/^http:\/\//, '');
}
