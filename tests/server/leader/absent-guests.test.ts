import { setTimeout as sleep } from 'node:timers/promises';
import { describe, expect, test } from 'vitest';
import { closeRoom, openRoom } from '../../../client/network/open-room.ts';
import { QUEUE_LIMIT } from '../../../server/sky/launch-queue.ts';
import { PAIR } from '../../../shared/protocol/avatars.ts';
import { RETURNING } from '../../../shared/protocol/messages.ts';
import { newFolder } from '../../support/folders.ts';
import { fireDragons, guestIdOf, hostWith, openEvent } from '../../support/hosting.ts';
import { startRelay } from '../../support/relay.ts';
import { joinAsGuest, until } from '../../support/rooms.ts';

const DRAGON = { color: 'green', spin: 4 };

/** A guest whose network can be taken away. `drop` resolves once the server has noticed. */
async function joinByPhone({ site, host }, name) {
  const relay = await startRelay(site.port);
  const phone = await joinAsGuest(relay.url, host.code, { guest: name.padEnd(16, '.'), name });
  const id = await guestIdOf(host, name);
  async function drop() {
    relay.down();
    await until(async () => (await host.view()).guests.every((guest) => guest.id !== id));
  }
  return { ...phone, id, drop, up: relay.up };
}

const namesFlown = async (host) =>
  (await host.replay()).log.launches.filter(({ color }) => color === 'green').map(({ name }) => name);

describe('a guest who has just gone', () => {
  test.each([
    ['mute', [undefined], 'connected'],
    ['remove', [], 'connected'],
    ['ban', [], 'banned'],
  ])(
    'with an order waiting takes a %s from the queue, and their return does not undo it',
    async (verdict, names, status) => {
      const opened = await openEvent();
      const { host, pass } = opened;
      await fireDragons(host);
      const phone = await joinByPhone(opened, 'Nice');
      const updates = await phone.launch({ ...DRAGON, name: 'Rude' });
      await phone.drop();

      const [row] = (await host.view()).queue;
      expect(row).toMatchObject({ name: 'Rude', isAway: true });
      await host.act('guest', { id: row.guest, verdict });
      phone.up();
      await until(() => phone.statuses.length > 2 && phone.connection.status === status);
      pass(40);
      await until(() => updates.at(-1).status !== 'queued');
      expect(await namesFlown(host)).toEqual(names);
    },
  );

  test('is listed with every name that they used, through a restart, and forgotten in time', async () => {
    const { host, pass, restart } = await openEvent({}, { data: newFolder() });
    const [hana, ren] = [await host.join('Hana'), await host.join('Ren')];
    await hana.launch({ ...DRAGON, name: 'Rude' });
    await hana.connection.say('Who, me?', 'Hana');
    for (const { connection } of [hana, ren]) connection.leave();
    await restart();

    const { gone } = await host.view();
    expect(gone).toMatchObject([
      { name: 'Hana', otherNames: ['Rude'] },
      { name: 'Ren', otherNames: [] },
    ]);
    await host.act('guest', { id: gone[1].id, verdict: 'ban' });
    await expect(host.join('Ren')).rejects.toMatchObject({ code: 'banned' });
    pass(1000);
    expect(await host.view()).toMatchObject({ gone: [], banned: [{ name: 'Ren' }] });
  });

  test('has the name on their waiting order offered for approval', async () => {
    const opened = await openEvent();
    await opened.host.act('settings', { names: 'approve' });
    await fireDragons(opened.host);
    const phone = await joinByPhone(opened, 'Hana');
    await phone.launch({ ...DRAGON, name: 'Hana' });
    await phone.drop();
    expect((await opened.host.view()).namesToApprove).toEqual(['Hana']);
  });
});

describe('when the host changes who may come', () => {
  test.each([
    ['settings', { isLocked: true }, 'locked'],
    ['access', { kind: 'passphrase', passphrase: 'hanabi' }, 'needs-passphrase'],
    ['access', { kind: 'tickets' }, 'needs-ticket'],
  ])(
    'by %s %j, whoever was here in the last five minutes stays in, unless removed',
    async (action, fields, code) => {
      const opened = await openEvent({}, { data: newFolder() });
      const { host, pass, restart } = opened;
      await (await joinByPhone(opened, 'Early')).drop();
      pass(100);
      const phone = await joinByPhone(opened, 'Phone');
      await phone.drop();
      await host.join('Rude');
      await host.act('guest', { id: await guestIdOf(host, 'Rude'), verdict: 'remove' });
      pass(250);
      await restart();

      await host.act(action, fields);
      for (const name of ['Early', 'Rude'])
        await expect(host.join(name), name).rejects.toMatchObject({ code });
      phone.up();
      await until(() => phone.connection.status === 'connected');
      expect(phone.statuses).not.toContain('locked');
    },
  );

  test('a page that is shut out goes in by itself once it may', async () => {
    const opened = await openEvent();
    const phone = await joinByPhone(opened, 'Hana');
    await phone.drop();
    opened.pass(400);
    await opened.host.act('settings', { isLocked: true });
    phone.up();
    await until(() => phone.connection.status === 'locked');
    await opened.host.act('settings', { isLocked: false });
    await until(() => phone.connection.status === 'connected');
  });
});

test('a client that orders and drops under fresh identities keeps nobody from the queue, and a phone keeps its position', async () => {
  const opened = await openEvent();
  const { site, host, pass } = opened;
  await fireDragons(host);
  async function flood(count) {
    for (let index = 0; index < count; index++) {
      const room = await openRoom(site.url, { event: host.code });
      room.send('launch', { color: 'black', spin: 0 });
      await new Promise((resolve) => room.onMessage('launch-update', resolve));
      closeRoom(room, RETURNING);
    }
  }

  const phone = await joinByPhone(opened, 'Phone');
  const hana = await host.join('Hana');
  pass(10);
  await flood(QUEUE_LIMIT + 5);
  const phoneUpdates = await phone.launch({ ...DRAGON, name: 'Phone' });
  await phone.drop();
  await flood(20);
  await until(async () => (await host.view()).guestCount === 1);

  expect(await hana.launch()).toEqual([{ status: 'queued', position: 1, time: 33.6 }]);
  expect((await host.view()).queue).toHaveLength(QUEUE_LIMIT);
  const told = phoneUpdates.length;
  phone.up();
  await until(() => phoneUpdates.length > told && phoneUpdates.at(-1).position === 1);
  pass(24);
  expect(await namesFlown(host)).toEqual(['Phone', 'Hana']);
});

test('a ban reaches a browser that has been paired, on the connection that it had before', async () => {
  const { site, host } = await openEvent();
  const [phone, headset] = [await host.join('Phone'), await host.join('Headset')];
  headset.connection.send(PAIR, { name: 'Headset', yukata: 'sky' });
  const { code } = await new Promise((resolve) => headset.connection.onMessage(PAIR, resolve));
  await hostWith(site, host.code).call('POST', '/pair', { code, guest: 'Phone'.padEnd(16, '.') });

  await host.act('guest', { id: await guestIdOf(host, 'Headset'), verdict: 'ban' });
  await until(() => phone.connection.status === 'banned');
  const { banned } = await host.view();
  expect(banned).toMatchObject([{ name: 'Headset' }]);
  await host.act('guest', { id: banned[0].id, verdict: 'unban' });
  await host.join('Phone');
});

test('a banned client that ignores the close is out at once, and its messages are ignored', async () => {
  const { site, host } = await openEvent();
  const relay = await startRelay(site.port);
  const room = await openRoom(relay.url, { event: host.code, name: 'Rude' });
  const hana = await host.join('Hana');
  room.onMessage('*', () => {});
  room.send('appear', { name: 'Rude', yukata: 'sky' });
  await until(() => hana.connection.state.figures.size === 1);

  relay.deafen();
  await host.act('guest', { id: await guestIdOf(host, 'Rude'), verdict: 'ban' });
  room.send('chat', { text: 'Still here' });
  room.send('appear', { name: 'Rude', yukata: 'sky' });
  await sleep(100);
  await hana.connection.say('Bye');
  await until(() => hana.connection.state.chat.size > 0);
  expect([hana.connection.state.figures.size, await host.view()]).toMatchObject([
    0,
    { guestCount: 1, chat: [{ text: 'Bye' }] },
  ]);
  closeRoom(room);
});
