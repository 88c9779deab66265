import { until } from './rooms.ts';

/** Asks for `/fireworks` or what is below it, as the guest whom `host.join` knows by `name`. */
export async function askFireworks(site, { code }, name, path = '', pass = undefined) {
  const headers = { 'X-Enryu-Guest': name.padEnd(16, '.'), ...(pass && { 'X-Enryu-Pass': pass }) };
  const response = await fetch(`${site.url}/api/events/${code}/fireworks${path}`, { headers });
  return { status: response.status, body: await response.json() };
}

/** Fires, and moves the clock on until it has gone up. Gives the firework's id. */
export async function fireOne(site, guest, order) {
  const updates = await guest.launch(order);
  if (updates[0].status === 'refused') throw new Error(updates[0].reason);
  site.clock.seconds += 4;
  await until(() => updates.at(-1).status === 'launched');
  return updates.at(-1).dragonId;
}

/** Runs in a page before its scripts. A share sheet that notes what it is given, and like a phone's needs a fresh press. */
export function imitateShareSheet() {
  const shared = (globalThis.shared = []);
  navigator.canShare = () => true;
  navigator.share = async ({ files = [], ...rest }) => {
    if (!globalThis.event?.isTrusted) throw new DOMException('No press.', 'NotAllowedError');
    shared.push({ ...rest, files: files.map(({ name, type }) => ({ name, type })) });
  };
}
