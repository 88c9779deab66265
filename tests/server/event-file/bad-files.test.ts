import { once } from 'node:events';
import { request } from 'node:http';
import { json } from 'node:stream/consumers';
import * as fc from 'fast-check';
import { zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { EVENT_FILE_BYTES } from '../../../shared/protocol/event-file.ts';
import {
  borrowStorage,
  countRows,
  edited,
  furnish,
  hostIn,
  postFile,
  saveEvent,
} from '../../support/event-files.ts';
import { newFolder } from '../../support/folders.ts';
import { openEvent, wavOf } from '../../support/hosting.ts';

/** A good file, and a server on which a refusal is checked to be in both languages and to leave no row. */
async function prepare() {
  const store = { data: newFolder() };
  const { site, host, pass } = await openEvent({}, store);
  await furnish(host, wavOf(0.2));
  await host.act('start');
  pass(9);
  const file = await saveEvent(site, host);
  const storage = await borrowStorage(store);
  const before = await countRows(storage);

  async function expectRefusal(bytes, status, cause) {
    const answer = await postFile(site, bytes, { 'Accept-Language': 'ja' });
    expect(`${answer.status} ${answer.body.error}`).toMatch(new RegExp(`^${status} Not opened: .*${cause}`));
    expect(answer.body.message).toMatch(/^開けませんでした。/);
    expect(await countRows(storage), cause).toEqual(before);
  }
  return { site, file, expectRefusal };
}

/** Sets a field of an entry's record in the zip's directory. */
function patched(file, name, offset, value, bytes = 4) {
  const copy = Buffer.from(file);
  copy.writeUIntLE(value, copy.lastIndexOf(name) - 46 + offset, bytes);
  return copy;
}
const [FLAGS, METHOD, CHECKSUM, SIZE] = [8, 10, 16, 24];

const repeated = (count, make) => Array.from({ length: count }, (_, index) => make(index));

function crowd({ manifest, log }) {
  const fired = log.findLast(({ launch }) => launch);
  log.push(
    ...repeated(10_000, (at) => ({ ...fired, launch: { ...fired.launch, id: manifest.nextId + at } })),
  );
  manifest.nextId += 10_000;
}

test('a damaged, lying or oversize zip is refused with its cause', async () => {
  const { file, expectRefusal } = await prepare();
  const withFiles = (more) => edited(file, ({ files }) => Object.assign(files, more));
  const deflated = withFiles({});
  const bomb = withFiles({ 'shows/01.json': Buffer.alloc(2e6, ' ') });
  const twice = withFiles({ 'music/01.waV': wavOf(0.1) })
    .toString('latin1')
    .replaceAll('.waV', '.wav');
  const manySongs = edited(file, ({ manifest: { numbers } }) =>
    numbers.push(...repeated(8, (index) => ({ ...numbers[0], id: `n${index}` }))),
  );

  for (const [bytes, status, cause] of [
    [Buffer.alloc(0), 400, 'not a saved Enryu event'],
    [wavOf(1), 400, 'not a saved Enryu event'],
    [zipSync({ 'xl/workbook.xml': Buffer.from('<a/>') }), 400, 'not a saved Enryu event'],
    [file.subarray(0, -30), 400, 'cut short'],
    [patched(file, 'music/02.wav', CHECKSUM, 1), 400, 'music/02.wav: the file is damaged'],
    [patched(bomb, 'shows/01.json', SIZE, 20_000), 400, 'shows/01.json: the file is damaged'],
    [patched(deflated, 'music/02.wav', SIZE, 1e6), 400, 'music/02.wav: the file is damaged'],
    [patched(deflated, 'music/01.wav', SIZE, 65e6), 413, 'music/01.wav: over the limit of 64 MB'],
    [patched(manySongs, 'music/01.wav', SIZE, 60e6), 413, 'over the limit of 512 MB'],
    [patched(manySongs, 'shows/01.json', SIZE, 30e6), 413, 'over the limit of 100 MB'],
    [patched(deflated, 'event.json', SIZE, 2e6), 413, 'event.json: over the limit'],
    [patched(deflated, 'log.jsonl', SIZE, 4e9), 413, 'log.jsonl: over the limit'],
    [patched(deflated, 'log.jsonl', FLAGS, 1, 2), 400, 'password'],
    [patched(deflated, 'log.jsonl', METHOD, 9, 2), 400, 'other than Deflate'],
    [Buffer.from(twice, 'latin1'), 400, 'music/01.wav: it is in the file twice'],
    [withFiles({ 'old/event.json': Buffer.from('{}') }), 400, 'more than one event'],
    [
      withFiles(Object.fromEntries(repeated(1000, (at) => [`f${at}`, Buffer.alloc(0)]))),
      413,
      'over 1000 entries',
    ],
    [edited(file, ({ files }) => delete files['music/02.wav']), 400, 'music/02.wav: it is missing'],
    [withFiles({ 'event.json': Buffer.from('{') }), 400, 'event.json: it is not valid JSON'],
    [withFiles({ 'event.json': Buffer.from('"Zoé"', 'latin1') }), 400, 'event.json: it is not text in UTF-8'],
    [withFiles({ 'log.jsonl': Buffer.alloc(0) }), 400, 'log.jsonl: it is empty'],
    [withFiles({ 'log.jsonl': Buffer.alloc(1e6, 'x') }), 413, 'log.jsonl:1: .* characters in a line'],
    [withFiles({ 'log.jsonl': Buffer.alloc(1e6 + 1, '\n') }), 413, 'over 1000000 lines'],
    [withFiles({ 'music/02.wav': Buffer.from('<html>') }), 400, 'music/02.wav: it is not music'],
    [withFiles({ 'music/02.wav': Buffer.alloc(0) }), 400, 'music/02.wav: it is not music'],
    [withFiles({ 'logo.png': Buffer.from('<svg/>') }), 400, 'logo.png: The logo is not a picture'],
    [withFiles({ 'shows/02.json': Buffer.from('{}') }), 400, 'shows/02.json: Not a valid Enryu show'],
  ])
    await expectRefusal(bytes, status, cause);
});

test('a field that the product would not have made is refused by its name', async () => {
  const { file, expectRefusal } = await prepare();
  for (const [change, cause, status = 400] of [
    [({ manifest }) => Object.assign(manifest, { version: 2, numbers: 0 }), 'a newer Enryu .* version 2'],
    [({ manifest }) => (manifest.format = 'enryu-show'), 'not a saved Enryu event'],
    [({ manifest }) => (manifest.code = 'demo'), 'Unrecognized key'],
    [({ manifest }) => (manifest.settings.cooldown = -1), 'settings.cooldown'],
    [({ manifest }) => (manifest.access = { kind: 'passphrase', hash: '' }), 'access.hash'],
    [({ manifest }) => delete manifest.access, 'access'],
    [({ manifest }) => (manifest.numbers = repeated(51, () => 0)), 'numbers: Too big'],
    [({ manifest }) => (manifest.numbers[1].id = 'main'), 'the same id'],
    [({ manifest }) => (manifest.numbers[1].gap = 1e9), 'numbers.1.gap'],
    [({ manifest }) => (manifest.number = 'gone'), 'no such number'],
    [({ manifest }) => (manifest.transport.position = 1e300), 'transport.position'],
    [({ manifest }) => (manifest.tick = 1e15), 'tick'],
    [({ manifest }) => (manifest.nextId = 2 ** 31), 'nextId'],
    [({ manifest }) => (manifest.wind.mean.x = 1000), 'wind.mean.x'],
    [({ manifest }) => (manifest.physics.version = 2), 'physics.version'],
    [({ manifest }) => (manifest.physics.rigs.coil.cordStiffness = 1e12), 'dragon cannot fly'],
    [({ manifest }) => (manifest.physics.shell.fuseSeconds = 500), 'cannot fly'],
    [({ manifest }) => (manifest.physics.recipes.willow.body = 'canopies'), 'willow cannot fly'],
    [({ manifest }) => (manifest.nextId = 2), 'not below nextId'],
    [({ manifest }) => (manifest.tick = 1), 'later than the event was saved'],
    [({ launches }) => (launches[1].id = launches[0].id), 'id is out of order'],
    [({ launches }) => (launches[1].time = 0), 'time is out of order'],
    [({ launches }) => (launches[0].effect = 'constructor'), 'launch.effect'],
    [({ launches }) => delete launches[0].colors, 'launch.colors'],
    [({ log }) => (log[0].sun.elevation = 0), 'log.jsonl:1, sun.elevation'],
    [crowd, 'launches in the sky at once', 413],
  ])
    await expectRefusal(edited(file, change), status, cause);
});

test('a file with any byte changed is refused, or opens as an event that runs', async () => {
  const { site, file } = await prepare();
  // Half of the changes fall in the zip's directory.
  const place = fc.oneof(
    fc.nat(file.length - 1),
    fc.integer({ min: file.length - 500, max: file.length - 1 }),
  );
  await fc.assert(
    fc.asyncProperty(place, fc.integer({ min: 1, max: 255 }), async (at, bits) => {
      const answer = await postFile(site, file.with(at, file[at] ^ bits));
      if (answer.status === 201) expect((await hostIn(site, answer).view()).numbers).toHaveLength(2);
      else expect(answer.body.error).toMatch(/^Not opened/);
    }),
    { seed: 1, numRuns: 30 },
  );
});

test('a body that states too great a length is refused unread, and uploads that break off free their places', async () => {
  const { site, file } = await prepare();
  function begin(length) {
    const headers = { 'Content-Type': 'application/zip', 'Content-Length': length, Expect: '100-continue' };
    return request(`${site.url}/api/event-files`, { method: 'POST', agent: false, headers }).on(
      'error',
      () => {},
    );
  }
  const oversize = begin(EVENT_FILE_BYTES + 1);
  const [response] = await once(oversize, 'response');
  expect([response.statusCode, (await json(response)).error]).toEqual([
    413,
    expect.stringContaining('800 MB'),
  ]);
  oversize.destroy();

  const stalled = repeated(4, () => begin(1e6));
  await Promise.all(stalled.map((upload) => once(upload, 'continue')));
  expect((await postFile(site, file)).status).toBe(429);
  for (const upload of stalled)
    upload.write(Buffer.concat([file, Buffer.alloc(300_000)]), () => upload.destroy());
  await expect
    .poll(async () => (await postFile(site, file)).status, { timeout: 30_000, interval: 400 })
    .toBe(201);
});
