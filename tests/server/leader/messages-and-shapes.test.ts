import { describe, expect, test } from 'vitest';
import { watchSky } from '../../../client/network/live-sky.ts';
import { strokesOfCharacter } from '../../../server/glyphs/glyph-strokes.ts';
import { readOrder } from '../../../server/room/requests.ts';
import { DRAWING_LIMITS, NAMED_SHAPES } from '../../../shared/effects/shapes.ts';
import { cueOf } from '../../../shared/show/show.ts';
import { readLog } from '../../../shared/sky/read-log.ts';
import { replaySky } from '../../../shared/sky/replay.ts';
import { openFile, saveEvent } from '../../support/event-files.ts';
import { newFolder } from '../../support/folders.ts';
import { fireDragons, guestIdOf, openEvent } from '../../support/hosting.ts';
import { until } from '../../support/rooms.ts';

const DRAGON = { effect: 'dragon', color: 'red' };
const SHAPE = { effect: 'shape', color: 'pink' };
const CROSS = {
  ...SHAPE,
  strokes: [
    [0, 0, 100, 100],
    [0, 100, 100, 0],
  ],
};
const BAR = { ...SHAPE, strokes: [[0, 50, 100, 50]] };

const logged = async (host, field) => (await host.replay()).log.launches.map((launch) => launch[field]);
const settled = (updates) => until(() => updates.at(-1).status !== 'queued' && updates.at(-1));

async function judgeAll(host, verdict) {
  const { drawings } = await host.view();
  await host.act('drawings', { ids: drawings.map(({ id }) => id), verdict });
  return drawings;
}

describe('a message', () => {
  test('is up to 60 characters of plain text', () => {
    expect(readOrder({ ...DRAGON, message: 'あ'.repeat(60) }).message).toHaveLength(60);
    expect(readOrder({ ...DRAGON, message: ' Hello\n\u202Ethere ' }).message).toBe('Hello there');
    expect(readOrder({ ...DRAGON, message: '\u200B' })).not.toHaveProperty('message');
    expect(readOrder({ ...DRAGON, message: 'a'.repeat(61) })).toMatchObject({
      code: 'malformed-request',
      reason: expect.stringMatching(/message.*60/),
    });
  });

  test.each(['dragon', 'peony'])(
    'on a %s comes and goes in flight and in the replay, as a name does',
    async (effect) => {
      const { host } = await openEvent({});
      const hana = await host.join('Hana');
      const sky = watchSky(hana.connection);
      const message = 'Happy birthday, Grandma, from all of us here';
      async function expectShown(shown) {
        await until(() => [...sky.dragons, ...sky.shells].some(({ launch }) => launch.message === shown));
        expect(await logged(host, 'message')).toEqual([shown]);
      }

      await hana.launch({ effect, color: 'red', name: 'Hana', message });
      await expectShown(message);
      await host.act('settings', { names: 'approve' });
      await expectShown(undefined);
      expect((await host.view()).messages).toMatchObject([
        { text: message, name: 'Hana', status: 'waiting' },
      ]);
      await host.act('names', { names: [message], verdict: 'approve' });
      await expectShown(message);
      await host.act('guest', { id: await guestIdOf(host, 'Hana'), verdict: 'mute' });
      await expectShown(undefined);
      await host.act('guest', { id: await guestIdOf(host, 'Hana'), verdict: 'unmute' });
      await expectShown(message);
      await host.act('settings', { names: 'off' });
      await expectShown(undefined);
    },
  );

  test('that the filter catches waits, long after its guest has gone, and an event file has it only once approved', async () => {
    const { site, host, pass, restart } = await openEvent({}, { data: newFolder() });
    await host.act('words', { add: ['homework'] });
    await (await host.join('Hana')).launch({ ...DRAGON, message: 'No more homework!' });
    pass(2000);
    await restart();
    expect((await host.view()).messages).toMatchObject([{ status: 'waiting', isCaught: true }]);
    const inFile = async () => logged(await openFile(site, await saveEvent(site, host)), 'message');
    expect(await inFile()).toEqual([undefined]);
    await host.act('names', { names: ['no more HOMEWORK!'], verdict: 'approve' });
    expect(await inFile()).toEqual(['No more homework!']);
  });
});

describe('a ready-made shape', () => {
  test("goes up at once with the server's own lines, and a guest flies the same stars as the replay", async () => {
    const { site, host } = await openEvent({});
    const hana = await host.join('Hana');
    const sky = watchSky(hana.connection);
    for (const request of [SHAPE, { ...CROSS, shape: 'star' }, { ...CROSS, shape: '祝' }])
      expect(await hana.launch(request)).toMatchObject([{ status: 'launched' }]);

    const { strokes } = await (
      await fetch(`${site.url}/api/shapes?shape=${encodeURIComponent('祝')}`)
    ).json();
    expect(await logged(host, 'strokes')).toEqual([NAMED_SHAPES.heart, NAMED_SHAPES.star, strokes]);
    await until(() => sky.shells.length === 3);
    const replayed = replaySky(readLog((await host.replay()).log));
    expect(sky.shells.map(({ stars }) => stars)).toEqual(replayed.shells.map(({ stars }) => stars));
  });

  test('that the font lacks is refused by name, from a guest, from a host and in a show', async () => {
    const { site, host } = await openEvent({});
    const reason = 'The character 🐉 cannot be drawn.';
    expect(readOrder({ ...SHAPE, shape: '🐉' })).toMatchObject({ code: 'unknown-shape', reason });
    await expect(host.act('fire', { effect: 'shape', shape: '🐉' })).rejects.toThrow(reason);
    await expect(host.save([cueOf(5, 'shape', { shape: '🐉' })])).rejects.toThrow(reason);
    const statusOf = async (query) => (await fetch(`${site.url}/api/shapes?${query}`)).status;
    expect(await Promise.all(['shape=🐉', 'shape=AB', 'shape=A&shape=B', ''].map(statusOf))).toEqual([
      404, 400, 400, 400,
    ]);
  });

  test("in a show is written by the server, and a host's drawing needs no approval", async () => {
    const { host, pass } = await openEvent({});
    await host.save([cueOf(5, 'shape', { shape: 'あ' }), cueOf(6, 'shape', BAR)]);
    await host.act('start');
    pass(20);
    expect(await logged(host, 'strokes')).toEqual([strokesOfCharacter('あ'), BAR.strokes]);
  });

  test('waits if the word filter catches its character', async () => {
    const { host } = await openEvent({});
    await host.act('words', { add: ['呪'] });
    const updates = await (await host.join('Hana')).launch({ ...SHAPE, shape: '呪' });
    expect(updates).toMatchObject([{ heldBy: 'approval' }]);
    expect(await judgeAll(host, 'approve')).toMatchObject([{ strokes: strokesOfCharacter('呪') }]);
    expect(await settled(updates)).toMatchObject({ status: 'launched' });
  });
});

const dots = (count) => Array.from({ length: count }, () => [100, 100]);
const zigzag = (count, width) => [
  Array.from({ length: count }, (_, at) => [100 - width * (at % 2), 100]).flat(),
];

describe('a free drawing', () => {
  test('is limited in strokes, points and length, and the largest is stored and saved whole', async () => {
    const { strokes, points } = DRAWING_LIMITS;
    for (const bad of [
      dots(strokes + 1),
      zigzag(points + 1, 1),
      zigzag(17, 100),
      [[1, 2, 3]],
      [[0, 101]],
      [[0.5, 0]],
      [],
    ])
      expect(readOrder({ ...SHAPE, strokes: bad })).toMatchObject({ code: 'malformed-request' });
    expect(readOrder({ ...CROSS, effect: 'peony' })).toMatchObject({ code: 'malformed-request' });

    const { site, host } = await openEvent({});
    await host.act('settings', { drawings: 'on' });
    const largest = [...dots(strokes - 1), ...zigzag(points - strokes + 1, 0)];
    const words = { name: '龍'.repeat(20), message: '祝'.repeat(60), key: 'k'.repeat(64) };
    await (await host.join('Hana')).launch({ ...SHAPE, ...words, strokes: largest });
    const copy = await openFile(site, await saveEvent(site, host));
    expect(await logged(copy, 'strokes')).toEqual([largest]);
    expect((await copy.view()).settings.drawings).toBe('on');
  });

  test('waits through a restart while its guest fires others, goes up once approved, and need not wait again', async () => {
    const { host, restart } = await openEvent({}, { data: newFolder() });
    const hana = await host.join('Hana');
    const updates = await hana.launch({ ...CROSS, name: 'Hana' });
    expect(updates).toMatchObject([{ status: 'queued', heldBy: 'approval' }]);
    expect(await hana.launch(DRAGON)).toMatchObject([{ status: 'launched' }]);

    await restart();
    await until(() => updates.length > 1);
    expect(await logged(host, 'effect')).toEqual(['dragon']);
    expect(await judgeAll(host, 'approve')).toMatchObject([{ name: 'Hana', strokes: CROSS.strokes }]);
    expect(await settled(updates)).toMatchObject({ status: 'launched' });
    expect(await hana.launch(CROSS)).toMatchObject([{ status: 'launched' }]);
    expect(await logged(host, 'strokes')).toEqual([undefined, CROSS.strokes, CROSS.strokes]);
  });

  test("once approved follows its guest's other order in a full sky, and a restart loses neither", async () => {
    const { host, pass, restart } = await openEvent({}, { data: newFolder() });
    await fireDragons(host);
    const hana = await host.join('Hana');
    await hana.launch(CROSS);
    await hana.launch({ ...DRAGON, color: 'blue' });
    await judgeAll(host, 'approve');
    expect((await host.view()).drawings).toEqual([]);
    await restart();
    pass(60);
    expect((await logged(host, 'color')).slice(-2)).toEqual(['blue', 'pink']);
  });

  test('gives way to its guest’s next, is refused once rejected, and is not taken where the host allows none', async () => {
    const { host, pass } = await openEvent({});
    const hana = await host.join('Hana');
    const [first, second] = [await hana.launch(CROSS), await hana.launch(BAR)];
    expect(await settled(first)).toMatchObject({ code: 'withdrawn' });
    expect(await judgeAll(host, 'reject')).toMatchObject([{ strokes: BAR.strokes }]);
    expect(await settled(second)).toMatchObject({ code: 'drawing-declined' });
    expect(await hana.launch(BAR)).toMatchObject([{ code: 'drawing-declined' }]);

    pass(10);
    await host.view();
    const third = await hana.launch(CROSS);
    await host.act('settings', { drawings: 'off' });
    expect(await settled(third)).toMatchObject({ code: 'drawings-off' });
    expect(await logged(host, 'id')).toEqual([]);
  });

  test('in the queue goes back to wait when the host asks for approval, and a ban takes it out', async () => {
    const { host, pass } = await openEvent({});
    await host.act('settings', { drawings: 'on' });
    await fireDragons(host);
    const updates = await (await host.join('Hana')).launch(CROSS);
    await host.act('settings', { drawings: 'approve' });
    await until(() => updates.at(-1).heldBy === 'approval');
    pass(60);
    expect(await host.view()).toMatchObject({ queue: [], drawings: [{ strokes: CROSS.strokes }] });
    await host.act('guest', { id: await guestIdOf(host, 'Hana'), verdict: 'ban' });
    await host.act('settings', { drawings: 'on' });
    expect(await logged(host, 'effect')).not.toContain('shape');
  });

  test('of a muted guest is a heart, in the sky and in the replay, and so is their character', async () => {
    const { host } = await openEvent({});
    await host.act('settings', { drawings: 'on' });
    const hana = await host.join('Hana');
    await hana.launch(CROSS);
    await host.act('guest', { id: await guestIdOf(host, 'Hana'), verdict: 'mute' });
    await hana.launch({ ...SHAPE, shape: 'X' });
    expect(await logged(host, 'strokes')).toEqual([NAMED_SHAPES.heart, NAMED_SHAPES.heart]);
    const sky = watchSky((await host.join('Ren')).connection);
    await until(() => sky.shells.length === 2);
    expect(sky.shells.map(({ launch }) => launch.shape)).toEqual(['heart', 'heart']);
  });
});
