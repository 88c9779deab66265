import assert from 'node:assert/strict';
import { closeRoom, openRoom } from '../../client/network/open-room.ts';
import { KEY_SECONDS, LAUNCH, LAUNCH_UPDATE, RETURNING } from '../../shared/protocol/messages.ts';
import { until } from './checks.ts';
import { act } from './host-steps.ts';
import { MAX_GUESTS } from './world.ts';

/** Why admission would refuse this guest now. */
function refusalFor(world, { isBanned, isKeptIn }) {
  if (isBanned) return 'banned';
  return world.event.isLocked && !isKeptIn ? 'locked' : undefined;
}

function noteGone(world, guest) {
  Object.assign(guest, { room: undefined, leftAt: world.skyTime });
}

/** From here on the guest hears nothing, and the socket is left to the caller. */
export function deafen(world, guest) {
  const { room } = guest;
  room.removeAllListeners();
  room.onMessage('*', () => {});
  noteGone(world, guest);
  return room;
}

function receive(world, { requestId, ...update }) {
  const order = world.orders.get(`#${requestId}`);
  order.answers++;
  if (update.status === 'refused') return;
  order.isAcknowledged = true;
  if (update.status === 'queued') order.salvo = update.salvo;
  if (update.status === 'launched') order.launchIds.add(update.dragonId);
}

/** Gives 'joined', or why not. */
async function join(world, guest) {
  const joinOptions = { event: world.code, guest: guest.token, name: guest.name, party: guest.party };
  const room = await openRoom(world.site.url, joinOptions).catch((error) => error);
  const outcome = room.sessionId ? 'joined' : /is full/.test(room.cause?.message) ? 'full' : room.code;
  world.notes.push(`${guest.name} ${outcome}`);
  if (outcome !== 'joined') return outcome;

  guest.room = room;
  room.onMessage(LAUNCH_UPDATE, (update) => receive(world, update));
  room.onLeave(() => noteGone(world, guest));
  return outcome;
}

/** They all ask at once. As many as there is room for get in, of those who may be admitted. */
async function joinAtOnce(world, guests) {
  const free = MAX_GUESTS - world.present.length;
  const outcomes = await Promise.all(guests.map((guest) => join(world, guest)));
  assert.ok(world.present.length <= MAX_GUESTS, 'The limit of guests was passed.');
  for (const [index, guest] of guests.entries()) {
    guest.isKeptIn ||= guest.mayBeKeptIn && outcomes[index] === 'joined' && world.event.isLocked;
    const expected = [refusalFor(world, guest) ?? 'joined', 'full'];
    assert.ok(expected.includes(outcomes[index]), `${guest.name} should have got "${expected[0]}".`);
  }
  const welcome = guests.filter((guest) => !refusalFor(world, guest));
  const joined = outcomes.filter((outcome) => outcome === 'joined');
  assert.equal(joined.length, Math.min(free, welcome.length), 'A guest was refused while there was room.');
}

function send(world, guest, requestId, together = false) {
  const name = `#${requestId}`;
  const order = world.orders.get(name) ?? {
    guest,
    requestId,
    together,
    // No two orders share a spin, so that a launch is known by it when a ban has taken its name.
    spin: 3 + requestId / 2 ** 20,
    sentAt: world.skyTime,
    answers: 0,
    launchIds: new Set(),
  };
  world.orders.set(name, order);
  world.notes.push(`${guest.name} orders ${name}${order.together ? ' together' : ''}`);
  guest.room.send(LAUNCH, {
    color: 'blue',
    spin: order.spin,
    name,
    key: `key-${requestId}`,
    requestId,
    ...(order.together && { together: true }),
  });
  return order;
}

/** A new order from some guest who is here, with no wait for its answer. One in three calls a salvo, which their party joins. */
export function orderInHaste(world) {
  const guest = world.pick(world.present);
  if (!guest) return undefined;
  const requestId = world.next();
  const order = send(world, guest, requestId, requestId % 3 === 0);
  if (order.together)
    for (const friend of world.present)
      if (friend !== guest && friend.party === guest.party) send(world, friend, world.next(), true);
  return order;
}

export const GUEST_STEPS = {
  join: (world) => joinAtOnce(world, [world.pick(world.absent)]),
  stampede: (world) => joinAtOnce(world, world.absent),

  cut(world) {
    const guest = world.pick(world.present);
    if (!guest) return;
    world.notes.push(guest.name);
    closeRoom(deafen(world, guest), RETURNING);
  },
  async order(world) {
    const order = orderInHaste(world);
    if (order) await until(() => order.answers > 0, 'An order got no answer.');
  },
  orderAndCut(world) {
    const order = orderInHaste(world);
    if (order) closeRoom(deafen(world, order.guest), RETURNING);
  },
  /** As a page does on its return. */
  async orderAgain(world) {
    const isFresh = ({ guest, sentAt }) => guest.room && world.skyTime - sentAt < KEY_SECONDS;
    const order = world.pick([...world.orders.values()].filter(isFresh));
    if (!order) return;
    const { answers } = order;
    send(world, order.guest, order.requestId);
    await until(() => order.answers > answers, 'An order that was sent again got no answer.');
  },

  async banAsGuestJoins(world) {
    const guest = world.pick(world.absent);
    const [outcome] = await Promise.all([join(world, guest), act(world, world.owner, 'ban', guest)]);
    // Disconnected as they joined, they may or may not have been here.
    if (outcome === 'unreachable') guest.mayHaveLeftAt = world.skyTime;
  },
  /** One who got in first is kept in, and one who did not stays out. */
  async lockAsGuestJoins(world) {
    const guest = world.pick(world.absent);
    const [outcome] = await Promise.all([join(world, guest), act(world, world.owner, 'lock')]);
    guest.isKeptIn ||= outcome === 'joined';
  },
};
