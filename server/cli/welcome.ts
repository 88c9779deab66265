import { renderUnicodeCompact } from 'uqr';
import { type EventLinks, isLoopbackUrl } from '../../shared/site/event-links.ts';
import { type Site, eventLinks, guestOrigin } from '../http/common/links.ts';
import { isWildcard } from '../network/addresses.ts';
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

function whyLocal({ host, certificate, publicUrl }: Site): string {
  if (isWildcard(host) && !publicUrl)
    return ': it is on no network. Once it joins one, the pages show links for phones, with no restart.';
  return certificate === 'self-signed'
    ? ': --host keeps the server off the network.'
    : '. For phones and headsets, start with --lan.';
}

function advice(site: Site): string[] {
  const lines = [];
  if (isLoopbackUrl(guestOrigin(site))) {
    lines.push(`Only this machine can reach these links${whyLocal(site)}`);
  }
  if (site.certificate === 'self-signed') {
    lines.push('A headset warns once about the self-made certificate: choose Advanced, then Proceed.');
  }
  const networks = site.publicUrl ? [] : site.networks();
  if (networks.length > 1) {
    lines.push(
      "This machine is on several networks. The likeliest is first, and an event's console can choose another:",
      ...networks.map(({ address, name }) => `  ${guestOrigin(site, address)}  ${name}`),
    );
  }
  return lines;
}
