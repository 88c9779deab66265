import { expect, test } from 'vitest';
import { JitterBuffer } from '../../../client/audio/megaphone/jitter-buffer.ts';
import { Resampler } from '../../../client/audio/megaphone/resampler.ts';
import { SpeechDecoder } from '../../../client/audio/megaphone/speech-decoder.ts';
import { SpeechEncoder } from '../../../client/audio/megaphone/speech-encoder.ts';
import { joinFrames, splitFrames } from '../../../shared/protocol/megaphone.ts';

const toneAt = (rate, first, length) =>
  Float32Array.from({ length }, (_, at) => 0.5 * Math.sin((2 * Math.PI * 440 * (first + at)) / rate));

test.each([
  [44_100, 48_000],
  [48_000, 44_100],
  [16_000, 48_000],
])('a tone goes from %i Hz to %i with no seam between blocks', (from, to) => {
  const resampler = new Resampler(from, to);
  const output = Array.from({ length: 50 }, (_, block) => [
    ...resampler.convert(toneAt(from, 333 * block, 333)),
  ]).flat();
  // It is two input samples late.
  const wanted = toneAt(to, (-2 * to) / from, output.length);
  expect(Math.abs(output.length - (50 * 333 * to) / from)).toBeLessThan(2);
  expect(Math.max(...output.map((sample, at) => Math.abs(sample - wanted[at])).slice(20))).toBeLessThan(
    0.001,
  );
});

test('what is encoded passes the server’s check, and is decoded at its pitch and length, with silence for a lost frame', async () => {
  const encoder = await SpeechEncoder.create(44_100);
  const frames = Array.from({ length: 100 }, (_, block) =>
    encoder.encode(toneAt(44_100, 1024 * block, 1024)),
  ).flat();
  const samples = await new SpeechDecoder(24_000).decode(
    splitFrames(joinFrames([...frames, new Uint8Array()])),
  );
  const second = samples.subarray(24_000, 48_000);

  expect([frames.length, samples.length]).toEqual([116, 117 * 480]);
  expect(second.filter((sample, at) => sample >= 0 && second[at - 1] < 0).length).toBeCloseTo(440, -0.5);
  expect(Math.max(...second)).toBeCloseTo(0.5, 0.7);
  expect(new Set(samples.slice(-480))).toEqual(new Set([0]));
});

/** Packets of 0.1 s that arrive at these times. Gives how long after it was sent each begins to play. */
function delaysOf(arrivalOf, isQuiet = (index) => index % 5 === 0) {
  const buffer = new JitterBuffer();
  return Array.from(
    { length: 200 },
    (_, index) => buffer.place(arrivalOf(index / 10), 0.1, isQuiet(index)) - index / 10,
  );
}

test('packets that come unevenly, or in bursts to a slow page, play without a gap', () => {
  for (const arrivalOf of [
    (sent) => sent + 0.07 * (1 + Math.sin(37 * sent)),
    (sent) => Math.floor(sent) + 1,
  ]) {
    const delays = delaysOf(arrivalOf);
    expect(Math.max(...delays) - Math.min(...delays)).toBeLessThan(1e-6);
  }
});

const afterStall = (sent) => (sent > 2 && sent < 6 ? 6 : sent);

test('the delay that a stall leaves is shed, in pauses where there are any', () => {
  expect(delaysOf(afterStall).at(-1)).toBeLessThan(0.31);
  expect(delaysOf(afterStall, () => false).at(-1)).toBeLessThan(0.61);
});
