import { expect, test } from 'vitest';
import { serve } from '../../support/command.ts';
import { newFolder } from '../../support/folders.ts';
import { createEvent, hostWith } from '../../support/hosting.ts';
import { listen, speakerFor } from '../../support/megaphone.ts';
import { WANTS_REDIS, startRedis } from '../../support/redis.ts';
import { until } from '../../support/rooms.ts';

test.runIf(WANTS_REDIS)(
  'a speech is heard in both processes, has one floor, and goes on under the next leader',
  async () => {
    const flags = ['--data', newFolder(), '--redis', (await startRedis()).url];
    const sites = await Promise.all([serve(flags), serve(flags)]);
    const atLeader = await createEvent(sites[0]);
    await atLeader.view();
    const atOther = hostWith(sites[1], atLeader.code, atLeader.secret);
    const heard = [await listen(await atLeader.join('Hana')), await listen(await atOther.join('Ren'))];

    const speak = speakerFor(atOther, 1, '?keep=1');
    await speak();
    await speak({ as: atLeader });
    await until(() => heard.every(({ length }) => length === 2));
    expect(heard).toEqual([
      ['1:0', '1:5'],
      ['1:0', '1:5'],
    ]);
    await speak();
    expect((await speakerFor(atOther, 2)()).body.status).toBe('busy');
    await until(() => heard[1].length === 3);

    await sites[0].kill('SIGTERM');
    await expect
      .poll(async () => (await speak({ count: 1 }), heard[1].length), { timeout: 30_000, interval: 100 })
      .toBeGreaterThan(3);
    await speak({ isLast: true });
    expect((await atOther.call('GET', '/speeches')).body).toMatchObject([{ seconds: 0.3 }, {}]);
  },
);
