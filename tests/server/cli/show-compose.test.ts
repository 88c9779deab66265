import { readFileSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { REASONS } from '../../../shared/show/compose/compose-error.ts';
import { importShow } from '../../../shared/show/files/import-show.ts';
import { medianOffset, shareOnBeat } from '../../beats/measures.ts';
import { newFolder } from '../../support/folders.ts';
import { mp4Of, withId3 } from '../../support/music-files.ts';
import { fixtureOf, fixtureSong, makeBabble, makeSong, wavOf } from '../../support/songs.ts';
import { runInProcess } from './run-in-process.ts';

const compose = (...args) => runInProcess(['show', 'compose', ...args]);

/** The name says nothing of the content. */
function fileOf(bytes) {
  const path = join(newFolder(), 'song.bin');
  writeFileSync(path, bytes);
  return path;
}

async function expectOnBeat(path, beats) {
  const { code, stdout, stderr } = await compose(path);
  expect([code, stderr]).toEqual([0, '']);
  const times = JSON.parse(stdout).cues.map(({ time }) => time);
  expect(shareOnBeat(times, beats)).toBe(1);
  // An MP3 whose delay stayed in would be 138 ms late at this rate.
  expect(Math.abs(medianOffset(times, beats))).toBeLessThan(0.008);
  expect(times.at(-1)).toBeCloseTo(beats.at(-1), 1);
}

test.each(['mp3', 'flac', 'ogg', 'opus'])(
  'a show to %s is on the beat, whatever tag comes first',
  (extension) => expectOnBeat(fileOf(withId3(9000, readFileSync(fixtureOf(extension)))), fixtureSong().beats),
);

test.each([
  { rate: 11_025, bits: 8, sides: [1] },
  { rate: 44_100, bits: 16, sides: [1, -1] },
  { rate: 48_000, bits: 24, sides: [0, 1] },
  { rate: 16_000, bits: 32, sides: [0, 0, 1, 0, 0, 0] },
  { rate: 96_000, bits: 32, sides: [1], isFloat: true },
])('a show to WAV is on the beat: %o', ({ rate, sides, ...format }) => {
  const { samples, beats } = makeSong({ form: 'verse:5', rate, tail: 1 });
  const channels = sides.map((gain) => samples.map((sample) => gain * sample));
  return expectOnBeat(fileOf(wavOf(channels, rate, format)), beats);
});

test('a length takes the place of a song, and the options are followed', async () => {
  const flags = ['--length', '1:30', '--colors', 'festive, Pink', '--liveliness', 'calm'];
  const { stdout } = await compose(...flags, '--format', 'csv');
  const { show, warnings } = await importShow(Buffer.from(stdout), {});
  expect([warnings, show.cues.at(-1).time]).toEqual([[], 90]);
  expect(new Set(show.cues.flatMap(({ colors }) => colors))).toEqual(new Set(['red', 'white', 'pink']));

  const [usual, first, second] = [
    await compose(...flags),
    await compose(...flags, '--seed', '1'),
    await compose(...flags, '--seed', '2'),
  ];
  expect(first.stdout).toBe(usual.stdout);
  expect(second.stdout).not.toBe(usual.stdout);
});

test('speech, and a song whose end is missing, get a show and a warning', async () => {
  const flac = readFileSync(fixtureOf('flac'));
  for (const [bytes, warning] of [
    [wavOf([makeBabble(15)], 22_050), /^warning: No steady beat.*\n$/],
    [flac.subarray(0, Math.floor(0.88 * flac.length)), /^warning: Part of the file is damaged.*\n$/],
  ]) {
    const { code, stdout, stderr } = await compose(fileOf(bytes));
    expect(code).toBe(0);
    expect(stderr).toMatch(warning);
    expect(JSON.parse(stdout).cues.length).toBeGreaterThan(10);
  }
});

async function expectRefusal(args, reason) {
  const { code, stdout, stderr } = await compose(...args);
  expect([code, stdout]).toEqual([1, '']);
  expect(stderr).toMatch(/^error: .*\n$/);
  expect(stderr).toContain(reason);
}

test('a file that is of no use gets one line that says why', async () => {
  const silence = fileOf(wavOf([new Float32Array(12 * 8000)], 8000));
  await expectRefusal([silence], REASONS.silent.en);
  await expectRefusal([silence, '--lang', 'ja'], REASONS.silent.ja);
  await expectRefusal([fileOf('')], 'not an MP3, WAV, FLAC or Ogg file');
  await expectRefusal([fileOf(mp4Of('mp4a'))], 'does not read M4A');
  await expectRefusal([join(newFolder(), 'none.mp3')], 'cannot be read');
  await expectRefusal([newFolder()], 'not a file');
  await expectRefusal(
    [fileOf(wavOf([new Float32Array(1210 * 4000)], 4000, { bits: 8 }))],
    REASONS.tooLong.en,
  );
  truncateSync(silence, 401e6);
  await expectRefusal([silence], 'larger than 400 MB');

  for (const extension of ['mp3', 'flac', 'ogg', 'opus']) {
    const scrambled = readFileSync(fixtureOf(extension)).map((byte, at) =>
      at < 100 ? byte : byte ^ (at * 37),
    );
    await expectRefusal([fileOf(scrambled)], REASONS.undecodable.en);
  }
});

test('so does a wrong option', async () => {
  await expectRefusal([], 'either a song or --length');
  await expectRefusal([fixtureOf('mp3'), '--length', '60'], 'either a song or --length');
  await expectRefusal(['--length', '5'], REASONS.badLength.en);
  await expectRefusal(['--length', '1:75'], 'such as 1:30');
  await expectRefusal(['--length', '60', '--seed', '1.5'], 'whole number');
  await expectRefusal(['--length', '60', '--colors', 'red,gold'], '"gold" is neither');
});
