import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { cueOf } from '../../../shared/show/show.ts';
import { serve } from '../../support/command.ts';
import { newFolder } from '../../support/folders.ts';
import { burstsOf, createEvent, hostWith, openEvent } from '../../support/hosting.ts';
import { WANTS_REDIS, startRedis } from '../../support/redis.ts';
import { until } from '../../support/rooms.ts';

const NOON = 43_200;
const instant = (seconds) => new Date(1000 * seconds).toISOString();

/** An event made at noon, with one cue 10 s into a show that starts 100 s later. */
async function openScheduled() {
  const opened = await openEvent(
    { startsAt: instant(NOON + 100) },
    { timeOfDay: NOON, data: newFolder(), events: [] },
  );
  await opened.host.save([cueOf(10, 'salute')]);
  return opened;
}

/** Sets the clock to just before the cue is fired and then after it, and gives the bursts at each. */
async function burstsAroundTheCue({ site, host }) {
  site.clock.seconds = NOON + 104;
  const before = await burstsOf(host);
  site.clock.seconds = NOON + 110;
  return [before, await burstsOf(host)];
}

describe('a start time is a time of day', () => {
  test('when the clock steps back in front of a guest, whose sky goes on and whose countdown grows', async () => {
    const opened = await openScheduled();
    const { connection } = await opened.host.join('Hana');
    opened.pass(50);
    await until(() => connection.state.time === 50);
    opened.pass(-3600);
    await until(() => connection.info.start.time === 3700);
    opened.pass(1);
    await until(() => connection.state.time === 51);
    expect(await burstsAroundTheCue(opened)).toEqual([[], [3710]]);
  });

  test.each([
    ['back', -3600, 3710],
    ['forward', 30, 110],
  ])('when the clock was set %s between two runs', async (_way, step, burst) => {
    const opened = await openScheduled();
    opened.pass(50);
    await opened.host.view();
    await opened.restart(NOON + 50 + step);
    expect((await opened.host.view()).time).toBe(50 + Math.max(0, step));
    await opened.restart();
    expect(await burstsAroundTheCue(opened)).toEqual([[], [burst]]);
  });

  test.each([
    ['while it runs', (opened) => void (opened.site.clock.seconds = NOON + 1)],
    ['between two runs', (opened) => opened.restart(NOON + 1)],
  ])('when a clock that had jumped an hour past it is put right %s', async (_when, putRight) => {
    const opened = await openScheduled();
    opened.pass(3600);
    expect(await burstsOf(opened.host)).toEqual([110]);
    await putRight(opened);
    expect(await opened.host.view()).toMatchObject({ time: 3600, info: { start: { time: 3699 } } });
    expect(await burstsAroundTheCue(opened)).toEqual([[110], [110, 3709]]);
  });

  test('when it is set after the clock has stepped back', async () => {
    const opened = await openScheduled();
    opened.pass(-600);
    await opened.host.act('schedule', { startsAt: instant(NOON - 500) });
    opened.pass(110);
    expect(await burstsOf(opened.host)).toEqual([110]);
  });
});

test('a show that has begun plays on through a step back, and fires nothing twice', async () => {
  const { host, pass } = await openScheduled();
  pass(120);
  expect(await burstsOf(host)).toEqual([110]);
  pass(-60);
  expect(await host.view()).toMatchObject({ time: 120, info: { start: { time: 100 } } });
  pass(100);
  expect(await burstsOf(host)).toEqual([110]);
});

test.runIf(WANTS_REDIS)(
  "the real server follows its machine's time of day, and another process follows it",
  async () => {
    const flags = ['--data', newFolder(), '--redis', (await startRedis()).url];
    onTestFinished(() => void vi.unstubAllEnvs());
    vi.stubEnv('NODE_OPTIONS', `--import ${new URL('../../support/stepped-date.js', import.meta.url)}`);
    vi.stubEnv('ENRYU_TEST_STEPS', '-7200,10800');
    const [leader, follower] = await Promise.all([serve(flags), serve(flags)]);
    const host = await createEvent(leader, { startsAt: instant(Date.now() / 1000 + 3600) });
    await host.save([cueOf(0, 'dragon')]);
    const { connection } = await hostWith(follower, host.code).join('Hana');
    const times = [];
    connection.onState(({ time }) => times.push(time));

    // Only the leader's clock steps: two hours back, and then, as after a sleep, on to the start.
    const { time } = connection.info.start;
    leader.signal('SIGUSR2');
    await until(() => connection.info.start.time > time + 7199);
    const afterStep = connection.state.time;
    await until(() => connection.state.time > afterStep + 0.5);
    expect([connection.state.time < 1000, connection.state.dragons.size]).toEqual([true, 0]);

    leader.signal('SIGUSR2');
    await until(() => connection.state.dragons.size === 1);
    expect(await burstsOf(host)).toEqual([expect.closeTo(connection.info.start.time, 1)]);
    expect(times).toEqual(times.toSorted((a, b) => a - b));
  },
);
