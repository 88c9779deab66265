import { matchMaker } from '@colyseus/core';
import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Avatars, restingPose } from '../../../client/network/avatars.ts';
import { ROOM_SIZE } from '../../../server/room/event-room.ts';
import { feetAt, matOf, mortarAt } from '../../../shared/crowd/seats.ts';
import { distance, vec3 } from '../../../shared/math/vector.ts';
import {
  AVATAR_POSE_BYTES,
  createAvatarPose,
  decodeAvatarPose,
  encodeAvatarPose,
} from '../../../shared/protocol/avatar-codec.ts';
import { NEAR_GUESTS } from '../../../shared/protocol/avatars.ts';
import { createEvent } from '../../support/hosting.ts';
import { joinAsGuest, startRooms, until } from '../../support/rooms.ts';

async function appearAs(url, name, { code = 'quiet', ...options } = {}) {
  const guest = await joinAsGuest(url, code, { guest: name.padEnd(16, '.'), ...options });
  const avatars = Object.assign(new Avatars(guest.connection), { launch: guest.launch });
  avatars.appear({ name, yukata: 'indigo' });
  await until(() => avatars.own);
  return avatars;
}

const many = (count, make) => Promise.all(Array.from({ length: count }, (_, index) => make(index)));
const sightOf = (avatars, name) => avatars.people.find(({ figure }) => figure.name === name);
const move = (avatars, changes) => avatars.update(1, { ...restingPose(avatars.own.place), ...changes });

function inbox({ connection }, type) {
  const messages = [];
  connection.onMessage(type, (message) => messages.push(message));
  return messages;
}

test('any bytes are a pose, and come back as they were', () => {
  const poses = fc.uint8Array({ minLength: AVATAR_POSE_BYTES, maxLength: AVATAR_POSE_BYTES, max: 127 });
  const roundTrip = fc.property(poses, (bytes) => {
    bytes[0] &= 15;
    expect(encodeAvatarPose(decodeAvatarPose(createAvatarPose(), bytes))).toEqual(bytes);
  });
  fc.assert(roundTrip, { seed: 1 });
});

describe('guests in a room', () => {
  test("see each other's look, head, hands and pointer, and each other leave", async () => {
    const { url } = await startRooms();
    const [hana, ren] = [await appearAs(url, 'Hana'), await appearAs(url, 'Ren')];
    hana.appear({ name: ' <b>Hana\u202e', yukata: 'sakura' });
    const hands = [vec3(-0.3, -0.4, 0.1), vec3(0.25, 0.5, -0.4)];
    move(hana, {
      head: vec3(3.21, 1.43, -7),
      yaw: -2,
      hands,
      isTracked: [false, true],
      isInVR: true,
      isPointing: true,
      pointPitch: 0.6,
    });

    await until(() => ren.people[0]?.received.isPointing && ren.people[0].figure.yukata === 'sakura');
    const [{ figure, received, isFriend }] = ren.people;
    expect([figure.name, isFriend]).toEqual(['<b>Hana', false]);
    expect(received).toMatchObject({
      head: vec3(3.21, 1.43, -7),
      hands,
      isTracked: [false, true],
      yaw: expect.closeTo(-2, 1),
      pointPitch: expect.closeTo(0.6, 3),
    });

    hana.connection.leave();
    await until(() => ren.people.length === 0);
  });

  test('are sent the sixteen nearest at every tick, and the others now and then', async () => {
    const { url } = await startRooms();
    const viewer = await appearAs(url, 'Viewer');
    const others = await many(30, (index) => appearAs(url, `Guest ${index}`));
    const placeAll = (yaw) =>
      others.forEach((other, index) => move(other, { head: vec3(index + 1, 1.6, 0), yaw }));
    const heardAt = (yaw) =>
      others.flatMap((_, index) =>
        Math.abs(sightOf(viewer, `Guest ${index}`)?.received.yaw - yaw) < 0.03 ? index : [],
      );
    placeAll(-3);
    await until(() => heardAt(-3).length === 30);

    const counts = Array(30).fill(0);
    for (let step = 0; step < 12; step++) {
      placeAll(step / 4);
      await until(() => heardAt(step / 4).filter((index) => index < NEAR_GUESTS).length === NEAR_GUESTS);
      for (const index of heardAt(step / 4)) counts[index]++;
    }
    expect(Math.max(...counts.slice(NEAR_GUESTS))).toBeLessThan(6);
    await until(() => heardAt(11 / 4).length === 30);
  });

  test("fire their own mat's mortar", async () => {
    const { url } = await startRooms();
    await appearAs(url, 'Hana');
    const ren = await appearAs(url, 'Ren');
    await ren.launch({ color: 'red', spin: 4, mortar: 'bank' });
    await until(() => ren.connection.state.dragons.size === 1);
    expect(ren.own.place).toBe(8);
    expect(ren.connection.state.dragons.get('1').launch.origin.toJSON()).toEqual(mortarAt(8));
  });

  test('show no name that the host holds back, and nothing of one who is muted', async () => {
    const site = await startRooms();
    const host = await createEvent(site);
    const [hana, ren] = [
      await appearAs(site.url, 'Hana', { code: host.code }),
      await appearAs(site.url, 'Ren', { code: host.code }),
    ];
    await host.act('settings', { names: 'approve' });
    await until(() => ren.people[0]?.figure.name === '');
    await host.act('name', { name: 'Hana', isApproved: true });
    await until(() => sightOf(ren, 'Hana'));

    await host.act('guest', { id: hana.own.guest, verdict: 'mute' });
    await until(() => !sightOf(ren, 'Hana'));
    hana.react('cheer');
    move(hana, { yaw: 1, isPointing: true });
    await until(() => ren.people[0].received.yaw > 0.9);
    expect(ren.people[0]).toMatchObject({ reaction: undefined, received: { isPointing: false } });
  });
});

test('a crowd fills further rooms under one sky, its applause is heard in all, and a party stays side by side', async () => {
  const { url } = await startRooms();
  const first = await appearAs(url, 'Friend 0', { party: 'good-friends' });
  const crowd = await many(2 * ROOM_SIZE, () => joinAsGuest(url));
  expect((await matchMaker.query()).map(({ clients }) => clients)).toEqual([ROOM_SIZE, ROOM_SIZE, 1]);

  const friends = [first];
  for (let index = 1; index < 9; index++)
    friends.push(await appearAs(url, `Friend ${index}`, { party: 'good-friends' }));
  await until(() => first.people.length === 8);
  expect(friends.map(({ own }) => matOf(own.place) === matOf(first.own.place))).toEqual([
    ...Array(8).fill(true),
    false,
  ]);
  const gaps = friends.slice(1).map(({ own }) => distance(feetAt(own.place), feetAt(first.own.place)));
  expect([Math.min(...gaps) > 0.8, Math.max(...gaps.slice(0, 7)) < 1.7, gaps[7] < 3.1]).toEqual([
    true,
    true,
    true,
  ]);

  await first.launch();
  for (const friend of friends) friend.react('clap');
  await until(() =>
    crowd.every(
      ({ connection: { state } }) => state.dragons.size === 1 && state.guests === 2 * ROOM_SIZE + 9,
    ),
  );
  await until(() => crowd.every(({ connection }) => connection.state.clapping > 0));
  expect(first.people.map(({ reaction }) => reaction)).toEqual(Array(8).fill('clap'));

  // One who reconnects is back where they stood.
  const { place } = friends[5].own;
  friends[2].connection.leave();
  friends[5].connection.rejoin();
  await until(() => friends[5].isMover);
  expect(friends[5].own.place).toBe(place);
});

test('signals for voice reach only friends, and ICE servers are those that the operator gave', async () => {
  const iceServers = [{ urls: 'turn:127.0.0.1:3478', username: 'enryu', credential: 'secret' }];
  const { url } = await startRooms({ iceServers });
  const [hana, ren, stranger] = [
    await appearAs(url, 'Hana', { party: 'good-friends' }),
    await appearAs(url, 'Ren', { party: 'good-friends' }),
    await appearAs(url, 'Mio'),
  ];
  const received = [ren, stranger].map((avatars) => inbox(avatars, 'signal'));

  stranger.connection.send('signal', { peer: ren.own.line, data: 'from a stranger' });
  await stranger.launch();
  for (const { own } of [stranger, ren]) hana.connection.send('signal', { peer: own.line, data: 'offer' });
  await until(() => received[0].length > 0);
  await stranger.launch();
  expect(received).toEqual([[{ peer: hana.own.line, data: 'offer' }], []]);
  expect(hana.welcome.iceServers).toEqual(iceServers);
});

test('a short code makes a phone and a headset one guest, once, with one ticket, avatar and ban', async () => {
  const site = await startRooms();
  const host = await createEvent(site, { tickets: true });
  const { tickets } = await host.act('tickets', { count: 1 });
  const headset = await appearAs(site.url, 'Headset', {
    code: host.code,
    pass: tickets[0],
    party: 'good-friends',
  });
  move(headset, { isInVR: true });
  const codes = inbox(headset, 'pair');
  headset.connection.send('pair', { name: 'Hana', yukata: 'matcha' });
  await until(() => codes.length === 1);

  const pair = (code) =>
    host.call('POST', '/pair', { code, guest: 'Phone'.padEnd(16, '.') }, { Authorization: '' });
  expect((await pair('bbbbbb')).status).toBe(404);
  expect(await pair(` ${codes[0].code.toUpperCase().replace(/^.../, '$& ')}`)).toEqual({
    status: 200,
    body: { name: 'Hana', yukata: 'matcha', party: 'good-friends' },
  });
  expect((await pair(codes[0].code)).status).toBe(404);

  const turns = [];
  headset.connection.onTurn(({ update }) => turns.push(update.status));
  move(headset, { isInVR: true });
  // The phone finds its avatar in the next patch. It changes nothing by appearing, so only the clock brings one.
  const ticking = setInterval(() => site.pass(0.1), 100);
  const phone = await appearAs(site.url, 'Phone', { code: host.code, party: 'good-friends' }).finally(() =>
    clearInterval(ticking),
  );
  expect([phone.own.guest, phone.isMover, phone.people]).toEqual([headset.own.guest, false, []]);
  await phone.launch();
  await until(() => turns.includes('launched'));
  expect((await host.view()).guestCount).toBe(1);

  await host.act('guest', { id: phone.own.guest, verdict: 'ban' });
  await until(() => [phone, headset].every(({ connection }) => connection.status === 'banned'));
  await expect(host.join('Phone')).rejects.toMatchObject({ code: 'banned' });
});
