import assert from 'node:assert/strict';
import { writeShowJson } from '../../shared/show/files/show-json.ts';
import { cueOf, showOf } from '../../shared/show/show.ts';
import { beginRequest } from '../support/slow-request.ts';

/** Seconds after leaving for which a guest counts as here. */
const STILL_HERE = 300;

const action = (name, fields = {}) => ['POST', '/host', { action: name, ...fields }];

/**
 * What a host may ask. Each gives the request, and `apply`, which changes the model if the answer is 200.
 * `refusals` are the other statuses that a living secret may get.
 */
export const REQUESTS = {
  announce(world) {
    const text = `News ${world.next()}`;
    return { call: action('announce', { text }), apply: () => (world.event.announcement = text) };
  },
  save(world) {
    const { event } = world;
    // They burst too late to be fired, whatever the clock does.
    const cues = Array.from({ length: world.next() % 7 }, (_, index) => cueOf(86_000 + index, 'salute'));
    return {
      call: ['PUT', '/show', writeShowJson(showOf(cues)), { 'If-Match': '*' }],
      apply: () => Object.assign(event, { cues: cues.length, revision: event.revision + 1 }),
    };
  },
  tickets: (world) => ({ call: action('tickets', { count: 2 }), apply: () => (world.event.tickets += 2) }),
  fire: (world) => ({
    call: action('fire', { effect: 'dragons', colors: ['red', 'white', 'red', 'white', 'red'] }),
    apply: () => world.event.fired++,
  }),
  schedule(world) {
    const startsAt = new Date(1000 * (world.timeOfDay + world.pick([50, 700]))).toISOString();
    return {
      call: action('schedule', { startsAt }),
      apply: () => (world.event.startsAt = startsAt),
      refusals: [400],
    };
  },
  lock: (world) => ({
    call: action('settings', { isLocked: true }),
    apply() {
      world.event.isLocked = true;
      for (const guest of world.guests) {
        guest.isKeptIn ||= Boolean(guest.room) || world.skyTime - guest.leftAt <= STILL_HERE;
        guest.mayBeKeptIn ||= world.skyTime - guest.mayHaveLeftAt <= STILL_HERE;
      }
    },
  }),
  unlock: (world) => ({
    call: action('settings', { isLocked: false }),
    apply: () => (world.event.isLocked = false),
  }),
  ban(world, _host, guest = world.pick(world.guests)) {
    return {
      call: action('guest', { id: guest.id, verdict: 'ban' }),
      get refusals() {
        return guest.room || world.skyTime - guest.leftAt <= STILL_HERE ? [] : [404];
      },
      apply() {
        guest.isBanned = true;
        for (const order of world.orders.values()) order.mayBeWithdrawn ||= order.guest === guest;
      },
    };
  },
  unban(world) {
    const guest = world.guests.find(({ isBanned }) => isBanned) ?? world.guests[0];
    return {
      call: action('guest', { id: guest.id, verdict: 'unban' }),
      apply: () => (guest.isBanned = false),
      refusals: [404],
    };
  },
  addCohost(world, host) {
    const label = `Cohost ${world.next()}`;
    return {
      call: action('add-cohost', { label }),
      apply: ({ secret }) => world.hosts.push({ secret, label }),
      refusals: host.label ? [403] : [409],
    };
  },
  replaceSecret: (world, host) => ({
    call: action('replace-secret'),
    apply({ secret }) {
      host.hasEnded = true;
      world.hosts.push({ secret, label: host.label });
    },
  }),
};

const livingHosts = (world) => world.hosts.filter(({ hasEnded }) => !hasEnded);

function chooseRequest(world, host, name = world.pick(Object.keys(REQUESTS)), ...details) {
  world.notes.push(
    `${host.label ?? 'the owner'}${host.hasEnded ? ', whose secret has ended,' : ''} asks to ${name}`,
  );
  return REQUESTS[name](world, host, ...details);
}

/** `hadEnded` is whether the secret had ended when the last byte of the request was sent. */
function settle(world, request, hadEnded, { status, body }, otherStatuses = []) {
  world.notes.push(`${status}`);
  if (hadEnded) return assert.equal(status, 401, 'An ended secret acted.');
  if (status === 200) return request.apply(body);
  assert.ok(
    [...(request.refusals ?? []), ...otherStatuses].includes(status),
    `A host got ${status}: ${body?.error}`,
  );
}

export async function act(world, host, ...choice) {
  const request = chooseRequest(world, host, ...choice);
  settle(world, request, host.hasEnded, await world.as(host).call(...request.call));
}

async function endSecret(world, host) {
  if (!host.label || world.pick([true, false])) return act(world, host, 'replaceSecret');
  const owner = world.as(world.owner);
  const { id } = (await owner.view()).cohosts.find(({ label }) => label === host.label);
  await owner.act('drop-cohost', { id });
  host.hasEnded = true;
  world.notes.push(`${host.label} is dropped`);
}

async function beginSlowly(world, host, ...choice) {
  const asked = chooseRequest(world, host, ...choice);
  return { host, asked, request: await beginRequest(world.site, world.as(host), ...asked.call) };
}

export const HOST_STEPS = {
  hostActs: (world) => act(world, world.pick(livingHosts(world))),
  anySecretActs: (world) => act(world, world.pick(world.hosts)),
  fillSky: (world) => Promise.all(Array.from({ length: 8 }, () => act(world, world.owner, 'fire'))),
  addCohost: (world) => act(world, world.owner, 'addCohost'),

  async beginBody(world) {
    world.slowRequests.push(await beginSlowly(world, world.pick(livingHosts(world))));
  },
  async finishBody(world) {
    const slow = world.slowRequests.shift();
    if (slow) settle(world, slow.asked, slow.host.hasEnded, await slow.request.finish());
  },
  /** That of a host whose body is on its way, if there is one. */
  endSecret(world) {
    const senders = world.slowRequests.map(({ host }) => host).filter(({ hasEnded }) => !hasEnded);
    return endSecret(world, world.pick(senders.length > 0 ? senders : livingHosts(world)));
  },
  /** Either may win. The change must be made if and only if the answer says so. */
  async endSecretAsBodyComes(world) {
    const host = world.pick(livingHosts(world));
    const { asked, request } = await beginSlowly(
      world,
      host,
      world.pick(['announce', 'save', 'tickets', 'fire']),
    );
    const [, answer] = await Promise.all([endSecret(world, host), request.finish()]);
    settle(world, asked, false, answer, [401]);
  },
};
