import { Client } from '@colyseus/sdk';
import { sql } from 'kysely';
import { describe, expect, onTestFinished, test } from 'vitest';
import { openStorage } from '../../../server/store/open.ts';
import { PAIR } from '../../../shared/protocol/avatars.ts';
import { HOST_LIMITS } from '../../../shared/protocol/host.ts';
import { guestIdOf, hostWith, openEvent } from '../../support/hosting.ts';
import { readMetrics } from '../../support/metrics.ts';
import { WANTS_POSTGRES, untilBlocked, useStores } from '../../support/postgres.ts';
import { joinAsGuest, reserveSeat, startRooms } from '../../support/rooms.ts';
import { beginRequest } from '../../support/slow-request.ts';
import { steppedUptime } from '../../support/uptime.ts';

const atOnce = (count, work) => Promise.all(Array.from({ length: count }, (_, index) => work(index)));

/** How often each occurs. */
const tally = (values) =>
  Object.fromEntries([...Map.groupBy(values, String)].map(([value, { length }]) => [value, length]));
const statusesOf = (answers) => tally(answers.map(({ status }) => status));

test('of 100 guests who join two events at once, exactly as many get in as the server takes', async () => {
  const { url } = await startRooms({ maxGuests: 20 });
  const outcomes = await atOnce(100, (index) =>
    joinAsGuest(url, index % 2 === 0 ? 'quiet' : 'demo').then(
      () => 'in',
      ({ cause }) => cause.message,
    ),
  );
  expect(tally(outcomes)).toEqual({ in: 20, 'This server is full. Try again in a moment.': 80 });
  expect(await readMetrics(url)).toMatchObject({ enryu_connections: 20 });
});

const STORES = useStores();

describe.each(STORES)('in $name, requests at the same moment pass no limit', ({ open }) => {
  test('of co-hosts or tickets', async () => {
    const options = { events: [], ...(await open()) };
    const { host } = await openEvent({}, options);
    const post = (action) => host.call('POST', '/host', action);
    const adding = await atOnce(30, (index) => post({ action: 'add-cohost', label: `${index}` }));
    expect(statusesOf(adding)).toEqual({ 200: 20, 409: 10 });

    const { db, close } = await openStorage(options, 'borrow');
    onTestFinished(close);
    await sql`
      with recursive numbers (n) as (select 1 union all select n + 1 from numbers where n < 99970)
      insert into tickets (event, hash) select ${host.code}, cast(n as text) from numbers`.execute(db);
    expect(statusesOf(await atOnce(8, () => post({ action: 'tickets', count: 10 })))).toEqual({
      200: 3,
      409: 5,
    });
    expect((await host.view()).tickets.issued).toBe(HOST_LIMITS.tickets);
  });

  test('of one guest for each ticket', async () => {
    const { host } = await openEvent({ tickets: true }, { events: [], ...(await open()) });
    const { tickets } = await host.act('tickets', { count: 10 });
    const joinWith = (index) =>
      host.join(`Guest ${index}`, tickets[index % 10]).then(
        () => index % 10,
        ({ code }) => code,
      );
    expect(tally(await atOnce(40, joinWith))).toEqual({ ...Array(10).fill(1), 'needs-ticket': 30 });
  });

  test('of the cooldown, which also outlasts a restart', async () => {
    const { host, pass, restart } = await openEvent({}, { events: [], ...(await open()) });
    await host.act('settings', { cooldown: 3000 });
    const hana = await host.join('Hana');
    const answers = await atOnce(3, () => hana.launch());
    expect(tally(answers.map(([{ status, code }]) => code ?? status))).toEqual({
      launched: 1,
      'cooling-down': 2,
    });

    pass(2000);
    await (await host.join('Ren')).launch();
    await restart();
    expect(await (await host.join('Hana')).launch()).toMatchObject([{ code: 'cooling-down', seconds: 1000 }]);
  });

  test("and lose no change to one guest's record", async () => {
    const { host, restart } = await openEvent({}, { events: [], ...(await open()) });
    await host.join('Hana');
    const id = await guestIdOf(host, 'Hana');
    await Promise.all([
      host.act('guest', { id, verdict: 'ban' }),
      host.act('guest', { id, verdict: 'mute' }),
      host.act('settings', { isLocked: true }),
    ]);
    await restart();
    expect((await host.view()).banned).toMatchObject([{ id, isMuted: true }]);
  });
});

// In PostgreSQL a lock can hold up the writes and let the reads through.
test.runIf(WANTS_POSTGRES)('devices that pair while the database is slow are held to four', async () => {
  const options = { events: [], ...(await STORES[1].open()) };
  const { site, host } = await openEvent({}, options);
  const { connection } = await host.join('Hana');
  const { db, close } = await openStorage(options, 'borrow');
  onTestFinished(close);
  const transaction = await db.startTransaction().execute();
  await sql`lock table guests in share mode`.execute(transaction);

  const tries = [];
  for (let device = 0; device < 6; device++) {
    connection.send(PAIR, { name: 'Hana', yukata: 'sky' });
    const { code } = await new Promise((resolve) => connection.onMessage(PAIR, resolve));
    const pair = () =>
      hostWith(site, host.code).call('POST', '/pair', { code, guest: `${device}`.repeat(16) });
    // Once one of two tries is told that the code is used, the other is waiting for the database.
    tries.push(pair(), pair());
    await Promise.race(tries.slice(-2));
  }
  await transaction.commit().execute();
  expect(statusesOf(await Promise.all(tries))).toEqual({ 200: 4, 404: 6, 409: 2 });
});

test('wrong passphrases that come at once are counted before they are checked', async () => {
  const { site, host } = await openEvent({ passphrase: 'hanabi' });
  const began = performance.now();
  const guess = async (pass) => (await reserveSeat(site.url, host.code, { pass })).code;
  const codes = [];
  for (let round = 0; round < 5; round++) codes.push(...(await atOnce(198, () => guess('the same mistake'))));
  codes.push(...(await atOnce(150, (index) => guess(`guess ${index}`))));

  const allowed = 1000 + 2 * Math.ceil((performance.now() - began) / 1000);
  expect(tally(codes)[401]).toBeGreaterThanOrEqual(1000);
  expect(tally(codes)[401]).toBeLessThanOrEqual(allowed);
});

test("a host's requests count as they act, however long ago they began", async () => {
  const { site, host } = await openEvent();
  const action = { action: 'chat', id: 1, isApproved: false };
  const begun = [];
  const skip = steppedUptime();
  // Slowly enough that each is let in as it begins.
  while (begun.length < 360) {
    const request = await beginRequest(site, host, 'POST', '/host', action);
    if (begun.push(request) > 280) skip(55);
  }
  const began = performance.now();
  const statuses = statusesOf(await Promise.all(begun.map(({ finish }) => finish())));
  expect(statuses[200]).toBeLessThanOrEqual(301 + (performance.now() - began) / 50);
});

describe('a reservation that was made before', () => {
  test.each([
    ['a lock', 423, (host) => host.act('settings', { isLocked: true })],
    ['a passphrase', 401, (host) => host.act('access', { kind: 'passphrase', passphrase: 'hanabi' })],
    ['tickets', 402, (host) => host.act('access', { kind: 'tickets' })],
    ['the deletion of the event', 404, (host) => host.call('DELETE', '')],
  ])('%s cannot be used after it', async (_change, code, change) => {
    const { site, host } = await openEvent();
    const reservation = await reserveSeat(site.url, host.code);
    await change(host);
    await expect(new Client(site.url).consumeSeatReservation(reservation)).rejects.toMatchObject({ code });
  });

  test('a ban cannot be used after it', async () => {
    const { site, host } = await openEvent();
    await host.join('Hana');
    const reservation = await reserveSeat(site.url, host.code, { guest: 'Hana'.padEnd(16, '.') });
    await host.act('guest', { id: await guestIdOf(host, 'Hana'), verdict: 'ban' });
    await expect(new Client(site.url).consumeSeatReservation(reservation)).rejects.toMatchObject({
      code: 403,
    });
  });
});

test.runIf(WANTS_POSTGRES)(
  'a ticket that is being checked as the host locks the event lets nobody in, and stays unused',
  async () => {
    const options = { events: [], ...(await STORES[1].open()) };
    const { host } = await openEvent({ tickets: true }, options);
    const { tickets } = await host.act('tickets', { count: 1 });
    const { db, close } = await openStorage(options, 'borrow');
    onTestFinished(close);
    const transaction = await db.startTransaction().execute();
    await sql`lock table tickets in access exclusive mode`.execute(transaction);

    const joining = host.join('Hana', tickets[0]).catch(({ code }) => code);
    await untilBlocked(db);
    await host.act('settings', { isLocked: true });
    await transaction.commit().execute();
    expect([await joining, (await host.view()).tickets.used]).toEqual(['locked', 0]);
  },
);
