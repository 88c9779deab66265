import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { openEvent, wavOf } from '../../support/hosting.ts';

/** 1.5 s of a tone, made with FFmpeg. The WebM file was written as a stream, and so states no length. */
const toneIn = (ending) => readFileSync(new URL(`../../fixtures/tones/tone.${ending}`, import.meta.url));

test("a song's length is read from its sound, in every kind of file that is accepted", async () => {
  const { host } = await openEvent();
  async function lengthOf(file) {
    await host.upload(file);
    return (await host.view()).music.seconds;
  }

  for (const ending of ['mp3', 'aac', 'm4a', 'flac', 'ogg', 'oga', 'opus', 'webm'])
    expect(Math.abs((await lengthOf(toneIn(ending))) - 1.5), ending).toBeLessThan(0.15);
  expect(await lengthOf(wavOf(4))).toBe(4);
  expect(await lengthOf(wavOf(4).subarray(0, 44 + 16_000))).toBe(1);
  expect(await lengthOf(Buffer.concat([Buffer.from('fLaC'), Buffer.alloc(5000, 7)]))).toBe(0);
});
