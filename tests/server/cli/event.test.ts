import { readFileSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { runEnryu } from '../../support/command.ts';
import { borrowStorage, furnish, withoutAddresses } from '../../support/event-files.ts';
import { newFolder } from '../../support/folders.ts';
import { hostWith, postEvent } from '../../support/hosting.ts';
import { startRooms } from '../../support/rooms.ts';
import { runInProcess } from './run-in-process.ts';

async function prepare() {
  const [data, folder] = [newFolder(), newFolder()];
  const site = await startRooms({ data, createKey: 'key' });
  const created = await (await postEvent(site, { title: 'Summer' }, { Authorization: 'Bearer key' })).json();
  const host = hostWith(site, created.code, created.secret);
  await furnish(host);
  await host.act('fire', { effect: 'willow' });
  const enryu = (...args) => runInProcess(['event', ...args], folder);
  function hostIn({ stdout, stderr }) {
    expect(stderr).toBe('');
    return hostWith(site, .../\/e\/(\w+)\/host#(\S+)\n$/.exec(stdout).slice(1));
  }
  return { site, data, folder, host, link: created.hostUrl, enryu, hostIn };
}

test('saves, opens and duplicates an event, through a server and straight on its data', async () => {
  const { site, data, folder, host, link, enryu, hostIn } = await prepare();
  expect((await enryu('export', 'a.enryu', '--from', link)).stdout).toMatch(
    /^Saved the event to a.enryu \(\d+ KB/,
  );
  // This process must end by itself. It comes first, since borrowing within the server's process drops its file locks.
  const opened = await runEnryu(['event', 'import', 'a.enryu', '--data', data], folder).finished;
  expect(
    (await enryu('export', 'b.enryu', '--from', host.code, '--data', data, '--lang', 'ja')).stdout,
  ).toContain('保存');

  for (const result of [opened, await enryu('import', 'b.enryu', '--to', `${site.url}/`, '--key', 'key')]) {
    expect(result.code).toBe(0);
    expect(withoutAddresses(await hostIn(result).replay())).toEqual(withoutAddresses(await host.replay()));
  }
  for (const args of [
    [link, '--key', 'key'],
    [host.code, '--data', data],
  ]) {
    const copy = hostIn(await enryu('duplicate', ...args, '--title', '来年'));
    expect(await copy.view()).toMatchObject({ settings: { title: '来年' }, numbers: { length: 2 } });
  }
});

test('overwrites nothing unasked, leaves no half file, and says what is wrong in one line', async () => {
  const { site, data, folder, host, link, enryu } = await prepare();
  const old = join(folder, 'old.enryu');
  writeFileSync(old, 'Last year');
  async function expectError(args, text) {
    const { code, stdout, stderr } = await enryu(...args);
    expect({ code, stdout, stderr }).toEqual({
      code: 1,
      stdout: '',
      stderr: expect.stringMatching(/^error: .*\n$/),
    });
    expect(stderr).toContain(text);
    expect([readdirSync(folder), readFileSync(old, 'utf8')]).toEqual([['old.enryu'], 'Last year']);
  }

  await expectError(['export', 'old.enryu', '--from', link], 'Add --replace');
  await expectError(['export', 'new.enryu', '--from', `${link}x`, '--lang', 'ja'], '主催者リンクが必要');
  await expectError(['export', 'new.enryu', '--from', host.code], 'a host link looks like');
  await expectError(['export', 'no/new.enryu', '--from', link], 'cannot write no/new.enryu');
  await expectError(['export', 'new.enryu', '--from', 'none', '--data', data], 'No event has this code');
  await expectError(['import', 'old.enryu'], '--to');
  await expectError(['import', 'none.enryu', '--to', site.url], 'cannot read none.enryu');
  await expectError(['import', 'old.enryu', '--to', 'localhost:2567'], 'http://HOST:PORT');
  await expectError(['import', 'old.enryu', '--to', site.url, '--key', 'key'], 'not a saved Enryu event');
  await expectError(['import', 'old.enryu', '--data', '.'], 'no server has kept');
  await expectError(['duplicate', link], 'needs the key');
  await expectError(['duplicate', host.code, '--data', data, '--title', ''], '--title');

  const { db } = await borrowStorage({ data });
  await db.deleteFrom('music').where('part', '=', 1).execute();
  await expectError(['export', 'old.enryu', '--from', link, '--replace'], 'cut short');
  await host.call('DELETE', '/music');
  await enryu('export', 'old.enryu', '--from', link, '--replace');
  expect(readFileSync(old, 'latin1')).toMatch(/^PK/);
});
