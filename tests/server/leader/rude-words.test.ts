import { expect, test } from 'vitest';
import { watchSky } from '../../../client/network/live-sky.ts';
import { openFile, saveEvent } from '../../support/event-files.ts';
import { newFolder } from '../../support/folders.ts';
import { guestIdOf, openEvent } from '../../support/hosting.ts';
import { until } from '../../support/rooms.ts';

const RUDE = 'Ｆ u c k';

const namesInReplay = async (host) => (await host.replay()).log.launches.map(({ name }) => name);

/** What a guest is told of their name, as a list that goes on growing. */
function askAboutName({ connection }, name) {
  const statuses = [];
  connection.onMessage('name', ({ status }) => statuses.push(status));
  connection.send('name', { name });
  return statuses;
}

test('by default a rude name waits for the host, its guest is told, and a verdict reaches what is already flying', async () => {
  const { site, host } = await openEvent();
  const [rude, hana] = [await host.join(RUDE), await host.join('Hana')];
  const sky = watchSky(hana.connection);
  const inSky = () => [...sky.dragons, ...sky.shells].map(({ launch }) => launch.name ?? '').join();
  const told = askAboutName(rude, RUDE);
  await rude.launch();
  await hana.launch();
  await rude.launch({ effect: 'streamer', color: 'red', name: RUDE });
  await until(() => inSky() === ',Hana,');
  expect(await host.view()).toMatchObject({ namesToApprove: [RUDE], caughtNames: [RUDE] });
  expect(await namesInReplay(host)).toEqual([undefined, 'Hana', undefined]);

  await host.act('names', { names: [RUDE], verdict: 'approve' });
  await until(() => inSky() === `${RUDE},Hana,${RUDE}`);
  const opened = await openFile(site, await saveEvent(site, host));
  expect(await namesInReplay(opened)).toEqual([RUDE, 'Hana', RUDE]);

  await host.act('names', { names: ['f U c K', 'HANA'], verdict: 'reject' });
  await until(() => inSky() === ',,');
  expect(told).toEqual(['waiting', 'shown', 'rejected']);
  expect((await host.view()).namesToApprove).toEqual([]);
});

test('a caught name waits for as long as it is in the log, so that an innocent one can be given back', async () => {
  const { host, site, restart } = await openEvent({}, { data: newFolder() });
  const guest = await host.join('Dick');
  await guest.launch();
  guest.connection.leave();
  await restart(site.clock.seconds + 86_400);
  await (await host.join('Hana')).launch();
  await restart();
  expect(await host.view()).toMatchObject({ caughtNames: ['Dick'] });
  await host.act('names', { names: ['Dick'], verdict: 'approve' });
  expect(await namesInReplay(host)).toEqual(['Dick', 'Hana']);
});

test('where names need approval, made-up ones do not, and 150 are approved at once', async () => {
  const { host } = await openEvent();
  await host.act('settings', { names: 'approve' });
  for (const name of ['Otter 42', 'タヌキ 10', 'Otter 4', '花 149']) await (await host.join(name)).launch();
  expect((await host.view()).namesToApprove).toEqual(['Otter 4', '花 149']);
  await host.act('names', {
    names: Array.from({ length: 150 }, (_, index) => `花 ${index}`),
    verdict: 'approve',
  });
  expect(await namesInReplay(host)).toEqual(['Otter 42', 'タヌキ 10', undefined, '花 149']);
});

test('rude chat is held, a host’s own words take lines down and outlast a restart, and the filter can be switched off', async () => {
  const { host, restart, pass } = await openEvent({}, { data: newFolder() });
  const { connection } = await host.join('Hana');
  const answers = [];
  for (const text of ['死 ね', 'Scunthorpe', 'ﾊﾟﾁﾝｺ', 'Mr Potato Head'])
    answers.push(await connection.say(text));
  expect(answers).toEqual(['held', 'sent', 'sent', 'sent']);

  await host.act('words', { add: ['potato', 'POTATO', 'カボチャ'] });
  await until(() => connection.state.chat.size === 2);
  expect((await host.view()).chat.filter(({ isCaught }) => isCaught)).toHaveLength(2);
  await restart();
  const again = (await host.join('Hana')).connection;
  expect([await again.say('か ぼ ち ゃ'), (await host.view()).addedWords]).toEqual([
    'held',
    ['POTATO', 'カボチャ'],
  ]);
  await host.act('words', { remove: ['potato'] });
  expect(await again.say('potato')).toBe('sent');

  await host.act('settings', { filtersWords: false });
  pass(10);
  expect(await again.say(RUDE)).toBe('sent');
  await host.act('settings', { filtersWords: true });
  expect((await host.view()).chat.at(-1)).toMatchObject({ text: RUDE, isHeld: true });
  await expect(host.act('words', { add: ['x'.repeat(41)] })).rejects.toThrow('400');
  await expect(
    host.act('words', { add: Array.from({ length: 1000 }, (_, index) => `w${index}`) }),
  ).rejects.toThrow('1000 words');
});

test.each([
  ['mute', 'unmute'],
  ['ban', 'unban'],
])(
  '%s takes all of a guest’s names out of the replay and the file, and nobody else’s',
  async (verdict, pardon) => {
    const { site, host, pass } = await openEvent();
    const [loud, other] = [await host.join('Loud'), await host.join('Other')];
    const id = await guestIdOf(host, 'Loud');
    for (const [guest, name] of [
      [loud, 'Go home'],
      [loud, 'Ren'],
      [other, 'Ren'],
    ]) {
      await guest.launch({ effect: 'salute', color: 'white', name });
      pass(3);
    }
    expect(await namesInReplay(host)).toEqual(['Go home', 'Ren', 'Ren']);

    await host.act('guest', { id, verdict });
    const opened = await openFile(site, await saveEvent(site, host));
    for (const each of [host, opened])
      expect(await namesInReplay(each)).toEqual([undefined, undefined, 'Ren']);
    expect(JSON.stringify(await host.replay())).not.toContain(await guestIdOf(host, 'Ren'));

    await host.act('guest', { id, verdict: pardon });
    expect(await namesInReplay(host)).toEqual(['Go home', 'Ren', 'Ren']);
  },
);
