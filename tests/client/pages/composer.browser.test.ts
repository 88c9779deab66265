import { mkdtemp, rm } from 'node:fs/promises';
import { once } from 'node:events';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import express from 'express';
import { build } from 'vite';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { securityHeaders } from '../../../server/http/headers.ts';
import { REASONS } from '../../../shared/show/compose/compose-error.ts';
import { medianOffset, shareOnBeat } from '../../beats/measures.ts';
import { launchBrowser } from '../../support/browser.ts';
import { fixtureOf, fixtureSong, wavOf } from '../../support/songs.ts';

const OPTIONS = { seed: 1, colors: ['red', 'white'], liveliness: 'lively' };
const silenceOf = (seconds) => wavOf([new Float32Array(seconds * 4000)], 4000, { bits: 8 });

let outDir, server, browser, page;
let downloads = 0;

// The composer alone, under the pages' content security policy.
beforeAll(async () => {
  outDir = await mkdtemp(join(tmpdir(), 'enryu-composer-'));
  const input = join(import.meta.dirname, '../../../client/pages/host/editor/compose/composer.ts');
  const rolldownOptions = {
    input,
    preserveEntrySignatures: 'strict',
    output: { entryFileNames: '[name].js' },
  };
  await build({
    configFile: false,
    logLevel: 'error',
    build: { outDir, emptyOutDir: true, rolldownOptions },
  });

  server = express()
    .use(securityHeaders({ isAlwaysSecure: false, hasRoomsElsewhere: false }), express.static(outDir))
    .get('/', (_, response) => response.send('<title>Composer</title>'))
    .get(
      '/song.:type',
      ({ params }, response) => (
        downloads++,
        response.sendFile(fixtureOf(params.type), { dotfiles: 'allow' })
      ),
    )
    .get('/silence/:seconds', ({ params }, response) => response.type('wav').send(silenceOf(params.seconds)))
    .listen(0, '127.0.0.1');
  await once(server, 'listening');
  browser = await launchBrowser({ webgpu: false });
  page = await browser.newPage();
  await page.goto(`http://127.0.0.1:${server.address().port}/`);
  await page.evaluate(
    `import('/composer.js').then(({ Composer }) => void (globalThis.composer = new Composer()))`,
  );
});

afterAll(async () => {
  await browser?.close();
  server?.close();
  await rm(outDir, { recursive: true, force: true });
});

/** With `abortAt`, it is cancelled once its progress has passed that share. */
const compose = (source, changes = {}, { passage, abortAt = Infinity } = {}) =>
  page.evaluate(
    async (given) => {
      const [shares, controller] = [[], new AbortController()];
      const onProgress = (share) => (shares.push(share), share > given.abortAt && controller.abort());
      const extra = { passage: given.passage, onProgress, signal: controller.signal };
      return globalThis.composer.compose(given.source, given.options, extra).then(
        (composition) => ({ ...composition, shares }),
        ({ name, reason }) => ({ name, reason }),
      );
    },
    { source, options: { ...OPTIONS, ...changes }, passage, abortAt },
  );

test.each(['mp3', 'ogg'])('a show to %s is on the beat, and another needs no download', async (type) => {
  const { beats } = fixtureSong();
  const { show, song, notices, shares } = await compose({ music: `/song.${type}` });
  const times = show.cues.map(({ time }) => time);
  expect(shareOnBeat(times, beats)).toBe(1);
  expect(Math.abs(medianOffset(times, beats))).toBeLessThan(0.008);
  expect([Math.round(song.tempo), Math.round(song.seconds), notices]).toEqual([120, 13, []]);
  expect(shares).toEqual(shares.toSorted((a, b) => a - b));
  expect([shares.length > 4, shares.at(-1)]).toEqual([true, 1]);

  const before = downloads;
  const another = await compose({ music: `/song.${type}` }, { seed: 2 });
  expect(another.show).not.toEqual(show);
  expect([downloads, another.shares]).toEqual([before, [1]]);
});

test('a passage of a show by length is redone in other colours', async () => {
  const { show } = await compose({ seconds: 90 });
  const redone = await compose(
    { seconds: 90 },
    { colors: ['green'] },
    { passage: { from: 30, to: 50, show } },
  );
  const green = redone.show.cues.filter(({ colors }) => colors.includes('green'));
  expect(green.length).toBeGreaterThan(0);
  expect(redone.show.cues.filter((cue) => !green.includes(cue))).toEqual(
    show.cues.filter(({ time }) => time < 30 || time > 50),
  );
});

test('each failure has a reason, and it works again after being cancelled', async () => {
  expect(await compose({ music: '/silence/12' })).toEqual({ name: 'ComposeError', reason: REASONS.silent });
  expect((await compose({ music: '/silence/3000' })).reason).toEqual(REASONS.tooLong);
  expect((await compose({ music: '/composer.js' })).reason).toEqual(REASONS.undecodable);
  expect((await compose({ music: '/none' })).reason.en).toContain('could not be downloaded');
  expect((await compose({ seconds: 2 })).reason).toEqual(REASONS.badLength);

  for (const abortAt of [0, 0.3])
    expect((await compose({ music: '/song.flac' }, {}, { abortAt })).name).toBe('AbortError');
  expect((await compose({ music: '/song.flac' })).show.cues.length).toBeGreaterThan(10);
});
