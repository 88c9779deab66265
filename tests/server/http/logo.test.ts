import { readFileSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { crc32 } from 'node:zlib';
import { expect, test } from 'vitest';
import { LOGO_LIMITS, checkLogo } from '../../../server/event/logo.ts';
import { newFolder } from '../../support/folders.ts';
import { hostWith, openEvent } from '../../support/hosting.ts';
import { LOGOS, pngOf } from '../../support/logos.ts';
import { until } from '../../support/rooms.ts';

const FOLDER = join(import.meta.dirname, '../../fixtures/logos');
const fixture = (name) => readFileSync(join(FOLDER, name));
const TYPES = { png: 'image/png', jpg: 'image/jpeg', webp: 'image/webp' };

/** Its head claims another size, and has the right checksum. */
function resizedPng(width, height) {
  const png = pngOf(8, 8);
  png.writeUInt32BE(width, 16);
  png.writeUInt32BE(height, 20);
  png.writeUInt32BE(crc32(png.subarray(12, 29)), 29);
  return png;
}

test.each(readdirSync(FOLDER))('%s passes whole, and is refused wherever it is cut', async (name) => {
  const bytes = fixture(name);
  expect(await checkLogo(bytes)).toEqual({ type: TYPES[name.split('.')[1]] });
  for (let length = 0; length < bytes.length; length++)
    await expect(checkLogo(bytes.subarray(0, length)), `${length}`).rejects.toMatchObject({ status: 415 });
});

const behind = (name, length) =>
  Buffer.concat([fixture(name).subarray(0, length), Buffer.from('<p>'.repeat(400))]);

test.each([
  ['an SVG', LOGOS.crest.buffer, 415, 'not a picture'],
  ['a page behind a PNG’s head', behind('palette.png', 33), 415, 'PNG file is damaged'],
  ['a page behind a JPEG’s head', behind('baseline.jpg', 20), 415, 'JPEG file is damaged'],
  ['a page behind a WebP’s head', behind('lossy.webp', 20), 415, 'WebP file is damaged'],
  ['a PNG with too few rows', resizedPng(8, 9), 415, 'damaged'],
  ['a PNG with too many rows', resizedPng(8, 7), 415, 'damaged'],
  ['a PNG of no width', resizedPng(0, 8), 415, 'damaged'],
  ['a PNG that claims a billion pixels', resizedPng(40_000, 25_000), 413, '40000 × 25000'],
  ['one pixel too wide', pngOf(LOGO_LIMITS.side + 1, 1), 413, '4096 × 4096'],
  ['one byte too long', Buffer.concat([pngOf(1, 1)], LOGO_LIMITS.bytes + 1), 413, '5 MB'],
])('%s is refused in both languages', async (_name, bytes, status, cause) => {
  await expect(checkLogo(bytes)).rejects.toMatchObject({
    status,
    reason: { en: expect.stringContaining(cause), ja: expect.stringContaining('ロゴ') },
  });
});

test('a logo at both limits passes', async () => {
  const bytes = Buffer.concat([pngOf(LOGO_LIMITS.side, 2)], LOGO_LIMITS.bytes);
  expect(await checkLogo(bytes)).toEqual({ type: 'image/png' });
});

test('a logo reaches guests, is public under its own type, outlasts a restart, and goes when replaced', async () => {
  const { site, host, restart } = await openEvent({ passphrase: 'tamaya' }, { data: newFolder() });
  const { connection } = await host.join('Hana', 'tamaya');
  const stranger = hostWith(site, host.code, 'wrong');
  const linkedLogo = async () => (await stranger.call('GET', '')).body.logo;
  const picture = fixture('alpha.webp');

  const { logo } = (await host.call('PUT', '/logo', picture, { 'Content-Type': 'text/html' })).body;
  await until(() => connection.info.logo === logo);
  expect((await stranger.call('PUT', '/logo', pngOf(1, 1))).status).toBe(401);
  expect((await stranger.call('DELETE', '/logo')).status).toBe(401);
  expect((await host.call('PUT', '/logo', LOGOS.crest.buffer)).status).toBe(415);
  expect((await host.call('PUT', '/logo', Buffer.alloc(LOGO_LIMITS.bytes + 1))).status).toBe(413);

  await restart();
  expect(await linkedLogo()).toBe(logo);
  const response = await fetch(site.url + logo);
  expect(Object.fromEntries(response.headers)).toMatchObject({
    'content-type': 'image/webp',
    'cache-control': 'public, max-age=31536000, immutable',
    'x-content-type-options': 'nosniff',
  });
  expect(Buffer.from(await response.arrayBuffer())).toEqual(picture);
  expect((await fetch(site.url + logo.replace(host.code, 'quiet'))).status).toBe(404);

  const next = (await host.call('PUT', '/logo', pngOf(1, 1))).body.logo;
  const statuses = () => Promise.all([logo, next].map(async (path) => (await fetch(site.url + path)).status));
  expect(await statuses()).toEqual([404, 200]);
  expect((await host.call('DELETE', '/logo')).status).toBe(204);
  expect([await statuses(), await linkedLogo()]).toEqual([[404, 404], undefined]);
});
