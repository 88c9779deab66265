import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { logOfShow } from '../../../client/pages/bench/skies.ts';
import { FIRST_VIEW } from '../../../client/render/first-view.ts';
import { effectOf, takesSpin } from '../../../shared/effects/catalogue.ts';
import { COLOR_NAMES } from '../../../shared/effects/colors.ts';
import { REASONS } from '../../../shared/show/compose/compose-error.ts';
import { composeShow } from '../../../shared/show/compose/compose.ts';
import { LIVELINESS, PALETTES } from '../../../shared/show/compose/options.ts';
import { plainSong } from '../../../shared/show/compose/plain-song.ts';
import { composeStarmine } from '../../../shared/show/compose/starmine.ts';
import { loadWarnings } from '../../../shared/show/crowding.ts';
import { AFTERNOON } from '../../../shared/show/examples/afternoon.ts';
import { readShowJson, writeShowJson } from '../../../shared/show/files/show-json.ts';
import { cueOf, showOf } from '../../../shared/show/show.ts';
import { replaySky } from '../../../shared/sky/replay.ts';
import { createPose } from '../../../shared/sky/view.ts';
import { beatsOf } from '../../../shared/song/song.ts';
import { range } from '../../../shared/song/statistics.ts';
import { shareNear, shareOnBeat } from '../../beats/measures.ts';
import { listenTo, makeSong } from '../../support/songs.ts';

const USUAL = { seed: 1, colors: PALETTES.rainbow, liveliness: 'lively' };
const TEMPO = 124;
const RUNS = { seed: 7, numRuns: 60 };

const anyOptions = fc.record({
  seed: fc.nat(),
  colors: fc.shuffledSubarray(COLOR_NAMES, { minLength: 1 }),
  liveliness: fc.constantFrom(...LIVELINESS),
});

const anySong = fc
  .record({
    tempo: fc.integer({ min: 50, max: 220 }),
    meter: fc.constantFrom(3, 4),
    parts: fc.array(fc.tuple(fc.integer({ min: 1, max: 20 }), fc.nat(3), fc.nat(10)), {
      minLength: 1,
      maxLength: 8,
    }),
  })
  .map(({ tempo, meter, parts }) => {
    let beat = 0;
    const sections = parts.map(([bars, label, tenths]) => ({
      label,
      energy: tenths / 10,
      bars: range(0, bars).map(() => ({
        beats: range(0, meter).map(() => (60 * beat++) / tempo),
        isSilent: false,
      })),
    }));
    const lastHit = beatsOf({ sections }).at(-1);
    return { seconds: lastHit + 2, tempo, sections, lastHit };
  });

const between = (cues, from, to) => cues.filter(({ time }) => time >= from && time < to);
const isDragon = ({ effect }) => effect.includes('dragon');
const looksOf = ({ time, effect, size, colors, position, aim, spin }, side = 1) =>
  [
    time,
    effect,
    size,
    colors,
    side * position[0],
    side * (aim?.x ?? 0),
    aim?.z,
    takesSpin(effect) && position[0] !== 0 && side * spin,
  ].join();
const figureOf = (section) =>
  section.map((cue) => looksOf({ ...cue, time: Math.round((TEMPO / 60) * (cue.time - section[0].time)) }));
const colorsOf = (section) => new Set(section.flatMap(({ colors }) => colors));
const showWith = (changes) => composeShow(plainSong(180), { ...USUAL, ...changes });

function expectSound(show, { colors }) {
  expect(loadWarnings(show)).toEqual([]);
  expect(readShowJson(JSON.parse(writeShowJson(show)))).toEqual(show);
  expect(show.cues.map((cue) => looksOf(cue, -1)).toSorted()).toEqual(
    show.cues.map((cue) => looksOf(cue)).toSorted(),
  );
  const faulty = show.cues.filter(({ effect, colors: used, position: [x, y, z] }) => {
    const [fewest, most] = effectOf(effect).colorCount;
    const isInLane = [0, 30, 60, 100, 150].includes(Math.abs(x)) && y === 0 && z === 0;
    return (
      !isInLane || used.length < fewest || used.length > most || used.some((color) => !colors.includes(color))
    );
  });
  expect(faulty).toEqual([]);
}

test('any show fits the sky, is symmetrical, keeps to its lanes, colours and beats, and ends on the last hit', () => {
  const property = fc.property(anySong, anyOptions, (song, options) => {
    const show = composeShow(song, options);
    expectSound(show, options);
    expect(
      shareNear(
        show.cues.map(({ time }) => time),
        beatsOf(song),
        0.001,
      ),
    ).toBe(1);
    expect(show.cues.at(-1).time).toBeCloseTo(song.lastHit, 2);
    expect(between(show.cues, song.lastHit - 0.01, Infinity).map(({ size }) => size)).toContain(5);
  });
  fc.assert(property, RUNS);
});

test('any starmine is as sound, and bursts from its start to its end', () => {
  const property = fc.property(
    fc.nat(500),
    fc.integer({ min: 3, max: 60 }),
    anyOptions,
    (from, seconds, options) => {
      const cues = composeStarmine(from, seconds, options);
      expectSound(showOf(cues), options);
      expect([cues[0].time, cues.at(-1).time]).toEqual([from, from + seconds]);
      expect(cues.length).toBeGreaterThan(0.7 * seconds);
    },
  );
  fc.assert(property, RUNS);
});

test('every burst, as flown in the usual breeze, is inside the first view of a 4:3 screen', () => {
  const { eye, pitch, field } = FIRST_VIEW;
  const top = Math.tan((field * Math.PI) / 360);
  for (const [seed, liveliness] of LIVELINESS.entries()) {
    const { dragons, shells } = replaySky(
      logOfShow(composeShow(plainSong(150), { ...USUAL, seed, liveliness })),
    );
    expect(shells.length).toBeGreaterThan(50);
    for (const flight of [...dragons, ...shells]) {
      const pose = createPose();
      expect(flight.poseAt(pose, Math.max(flight.firedAt, flight.burstAt - 0.02))).toBe(true);
      const [x, y, ahead] = [pose.payload.x - eye.x, pose.payload.y - eye.y, eye.z - pose.payload.z];
      const depth = ahead * Math.cos(pitch) + y * Math.sin(pitch);
      const up = y * Math.cos(pitch) - ahead * Math.sin(pitch);
      expect(Math.abs(up / depth)).toBeLessThan(top);
      // Mines and streamers stand nearer, and are held to a wide screen.
      expect(Math.abs(x / depth)).toBeLessThan(top * (y < 20 ? 16 / 9 : 4 / 3));
    }
  }
});

test('a show to a recording is on its true beats, with dragons in the hush and the same figures in each chorus', () => {
  const { samples, beats, parts } = makeSong({
    form: 'intro:8 chorus:8 verse:8 chorus:8 verse:8',
    tempo: TEMPO,
  });
  const song = listenTo(samples);
  const { cues, markers } = composeShow(song, USUAL);
  const [intro, chorus, verse, again] = parts.map(({ time }, index) =>
    between(cues, time - 0.1, parts[index + 1]?.time - 0.1),
  );

  expect(
    shareOnBeat(
      cues.map(({ time }) => time),
      beats,
    ),
  ).toBeGreaterThan(0.98);
  expect(cues.at(-1).time).toBeCloseTo(beats.at(-1), 1);
  expect(markers.length).toBe(41);
  expect(intro.filter(isDragon).length).toBeGreaterThanOrEqual(5);
  expect(chorus.filter(isDragon)).toEqual([]);
  expect(chorus.length).toBeGreaterThan(verse.length);
  expect(figureOf(again)).toEqual(figureOf(chorus));
  expect(colorsOf(chorus).isDisjointFrom(colorsOf(verse))).toBe(true);
});

test('dragons burn all through a long quiet passage, and nothing bursts in a silence', () => {
  const plain = plainSong(240);
  const bars = plain.sections
    .flatMap((section) => section.bars)
    .map((bar, index) => ({ ...bar, isSilent: index >= 70 && index < 80 }));
  const sections = [
    { label: 0, energy: 0, bars: bars.slice(0, 60) },
    { label: 1, energy: 1, bars: bars.slice(60) },
  ];
  const { cues } = composeShow({ ...plain, sections }, USUAL);
  for (const time of range(1, 120)) expect(between(cues, time - 30, time).some(isDragon)).toBe(true);
  expect(between(cues, 140, 160)).toEqual([]);
});

test('the seed alone decides among shows, and a livelier one has more shells', () => {
  expect(showWith({})).toEqual(showWith({}));
  expect(showWith({ seed: 2 })).not.toEqual(showWith({}));
  const [calm, lively, wild] = LIVELINESS.map((liveliness) => showWith({ liveliness }).cues.length);
  expect([lively > 1.2 * calm, wild > 1.2 * lively]).toEqual([true, true]);
});

test('a passage is replaced, the rest stays, and together they fit the sky', () => {
  const show = { ...AFTERNOON, markers: [3, 50.5] };
  const property = fc.property(
    fc.nat(160),
    fc.integer({ min: 16, max: 60 }),
    anyOptions,
    (from, seconds, options) => {
      const { cues, markers } = composeShow(plainSong(180), options, { from, to: from + seconds, show });
      const isOutside = ({ time }) => time < from || time > from + seconds;
      expect(cues.filter(isOutside)).toEqual(show.cues.filter(isOutside));
      expect(markers).toEqual(show.markers);
      expect(loadWarnings({ cues, markers })).toEqual([]);
      const added = cues.filter((cue) => !isOutside(cue));
      expect(added.length).toBeGreaterThan(0);
      expect(added.filter((cue) => show.cues.includes(cue))).toEqual([]);
    },
  );
  fc.assert(property, RUNS);
});

test('what cannot be composed is refused with its reason', () => {
  const song = plainSong(60);
  const full = showOf(range(0, 36).map(() => cueOf(25, 'dragon')));
  expect(() => composeShow(song, USUAL, { from: 26, to: 40, show: full })).toThrow(REASONS.fullPassage.en);
  expect(() => composeShow(song, USUAL, { from: 70, to: 90, show: full })).toThrow(
    'before the end at 1:00.0',
  );
  expect(() => composeShow(song, { ...USUAL, colors: [] })).toThrow(REASONS.noColors.en);
  for (const seconds of [9, 1201, NaN]) expect(() => plainSong(seconds)).toThrow(REASONS.badLength.en);
});
