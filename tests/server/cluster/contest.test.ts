import { expect, onTestFinished, test, vi } from 'vitest';
import { serve } from '../../support/command.ts';
import { command, entriesOf, joinContest, roundOf, withEntries } from '../../support/contests.ts';
import { newFolder } from '../../support/folders.ts';
import { createEvent, hostWith } from '../../support/hosting.ts';
import { WANTS_REDIS, startRedis } from '../../support/redis.ts';
import { until } from '../../support/rooms.ts';

test.runIf(WANTS_REDIS)('entries and votes from two processes survive the death of the leader', async () => {
  const flags = ['--data', newFolder(), '--redis', (await startRedis()).url];
  onTestFinished(() => void vi.unstubAllEnvs());
  vi.stubEnv('NODE_OPTIONS', `--import ${new URL('../../support/stepped-date.js', import.meta.url)}`);
  // To the standard shell's end, and then past the entry's flight.
  vi.stubEnv('ENRYU_TEST_STEPS', '24,17');
  const sites = await Promise.all([serve(flags), serve(flags)]);
  const atLeader = await createEvent(sites[0]);
  await atLeader.view();
  const host = hostWith(sites[1], atLeader.code, atLeader.secret);
  const [hana, ren, mio] = [
    await joinContest(host, 'Hana'),
    await joinContest(atLeader, 'Ren'),
    await joinContest(host, 'Mio'),
  ];
  const [entry] = await withEntries(host, [hana], ['Spring']);
  await until(() => hana.contestant.standing?.entry.status === 'accepted');
  await command(host, 'next');
  for (const site of sites) site.signal('SIGUSR2');
  await until(() => mio.connection.info.contest.round?.entry);
  for (const site of sites) site.signal('SIGUSR2');
  await until(() => mio.contestant.ballot);
  expect([await ren.vote(entry, 2), await mio.vote(entry, 3)]).toEqual([undefined, undefined]);

  await sites[0].kill('SIGKILL');
  await expect.poll(() => mio.vote(entry, 5), { timeout: 30_000, interval: 500 }).toBeUndefined();
  expect(await entriesOf(host)).toMatchObject([{ title: 'Spring', tally: { votes: 2, stars: 3.5 } }]);
  await command(host, 'reveal');
  expect(await roundOf(host)).toMatchObject({ kind: 'winner', title: 'Spring' });
});
