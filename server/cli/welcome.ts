import { renderUnicodeCompact } from 'uqr';
import { type EventLinks, isLoopbackUrl } from '../../shared/site/event-links.ts';
import { type Site, eventLinks, guestOrigin } from '../http/links.ts';
import type { RunningServer } from '../start.ts';

/** What `enryu serve` prints once it listens: links, and a QR code for each event's launcher. */
export function welcome({ url, site, events }: RunningServer): string {
  const home = guestOrigin(site);
  const lines = [
    `Enryu is serving at ${url}`,
    ...(home === url ? [] : [`Guests come in at ${home}`]),
    ...events.flatMap((event) => describeEvent(eventLinks(site, event))),
    `Create an event of your own at ${home}/`,
    ...advice(site),
    'Press Ctrl+C to stop.',
  ];
  return `${lines.join('\n')}\n`;
}

function describeEvent({ title, watchUrl, launchUrl, secureWatchUrl = watchUrl }: EventLinks): string[] {
  return [
    '',
    title,
    `  Watch    ${watchUrl}`,
    ...(secureWatchUrl === watchUrl ? [] : [`  Headset  ${secureWatchUrl}`]),
    `  Launch   ${launchUrl}`,
    '',
    ...terminalQrCode(launchUrl),
    '',
  ];
}

function terminalQrCode(url: string): string[] {
  const rows = renderUnicodeCompact(url, { border: 2 }).split('\n');
  // The blocks are the light modules. White on black keeps them so in a terminal with a light theme.
  const colored = process.stdout.isTTY && process.stdout.hasColors();
  return rows.map((row) => `  ${colored ? `\u001b[97;40m${row}\u001b[0m` : row}`);
}

function advice(site: Site): string[] {
  const lines = [];
  if (isLoopbackUrl(guestOrigin(site))) {
    lines.push(
      site.certificate === 'self-signed'
        ? 'Only this machine can reach these links: it is on no network, or --host keeps the server off it.'
        : 'Only this machine can reach these links. For phones and headsets, start with --lan.',
    );
  }
  if (site.certificate === 'self-signed') {
    lines.push('A headset warns once about the self-made certificate: choose Advanced, then Proceed.');
  }
  if (!site.publicUrl && site.hosts.length > 1) {
    const others = site.hosts.slice(1).map((host) => guestOrigin(site, host));
    lines.push(`On this machine's other networks: ${others.join(', ')}`);
  }
  return lines;
}
