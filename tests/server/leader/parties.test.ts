import { describe, expect, test } from 'vitest';
import { Avatars } from '../../../client/network/avatars.ts';
import { drawingId } from '../../../server/event/drawings.ts';
import { matOf } from '../../../shared/crowd/seats.ts';
import { PARTY_JOINED } from '../../../shared/protocol/party.ts';
import { cueOf } from '../../../shared/show/show.ts';
import { readLog } from '../../../shared/sky/read-log.ts';
import { replaySky } from '../../../shared/sky/replay.ts';
import { createPose } from '../../../shared/sky/view.ts';
import { newFolder } from '../../support/folders.ts';
import { createEvent, guestIdOf, openEvent } from '../../support/hosting.ts';
import { joinParty } from '../../support/parties.ts';
import { until } from '../../support/rooms.ts';

async function gather(host, ...names) {
  const guests = [];
  for (const name of names) guests.push(await joinParty(host, name));
  await until(() => guests.every(({ news }) => news.friends === Math.min(7, names.length - 1)));
  return guests;
}

const namesIn = ({ news }) => news.salvo?.members.map(({ name }) => name).join();
const fired = async (host) => (await host.replay()).log.launches.map(({ name, time }) => `${name} ${time}`);

describe('firing together', () => {
  test('a party sees one countdown, and those who join burst side by side in the replay', async () => {
    const { host, pass } = await openEvent();
    const [hana, ren, mio] = await gather(host, 'Hana', 'Ren', 'Mio');
    const stranger = await joinParty(host, 'Stranger', 'another-party');
    const [{ salvo: id }] = await hana.fire(true, { aim: { x: 0.7, z: 0 }, mortar: 'bank' });
    expect(await stranger.fire(id)).toMatchObject([{ code: 'salvo-closed' }]);
    pass(3);
    await ren.fire(id, { color: 'blue', aim: { x: -0.7, z: 0 } });
    await until(() => [hana, ren, mio].every((guest) => namesIn(guest) === 'Hana,Ren'));
    expect(ren.news.salvo).toMatchObject({ id, closesAt: 20, time: 20 });
    expect(ren.news.salvo.members.map(({ colors, isOwn }) => [colors[0], isOwn])).toEqual([
      ['green', undefined],
      ['blue', true],
    ]);
    expect([mio.news.salvo.time, stranger.news]).toEqual([20, { friends: 0 }]);

    pass(17);
    await until(() => !mio.news.salvo);
    expect(await mio.fire(id)).toMatchObject([{ code: 'salvo-closed' }]);
    expect(await fired(host)).toEqual(['Hana 20', 'Ren 20']);
    const [left, right] = replaySky(readLog((await host.replay()).log)).dragons.map((dragon) => {
      const pose = createPose();
      dragon.poseAt(pose, dragon.burstAt);
      return pose.payload;
    });
    expect(right.x - left.x).toBeGreaterThan(8);
    expect(Math.hypot(right.y - left.y, right.z - left.z)).toBeLessThan(8);
  });

  test('two who call at once are one salvo, which goes up sooner once all are in, and holds eight', async () => {
    const { host, pass } = await openEvent();
    const guests = await gather(host, ...'abcdefghi');
    const updates = await Promise.all(guests.slice(0, 8).map((guest) => guest.fire()));
    const ids = new Set(updates.map(([{ salvo }]) => salvo));
    expect(ids.size).toBe(1);
    expect(await guests[8].fire([...ids][0])).toMatchObject([{ code: 'salvo-closed' }]);
    await until(() => updates.every((list) => list.at(-1).time === 5) && !guests[8].news.salvo);
    pass(5);
    expect(await fired(host)).toEqual([...'abcdefgh'].map((name) => `${name} 5`));
  });

  test('it goes on without a caller who backs out, one who leaves and one who is banned', async () => {
    const { host, pass } = await openEvent();
    const guests = await gather(host, 'Hana', 'Ren', 'Mio', 'Sora', 'Kai', 'Idle');
    const updates = [];
    for (const guest of guests.slice(0, 5)) updates.push(await guest.fire());
    expect(await guests[0].ask({ action: 'withdraw' })).toEqual({});
    guests[1].connection.leave();
    await host.act('guest', { id: await guestIdOf(host, 'Mio'), verdict: 'ban' });
    await until(() => namesIn(guests[5]) === 'Sora,Kai');
    pass(20);
    expect([await fired(host), updates[0].at(-1).code]).toEqual([['Sora 20', 'Kai 20'], 'withdrawn']);
  });

  test("it outlasts a restart, can still be joined, and waits for the end of a host's number", async () => {
    const { host, pass, restart } = await openEvent({ holdsLaunches: true }, { data: newFolder() });
    await host.save([cueOf(19, 'salute')]);
    await host.act('start');
    const [hana, ren] = await gather(host, 'Hana', 'Ren');
    const [first] = await hana.fire();
    expect(first.heldBy).toBe('number');
    await until(() => ren.news.salvo);
    ren.news = undefined;
    await restart();
    await until(() => ren.news?.salvo);
    expect(await ren.fire(first.salvo)).toMatchObject([{ time: first.time, heldBy: 'number' }]);
    pass(40);
    expect((await fired(host)).slice(1)).toEqual([`Hana ${first.time}`, `Ren ${first.time}`]);
  });

  test("each guest's limits hold, and the host's rule for names and closing", async () => {
    const { host } = await openEvent();
    await host.act('settings', { cooldown: 60 });
    const [hana, ren, mio] = await gather(host, 'Hana', 'Ren', 'Mio');
    await mio.launch();
    const updates = await hana.fire();
    expect([...(await mio.fire()), ...(await hana.fire()), ...(await hana.launch())]).toMatchObject([
      { code: 'cooling-down' },
      { code: 'already-queued' },
      { code: 'already-queued' },
    ]);
    await until(() => namesIn(ren) === 'Hana');
    await host.act('settings', { names: 'off' });
    await until(() => namesIn(ren) === '');
    await host.act('finish');
    await until(() => !ren.news.salvo && updates.at(-1).code === 'launches-closed');
  });

  test('a message rides along, and a drawing goes with the rest only if it is approved in time', async () => {
    const { host, pass } = await openEvent();
    await host.act('settings', { drawings: 'approve' });
    const [hana, ren, mio] = await gather(host, 'Hana', 'Ren', 'Mio');
    const drawings = [9, 19].map((x) => ({ effect: 'shape', strokes: [[0, 0, x, 30]] }));
    const approve = (drawing) => host.act('drawings', { ids: [drawingId(drawing)], verdict: 'approve' });
    await hana.fire(true, drawings[0]);
    await ren.fire(true, { message: 'Thank you' });
    await mio.fire(true, drawings[1]);
    expect(await mio.fire()).toMatchObject([{ code: 'already-queued' }]);
    await approve(drawings[0]);
    await expect
      .poll(
        () => ren.news.salvo.members.map(({ name, awaitsHost }) => (awaitsHost ? `${name} waits` : name)),
        { timeout: 30_000 },
      )
      .toEqual(['Ren', 'Hana', 'Mio waits']);

    pass(25);
    await until(() => !mio.news.salvo);
    await approve(drawings[1]);
    expect(await fired(host)).toEqual(['Ren 20', 'Hana 20', 'Mio 25']);
    expect((await host.replay()).log.launches[0].message).toBe('Thank you');
  });

  test('what a salvo cannot take is refused by name', async () => {
    const { host } = await openEvent();
    const guests = await gather(host, ...'abcdef');
    const large = { effect: 'chrysanthemum', size: 5 };
    for (const guest of guests.slice(0, 5)) await guest.fire(true, large);
    const last = guests[5];
    const alone = await host.join('Alone');
    expect([
      ...(await last.fire(true, large)),
      ...(await last.fire(true, { effect: 'streamer' })),
      ...(await last.fire(false)),
      ...(await alone.launch({ color: 'red', spin: 1, together: true })),
      ...(await last.fire()),
    ]).toMatchObject([
      { code: 'salvo-too-large' },
      { code: 'salvo-streamer' },
      { code: 'malformed-request', reason: expect.stringContaining('together') },
      { code: 'malformed-request', reason: expect.stringContaining('party') },
      { status: 'queued' },
    ]);
  });
});

describe("a party's code", () => {
  test('leads any number of friends to it, over a restart, until it is 15 minutes old', async () => {
    const { site, host, pass, restart } = await openEvent({}, { data: newFolder() });
    const hana = await joinParty(host, 'Hana');
    const { code, seconds } = await hana.ask({ action: 'invite' });
    expect([code, seconds]).toEqual([expect.stringMatching(/^\d{8}$/), 900]);
    pass(60);
    expect(await hana.ask({ action: 'invite' })).toEqual({ code, seconds: 840 });

    await restart();
    const ren = await joinParty(host, 'Ren', 'party-of-ren');
    const wide = code.replace(/\d/g, (digit) => '０１２３４５６７８９'[digit]).replace(/^..../, '$& ');
    for (const typed of [code, wide])
      expect(await ren.ask({ action: 'join', code: typed })).toEqual({ party: 'the-party' });
    const elsewhere = await joinParty(await createEvent(site), 'Mio');
    expect(await elsewhere.ask({ action: 'join', code })).toEqual({ refusal: 'wrong-code' });
    pass(840);
    expect(await ren.ask({ action: 'join', code })).toEqual({ refusal: 'wrong-code' });
  });

  test('is no pass, ends with a ban, and cannot be guessed at for long', async () => {
    const { host } = await openEvent({ passphrase: 'sesame' });
    const [hana, ren, mio] = await Promise.all(
      ['Hana', 'Ren', 'Mio'].map((name) => joinParty(host, name, `party-of-${name}`, 'sesame')),
    );
    const { code } = await hana.ask({ action: 'invite' });
    await expect(host.join('Outsider', code, { party: 'party-of-Hana' })).rejects.toMatchObject({
      code: 'needs-passphrase',
    });

    const refusals = [];
    for (const typed of [...Array(10).fill('1234'), code])
      refusals.push((await ren.ask({ action: 'join', code: typed })).refusal);
    expect(refusals).toEqual([...Array(10).fill('wrong-code'), 'too-frequent']);
    expect(await mio.ask({ action: 'join', code: 5 })).toEqual({ refusal: 'malformed' });
    expect(await mio.ask({ action: 'join', code })).toEqual({ party: 'party-of-Hana' });
    await host.act('guest', { id: await guestIdOf(host, 'Hana'), verdict: 'ban' });
    expect(await mio.ask({ action: 'join', code })).toEqual({ refusal: 'wrong-code' });
  });

  test("reaches a guest's other device, and the first of them to come back takes the avatar to the friend's mat", async () => {
    const { host } = await openEvent();
    async function appear(name, party) {
      const guest = await joinParty(host, name, party);
      const avatars = new Avatars(guest.connection);
      avatars.appear({ name, yukata: 'sky' });
      await until(() => avatars.isMover);
      return { ...guest, mat: matOf(avatars.own.place) };
    }
    const hana = await appear('Hana', 'the-party');
    const headset = await appear('Ren', 'party-of-ren');
    const phone = await joinParty(host, 'Ren', 'party-of-ren');
    const told = new Promise((resolve) => headset.connection.onMessage(PARTY_JOINED, resolve));
    await phone.ask({ action: 'join', code: (await hana.ask({ action: 'invite' })).code });
    expect(await told).toEqual({ party: 'the-party' });
    expect([headset.mat === hana.mat, (await appear('Ren', 'the-party')).mat]).toEqual([false, hana.mat]);
  });
});
