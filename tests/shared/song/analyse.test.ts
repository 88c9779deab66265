import { expect, test } from 'vitest';
import { createRandom } from '../../../shared/math/random.ts';
import { REASONS } from '../../../shared/show/compose/compose-error.ts';
import { SAMPLE_RATE } from '../../../shared/song/sample-rate.ts';
import { barsOf, beatsOf } from '../../../shared/song/song.ts';
import { fMeasure, medianOffset, shareNear, shareOnBeat } from '../../beats/measures.ts';
import { listenTo, makeBabble, makeSong } from '../../support/songs.ts';

const soundOf = (seconds, sampleAt) =>
  new Float32Array(seconds * SAMPLE_RATE).map((_, at) => sampleAt(at / SAMPLE_RATE));

test.each([
  ['90 a minute', { tempo: 90, form: 'verse:4 chorus:4' }],
  ['150 a minute', { tempo: 150 }],
  ['swing', { swing: 2 / 3 }],
  ['a waltz', { meter: 3, tempo: 132 }],
  ['a tempo that rises by a quarter', { tempo: (share) => 100 + 25 * share }],
  ['a tempo that wavers', { tempo: (share) => 120 + 6 * Math.sin(12 * share) }],
  ['a sudden change of tempo', { tempo: (share) => (share < 0.5 ? 100 : 140) }],
  ['a quiet start with no drums', { form: 'intro:6 chorus:6' }],
  ['long silences at both ends', { form: 'chorus:8', lead: 9, tail: 12 }],
])('the beats, the downbeats and the last hit are found in %s', (_, options) => {
  const { samples, beats, downbeats } = makeSong(options);
  const song = listenTo(samples);
  expect(fMeasure(beatsOf(song), beats)).toBeGreaterThan(0.95);
  expect(shareNear(beatsOf(song), beats, 0.025)).toBeGreaterThan(0.9);
  expect(Math.abs(medianOffset(beatsOf(song), beats))).toBeLessThan(0.005);
  expect(
    fMeasure(
      barsOf(song).map((bar) => bar.beats[0]),
      downbeats,
    ),
  ).toBeGreaterThan(0.9);
  expect(Math.abs(song.lastHit - beats.at(-1))).toBeLessThan(0.02);
});

test.each([62, 196])('at %i a minute the beats found are true beats or half beats', (tempo) => {
  const { samples, beats } = makeSong({ tempo, form: tempo < 100 ? 'chorus:6' : 'chorus:16' });
  expect(shareOnBeat(beatsOf(listenTo(samples)), beats)).toBeGreaterThan(0.95);
});

test.each([0.25, 0.333])('a loud cymbal %f s after each beat does not draw it off the bass drum', (delay) => {
  const random = createRandom(2);
  const song = listenTo(
    soundOf(16, (time) => {
      const [beat, offBeat] = [time % 0.5, (time + 0.5 - delay) % 0.5];
      const drum = Math.min(1, 100 * beat) * Math.exp(-25 * beat) * Math.sin(2 * Math.PI * 70 * beat);
      return 0.5 * drum + 0.5 * Math.exp(-40 * offBeat) * (random() - 0.5);
    }),
  );
  const beats = Array.from({ length: 32 }, (_, beat) => beat / 2);
  expect(fMeasure(beatsOf(song), beats)).toBeGreaterThan(0.9);
});

test('sections begin where the parts do, repeats share a label, and the chorus is the loudest', () => {
  const { samples, parts } = makeSong({ form: 'intro:4 verse:8 chorus:8 verse:8 chorus:8', tempo: 126 });
  const { sections, tempo } = listenTo(samples);
  expect(tempo).toBeCloseTo(126, 0);
  expect(sections.map(({ label }) => label)).toEqual([0, 1, 2, 1, 2]);
  for (const [index, { bars }] of sections.entries())
    expect(bars[0].beats[0]).toBeCloseTo(parts[index].time, 1);
  const [intro, verse, chorus] = sections.map(({ energy }) => energy);
  expect([intro < verse, verse < chorus, chorus > 0.95]).toEqual([true, true, true]);
});

test('the bars of a rest are silent', () => {
  const bars = barsOf(listenTo(makeSong({ form: 'chorus:4 rest:2 chorus:4' }).samples));
  expect(bars.flatMap(({ isSilent }, index) => (isSilent ? [index] : []))).toEqual([4, 5]);
});

test('antiphase, a low level and stray NaNs leave the beats as they are', () => {
  const { samples, beats } = makeSong({ form: 'chorus:6' });
  for (const channels of [
    [samples, samples.map((sample) => -sample)],
    [samples.map((sample) => sample / 100)],
    [samples.map((sample, at) => (at % 9999 === 0 ? NaN : sample))],
  ])
    expect(fMeasure(beatsOf(listenTo(...channels)), beats)).toBeGreaterThan(0.95);
});

test('a song that is cut off ends on its last beat, and not on the cut', () => {
  const { samples, beats } = makeSong({ form: 'chorus:8' });
  const cut = samples.subarray(0, Math.round((beats[24] + 0.18) * SAMPLE_RATE));
  expect(listenTo(cut).lastHit).toBeCloseTo(beats[24], 1);
});

test('speech, noise and a held note have no tempo, but bars all through', () => {
  const random = createRandom(1);
  for (const samples of [
    makeBabble(20),
    soundOf(20, () => random() - 0.5),
    soundOf(20, (time) => Math.sin(2000 * time)),
  ]) {
    const song = listenTo(samples);
    expect(song.tempo).toBeUndefined();
    expect(beatsOf(song).length).toBeGreaterThan(15);
    expect(song.lastHit).toBeGreaterThan(17);
  }
});

test('silence, a short sound and a long one are refused with their reasons', () => {
  const random = createRandom(1);
  expect(() => listenTo(new Float32Array(1210 * SAMPLE_RATE))).toThrow(REASONS.tooLong.en);
  expect(() => listenTo(soundOf(12, () => 0))).toThrow(REASONS.silent.en);
  expect(() => listenTo(soundOf(12, () => 1e-4 * (random() - 0.5)))).toThrow(REASONS.silent.en);
  expect(() => listenTo(soundOf(12, (time) => (time < 4 ? random() - 0.5 : 0)))).toThrow(REASONS.tooShort.en);
});
