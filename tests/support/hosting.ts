import { onTestFinished } from 'vitest';
import { joinEvent } from '../../client/network/connection.ts';
import { writeShowJson } from '../../shared/show/files/show-json.ts';
import { riseOf, showOf } from '../../shared/show/show.ts';
import { SMOKE_BUDGET } from '../../shared/sky/smoke-budget.ts';
import { startRooms, until } from './rooms.ts';

const pathOf = (number) => (number ? `/numbers/${number}` : '');

/** Calls an event's routes. `site.url` is read each time, so that it can follow a restart. */
export function hostWith(site, code, secret) {
  async function call(method, path, body, headers = {}) {
    const response = await fetch(`${site.url}/api/events/${code}${path}`, {
      method,
      headers: { ...(secret && { Authorization: `Bearer ${secret}` }), ...headers },
      body:
        body === undefined || typeof body === 'string' || Buffer.isBuffer(body) ? body : JSON.stringify(body),
    });
    return { status: response.status, body: await response.json().catch(() => undefined) };
  }

  async function succeed(...request) {
    const { status, body } = await call(...request);
    if (status >= 300) throw new Error(`${status} ${body?.error}`);
    return body;
  }

  return {
    code,
    secret,
    call,
    act: (action, fields = {}) => succeed('POST', '/host', { action, ...fields }),
    view: () => succeed('GET', '/host'),
    save: (cues, number) =>
      succeed('PUT', `${pathOf(number)}/show`, writeShowJson(showOf(cues)), { 'If-Match': '*' }),
    upload: (music, number) => succeed('PUT', `${pathOf(number)}/music?name=song.wav`, music),
    replay: () => succeed('GET', '/replay'),

    /** As a guest whose browser is known by `name`. */
    async join(name, pass, options = {}) {
      const connection = await joinEvent(code, {
        endpoint: site.url,
        guest: name.padEnd(16, '.'),
        name,
        pass,
        ...options,
      });
      onTestFinished(() => connection.leave());
      async function launch(request = { color: 'green', spin: 4.2, name }) {
        const updates = [];
        connection.launch(request, (update) => updates.push(update));
        await until(() => updates.length > 0);
        return updates;
      }
      return { connection, launch };
    },
  };
}

/** As `startRooms`, with an event. `restart` keeps the port and the store, and sets the clock to `timeOfDay`. */
export async function openEvent(fields, options = {}) {
  const site = await startRooms(options);
  async function restart(timeOfDay = site.clock.seconds) {
    await site.close();
    Object.assign(site, await startRooms({ ...options, port: site.port, timeOfDay }));
  }
  return { site, host: await createEvent(site, fields), pass: (seconds) => site.pass(seconds), restart };
}

export const guestIdOf = async (host, name) =>
  (await host.view()).guests.find((guest) => guest.name === name).id;

/** The sky times at which the launches of the replay burst. */
export const burstsOf = async (host) =>
  (await host.replay()).log.launches.map((launch) => Number((launch.time + riseOf(launch)).toFixed(2)));

export function postEvent(site, fields, headers = {}) {
  return fetch(`${site.url}/api/events`, {
    method: 'POST',
    headers: { 'Content-Type': 'application/json', ...headers },
    body: JSON.stringify(fields),
  });
}

export async function createEvent(site, fields = {}) {
  const { code, secret } = await (await postEvent(site, { title: 'Summer', ...fields })).json();
  return hostWith(site, code, secret);
}

/** A mono WAV file of a tone that pulses twice a second. */
export function wavOf(seconds: number, rate = 8000): Buffer {
  const samples = Int16Array.from(
    { length: seconds * rate },
    (_, at) => 20_000 * Math.sin(at / 4) * (1 - (((2 * at) / rate) % 1)) ** 2,
  );
  const head = Buffer.from('RIFF    WAVEfmt \x10\0\0\0\x01\0\x01\0        \x02\0\x10\0data    ', 'latin1');
  [
    [4, 36 + samples.byteLength],
    [24, rate],
    [28, 2 * rate],
    [40, samples.byteLength],
  ].forEach(([at, value]) => head.writeUInt32LE(value, at));
  return Buffer.concat([head, Buffer.from(samples.buffer)]);
}

/** A host fires this many dragons, each of which takes a place for 33.6 s. By default they fill the sky. */
export async function fireDragons(host, count = SMOKE_BUDGET) {
  for (let left = count; left > 0; left -= 5) {
    const colors = Array(Math.min(5, left)).fill('red');
    await host.act('fire', { effect: colors.length > 1 ? 'dragons' : 'dragon', colors });
  }
}
