import { expect, test } from 'vitest';
import { watchSky } from '../../../client/network/live-sky.ts';
import { cueOf } from '../../../shared/show/show.ts';
import { newFolder } from '../../support/folders.ts';
import { burstsOf, openEvent, wavOf } from '../../support/hosting.ts';
import { until } from '../../support/rooms.ts';

const REHEARSAL = { isRehearsal: true };
const START = 10_000;

const effectsIn = ({ dragons, shells }) =>
  [...dragons, ...shells].map(({ launch }) => launch.effect).toSorted();

async function openScheduled(fields = {}) {
  const event = await openEvent(
    { startsAt: new Date(1000 * START).toISOString(), ...fields },
    { data: newFolder() },
  );
  await event.host.save([cueOf(5, 'dragon'), cueOf(6, 'willow')]);
  return event;
}

test('a rehearsal plays on the projector and not to guests, keeps the start time, and stays out of the replay', async () => {
  const { host, pass, restart } = await openScheduled();
  await host.upload(wavOf(20));
  const guest = await host.join('Guest');
  const projector = (await host.join('Projector', undefined, { showsRehearsal: true })).connection;
  const [guestSky, projected] = [watchSky(guest.connection), watchSky(projector)];

  await host.act('start', REHEARSAL);
  await host.act('fire', { effect: 'peony' });
  await guest.launch({ effect: 'dragons', colors: ['red', 'blue'] });
  pass(7);
  await until(() => effectsIn(projected).length === 5 && effectsIn(guestSky).length === 2);
  expect(effectsIn(projected)).toEqual(['dragon', 'dragons', 'dragons', 'peony', 'willow']);
  expect(effectsIn(guestSky)).toEqual(['dragons', 'dragons']);
  expect(projector.info).toMatchObject({ transport: { at: 0 }, rehearsal: {} });
  expect(guest.connection.info).toMatchObject({ transport: { at: START }, start: { time: START } });
  expect(guest.connection.info.rehearsal).toBeUndefined();

  await restart();
  const late = (await host.join('Late')).connection;
  expect([late.state.dragons.size, late.state.shells.size, late.state.rehearsal.size]).toEqual([2, 0, 3]);
  await host.act('pause', REHEARSAL);
  await host.act('seek', { time: 3, ...REHEARSAL });
  await host.act('stop', REHEARSAL);
  await host.act('end-rehearsal');
  expect((await host.view()).info.start.time).toBe(START);

  pass(START + 60);
  expect(await burstsOf(host)).toEqual([START + 5, START + 6]);
  expect((await host.replay()).stagings).toHaveLength(1);
});

test('a rehearsal that is left on ends before the start time, and the show is real', async () => {
  const { host, pass } = await openScheduled();
  pass(START - 70);
  await host.act('start', REHEARSAL);
  pass(9);
  expect((await host.view()).info.rehearsal).toBeDefined();
  pass(2);
  expect((await host.view()).info.rehearsal).toBeUndefined();
  await expect(host.act('start', REHEARSAL)).rejects.toThrow('409 The show starts within a minute');
  pass(1000);
  expect(await burstsOf(host)).toEqual([START + 5, START + 6]);
});

test('one that is forgotten ends after half an hour, and launches count again', async () => {
  const { host, pass } = await openScheduled();
  await host.act('start', REHEARSAL);
  pass(1800);
  await host.act('fire', { effect: 'peony' });
  pass(30);
  await host.act('fire', { effect: 'salute' });
  expect((await host.replay()).log.launches.map(({ effect }) => effect)).toEqual(['salute']);
});

test('it goes through the programme by itself, and leaves the real show at the top', async () => {
  const { host, pass } = await openScheduled();
  const { id } = await host.act('add-number', { gap: 5 });
  await host.save([cueOf(5, 'salute')], id);
  await host.act('start', REHEARSAL);
  pass(25);
  expect((await host.view()).info).toMatchObject({
    billing: { place: 1 },
    rehearsal: { number: id, transport: { state: 'playing', at: 22 } },
  });
  await host.act('remove-number', { id });
  expect((await host.view()).info.rehearsal).toEqual({
    transport: expect.objectContaining({ state: 'stopped' }),
    seconds: 17,
  });
});

test('the real controls end a rehearsal, and none begins during the show', async () => {
  const { host, pass } = await openScheduled();
  await expect(host.act('pause', REHEARSAL)).rejects.toThrow('409 No rehearsal is on');
  await host.act('start', REHEARSAL);
  await host.act('start');
  expect((await host.view()).info.rehearsal).toBeUndefined();
  await expect(host.act('start', REHEARSAL)).rejects.toThrow('409 The show is under way');
  pass(20);
  await host.act('start', REHEARSAL);
  pass(20);
  expect(await burstsOf(host)).toEqual([5, 6]);
});

test("a host's secret lets their browser in without a ticket, even under lock, until it is replaced", async () => {
  const { host } = await openScheduled({ tickets: true });
  await host.act('settings', { isLocked: true });
  await host.join('Projector', host.secret);
  await host.act('replace-secret');
  await expect(host.join('Stranger', host.secret)).rejects.toMatchObject({ code: 'locked' });
});
