import { expect, test } from 'vitest';
import { serve } from '../../support/command.ts';
import { newFolder } from '../../support/folders.ts';
import { createEvent, hostWith } from '../../support/hosting.ts';
import { joinParty } from '../../support/parties.ts';
import { WANTS_REDIS, startRedis } from '../../support/redis.ts';
import { until } from '../../support/rooms.ts';

test.runIf(WANTS_REDIS)(
  'a code and a salvo work from a process that does not lead, and outlast the leader',
  async () => {
    const flags = ['--data', newFolder(), '--redis', (await startRedis()).url];
    const sites = await Promise.all([serve(flags), serve(flags)]);
    const atLeader = await createEvent(sites[0]);
    const stranger = await joinParty(atLeader, 'Ren', 'party-of-ren');
    const host = hostWith(sites[1], atLeader.code, atLeader.secret);
    const hana = await joinParty(host, 'Hana');
    const { code } = await hana.ask({ action: 'invite' });
    const { party } = await stranger.ask({ action: 'join', code });

    // It asks the leader's process, and is seated in the other.
    const ren = await joinParty(atLeader, 'Ren', party);
    const updates = [await hana.fire()];
    updates.push(await ren.fire((await until(() => ren.news.salvo)).id));
    await sites[0].kill('SIGKILL');
    await until(() => updates.every((list) => list.at(-1).status === 'launched') && !hana.news.salvo);
    const { launches } = (await host.replay()).log;
    expect(launches.map(({ name, time }) => [name, time])).toEqual([
      ['Hana', launches[0].time],
      ['Ren', launches[0].time],
    ]);
    expect(await ren.ask({ action: 'join', code })).toEqual({ party });
  },
);
