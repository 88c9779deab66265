import { describe, expect, test } from 'vitest';
import { Playback } from '../../../client/network/feed/playback.ts';
import { PROGRAMME_LIMITS } from '../../../shared/protocol/programme.ts';
import { writeShowJson } from '../../../shared/show/files/show-json.ts';
import { cueOf, showOf } from '../../../shared/show/show.ts';
import { burstsOf, openEvent, wavOf } from '../../support/hosting.ts';
import { useStores } from '../../support/postgres.ts';
import { until } from '../../support/rooms.ts';

const salutes = (...times) => times.map((time) => cueOf(time, 'salute'));
const titlesOf = async (host) => (await host.view()).numbers.map(({ title }) => title);
const inSeconds = (seconds) => new Date(1000 * seconds).toISOString();

/** Three numbers. The first is a song of 30 s, the second follows it after 8 s, and the third waits for the host. */
async function openProgramme(options) {
  const event = await openEvent({}, options);
  const { host } = event;
  await host.act('edit-number', { id: 'main', title: 'Spring', credit: 'Class 1' });
  await host.save(salutes(5));
  await host.upload(wavOf(30));
  const { id: second } = await host.act('add-number', { title: 'Summer', gap: 8, notes: 'Thank\nthem' });
  const { id: third } = await host.act('add-number', { title: 'Autumn' });
  await host.save(salutes(0, 4), second);
  await host.save(salutes(6), third);
  return { ...event, second, third };
}

describe.each(useStores())('in $name', ({ open }) => {
  test.each([
    ['watched', 1],
    ['unwatched', 500],
  ])('a programme goes on by itself or waits for a press, %s and across a restart', async (_, step) => {
    const { host, pass, restart, second, third } = await openProgramme(await open());
    await host.act('schedule', { startsAt: inSeconds(100) });
    for (let time = 0; time < 500; time += step) {
      pass(step);
      if (time === 133) await restart();
      if (time >= 95 && time < 160) await host.view();
    }

    // The song ends at 130, and the gap at 138.
    expect(await burstsOf(host)).toEqual([105, 138, 142]);
    await restart();
    expect((await host.view()).info).toMatchObject({
      number: third,
      transport: { state: 'stopped' },
      billing: { place: 3, count: 3, title: 'Autumn' },
    });
    await host.act('start');
    pass(60);
    expect(await burstsOf(host)).toEqual([105, 138, 142, 506]);

    const replay = await host.replay();
    expect(replay.numbers.map(({ id }) => id)).toEqual(['main', second, third]);
    const playback = new Playback(replay, { seconds: 600, timeAt: (time) => time }, () => 0);
    const musicAt = (time) => ((playback.sky.newestTime = time), playback.music);
    expect([musicAt(110), musicAt(140)]).toEqual([replay.music, undefined]);
    expect(replay.music).toMatch(/\/music\//);
  });

  test('a number that is removed takes its cues and music with it', async () => {
    const { site, host, restart, second } = await openProgramme(await open());
    const { music } = await host.upload(wavOf(3), second);
    const kept = (await host.view()).music.address;
    await host.act('remove-number', { id: second });
    await restart();

    expect(await titlesOf(host)).toEqual(['Spring', 'Autumn']);
    expect((await host.call('GET', `/numbers/${second}/show`)).status).toBe(404);
    expect((await fetch(site.url + music)).status).toBe(404);
    expect((await (await fetch(site.url + kept)).bytes()).length).toBe(wavOf(30).length);
  });
});

test('a show lasts until its music ends, and repeats only then', async () => {
  const { host, pass } = await openEvent();
  await host.save(salutes(5));
  await host.upload(wavOf(60));
  expect((await host.view()).show.seconds).toBe(60);

  await host.act('start');
  pass(40);
  await host.act('pause');
  await host.act('start');
  expect((await host.view()).info.transport).toMatchObject({ state: 'playing', position: 40 });
  await host.act('settings', { repeats: true });
  expect((await host.view()).info.period).toBe(60);

  await host.call('DELETE', '/music');
  expect((await host.view()).show.seconds).toBe(16);
});

test('with no gap, the next number still fires its first shell', async () => {
  const { host, pass, second } = await openProgramme();
  await host.act('edit-number', { id: second, gap: 0 });
  await host.act('start');
  pass(60);
  const [, first, next] = await burstsOf(host);
  expect(first).toBeGreaterThan(30);
  expect(first).toBeLessThan(35);
  expect(next - first).toBeCloseTo(4);
});

test('the routes with no number act on the one that is up, and never overwrite another', async () => {
  const { host, pass, second } = await openProgramme();
  const { revision } = (await host.view()).show;
  expect((await host.call('GET', '/show')).body.cues).toHaveLength(1);
  await host.act('start');
  pass(31);

  expect((await host.call('GET', '/show')).body.cues).toHaveLength(2);
  const stale = await host.call('PUT', '/show', writeShowJson(showOf([])), { 'If-Match': `"${revision}"` });
  expect(stale.status).toBe(412);
  const { music } = await host.upload(wavOf(2));
  expect((await host.view()).numbers.find(({ id }) => id === second).music.address).toBe(music);
});

test('guests are told the number and its music, and not the notes', async () => {
  const { host, pass, second } = await openProgramme();
  const { connection } = await host.join('Hana');
  expect(connection.info.billing).toEqual({ place: 1, count: 3, title: 'Spring', credit: 'Class 1' });
  await host.act('start');
  pass(31);
  await until(() => connection.info.number === second);
  expect(connection.info.music).toBeUndefined();
  expect(connection.state.info).not.toContain('Thank');
  expect((await host.view()).numbers[1].notes).toBe('Thank\nthem');
});

test('a start time belongs to whichever number is first, and Stop holds a number in its gap', async () => {
  const { host, pass, second, third } = await openProgramme();
  await host.act('schedule', { startsAt: inSeconds(100) });
  await host.act('move-number', { id: third, place: 1 });
  expect(await titlesOf(host)).toEqual(['Autumn', 'Spring', 'Summer']);
  await host.act('remove-number', { id: third });
  expect((await host.view()).info).toMatchObject({ start: { time: 100 }, billing: { title: 'Spring' } });

  pass(131);
  await host.act('stop');
  pass(100);
  expect(await burstsOf(host)).toEqual([105]);
  expect((await host.view()).info.number).toBe(second);
});

test('editing a programme that is over sets nothing off', async () => {
  const { host, pass } = await openEvent();
  await host.save(salutes(5));
  await host.act('start');
  pass(100);
  const { id } = await host.act('add-number', { gap: 30 });
  await host.save(salutes(5), id);
  pass(100);
  expect(await burstsOf(host)).toEqual([5]);
});

test('a start that a jump of the clock passed over comes back with the clock, at the first number', async () => {
  const { host, pass } = await openProgramme();
  await host.act('schedule', { startsAt: inSeconds(1000) });
  pass(5000);
  await host.view();
  pass(-4900);
  const { info, time } = await host.view();
  expect(info.billing.place).toBe(1);
  expect(info.start.time - time).toBeCloseTo(900);
});

test('what cannot be done to a programme is refused with its cause, and changes nothing', async () => {
  const { host, second, third } = await openProgramme();
  await host.act('start', { number: second });
  await expect(host.act('remove-number', { id: second })).rejects.toThrow('409 This number is under way');
  for (const action of ['edit-number', 'remove-number'])
    await expect(host.act(action, { id: 'none' })).rejects.toThrow('404 The programme has no such number');
  await expect(host.act('start', { number: 'none' })).rejects.toThrow('404');
  await expect(host.upload(wavOf(1), 'none')).rejects.toThrow('404');
  await expect(host.act('edit-number', { id: third, gap: -1 })).rejects.toThrow('400 gap');
  expect(await titlesOf(host)).toEqual(['Spring', 'Summer', 'Autumn']);

  for (const id of ['main', third]) await host.act('remove-number', { id });
  await host.act('stop');
  await expect(host.act('remove-number', { id: second })).rejects.toThrow('at least one number');
  for (let count = 1; count < PROGRAMME_LIMITS.numbers; count++) await host.act('add-number');
  await expect(host.act('add-number')).rejects.toThrow('409 A programme has at most 50 numbers');
});

test('between two numbers the next is whichever has not been played, however they are moved', async () => {
  const { host, pass, second, third } = await openProgramme();
  const next = async () => (await host.view()).info;
  await host.act('start');
  pass(31);
  await host.act('move-number', { id: third, place: 2 });
  expect(await next()).toMatchObject({ number: third, transport: { state: 'stopped' } });
  await host.act('remove-number', { id: 'main' });
  expect((await next()).number).toBe(third);

  await host.act('start');
  pass(18);
  expect(await next()).toMatchObject({ number: second, transport: { state: 'playing' } });
  await host.act('edit-number', { id: second, gap: null });
  pass(100);
  expect(await burstsOf(host)).toEqual([5, 37]);
});

test('Stop after the last number, and finishing, go back to the first, and starting another ends a repeat', async () => {
  const { host, pass, second, third } = await openProgramme();
  await host.act('start', { number: third });
  pass(60);
  await host.act('stop');
  expect((await host.view()).info.billing.place).toBe(1);

  await host.act('settings', { repeats: true });
  await host.act('start');
  pass(45);
  expect((await host.view()).info).toMatchObject({ period: 30, billing: { place: 1 } });
  await host.act('start', { number: second });
  pass(60);
  expect((await host.view()).info.number).toBe(third);
  await host.act('finish');
  expect((await host.view()).info.billing.place).toBe(1);
});

test('editing a number that is over does not put it back on, but a program may go on adding cues', async () => {
  const { host, pass } = await openEvent();
  for (const edit of [() => host.save(salutes(5, 90), 'main'), () => host.upload(wavOf(90), 'main')]) {
    await host.save(salutes(5));
    await host.act('start');
    pass(30);
    await edit();
    expect((await host.view()).info.transport.state).toBe('stopped');
  }

  await host.call('DELETE', '/music');
  await host.act('start');
  pass(30);
  await host.save(salutes(5, 90));
  pass(100);
  expect(await burstsOf(host)).toEqual([5, 35, 65, 150]);
});
