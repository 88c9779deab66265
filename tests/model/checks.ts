import assert from 'node:assert/strict';
import { setTimeout as sleep } from 'node:timers/promises';
import { HOST_LIMITS } from '../../shared/protocol/host.ts';
import { MAX_GUESTS } from './world.ts';

/** Milliseconds. It only ends a hang. */
const TIMEOUT = 30_000;

export async function until(condition, failure) {
  const deadline = performance.now() + TIMEOUT;
  for (;;) {
    const result = await condition();
    if (result) return result;
    assert.ok(performance.now() < deadline, failure);
    await sleep(2);
  }
}

const sorted = (items, key) => items.map((item) => item[key]).toSorted();

/** Holds the server to the model. */
export async function checkPromises(world) {
  const owner = world.as(world.owner);
  await until(() => !world.present.some(({ isBanned }) => isBanned), 'A banned guest is in.');
  const view = await until(async () => {
    const latest = await owner.view();
    return `${sorted(latest.guests, 'id')}` === `${sorted(world.present, 'id')}` && latest;
  }, 'The server and the guests disagree about who is here.');
  const { log, firedBy } = await owner.replay();
  const notByGuests = log.launches.filter(({ id }) => !firedBy.guest.includes(id));

  assert.ok(view.guestCount <= MAX_GUESTS, 'The limit of guests was passed.');
  assert.ok(view.cohosts.length <= HOST_LIMITS.cohosts, 'The limit of co-hosts was passed.');
  checkHosts(world, view, notByGuests);
  checkOrders(world, view, log.launches);
  checkSalvos(world, log.launches);
  checkTime(world, view);
}

function checkHosts({ event, hosts, guests }, view, launches) {
  assert.deepEqual(
    {
      cues: view.show.cues,
      revision: view.show.revision,
      announcement: view.info.announcement?.text,
      tickets: view.tickets.issued,
      isLocked: view.settings.isLocked,
      fired: launches.filter(({ name, part }) => !name && part === 0).length,
      startsAt: view.info.start?.at,
      cohosts: sorted(view.cohosts, 'label'),
      banned: sorted(view.banned, 'id'),
    },
    {
      ...event,
      cohosts: sorted(
        hosts.filter(({ label, hasEnded }) => label && !hasEnded),
        'label',
      ),
      banned: sorted(
        guests.filter(({ isBanned }) => isBanned),
        'id',
      ),
    },
  );
}

function checkOrders({ orders }, { queue }, launches) {
  for (const [name, order] of orders) {
    const flown = launches.filter(({ spin }) => spin === order.spin);
    const waiting = queue.filter((row) => row.name === name);
    assert.ok(
      new Set([...flown.map(({ id }) => id), ...order.launchIds]).size <= 1,
      `Order ${name} was doubled.`,
    );
    assert.ok(!(order.guest.isBanned && waiting.length > 0), `A banned guest's order ${name} waits.`);
    for (const launch of flown)
      if (order.guest.isBanned)
        assert.equal(launch.name, undefined, "A banned guest's name is in the replay.");
      else assert.equal(launch.name, name, `Launch ${name} lost its name.`);
    if (order.launchIds.size > 0) assert.equal(flown.length, 1, `Launch ${name} was lost.`);
    if (order.isAcknowledged && !order.mayBeWithdrawn)
      assert.equal(flown.length + waiting.length, 1, `Order ${name} was lost or doubled.`);
  }
}

const count = (values) => new Set(values).size;

function checkSalvos({ orders }, launches) {
  const members = [...orders.values()].filter(({ salvo }) => salvo);
  for (const [salvo, ofOne] of Map.groupBy(members, (order) => order.salvo)) {
    const flown = launches.filter(({ spin }) => ofOne.some((order) => order.spin === spin));
    assert.equal(count(ofOne.map(({ guest }) => guest.party)), 1, `Two parties share salvo ${salvo}.`);
    assert.ok(count(flown.map(({ time }) => time)) <= 1, `Salvo ${salvo} did not go up together.`);
    assert.equal(count(flown.map(({ origin }) => origin.x)), flown.length, `Salvo ${salvo} shared a mortar.`);
  }
}

function checkTime(world, { time, info: { start } }) {
  assert.ok(time >= world.skyTime, `Sky time went back from ${world.skyTime} to ${time}.`);
  world.skyTime = time;
  if (!start) return;
  const left = Date.parse(start.at) / 1000 - world.timeOfDay;
  // A show that has begun plays on, though the clock goes back to before its start.
  if (start.time > time)
    assert.ok(Math.abs(start.time - time - left) < 0.11, 'The start is not at its time of day.');
  else if (world.begun !== start.at) assert.ok(left < 0.11, 'The show began before its time of day.');
  if (start.time <= time) world.begun = start.at;
}
