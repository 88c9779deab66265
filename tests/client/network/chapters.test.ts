import { expect, test } from 'vitest';
import { ActiveStretches } from '../../../client/network/feed/active-stretches.ts';
import { Playback } from '../../../client/network/feed/playback.ts';
import { STOPPED } from '../../../shared/show/transport.ts';
import { logOf } from '../../support/skies.ts';

const playing = (time, position = 0, number = undefined) => ({
  time,
  number,
  transport: { state: 'playing', position, at: time, from: 0 },
});
const stopped = (time, number = undefined) => ({ time, number, transport: STOPPED });
const salutes = (...times) => times.map((time) => ({ time, effect: 'salute' }));
const round = (calledAt, title) => ({ kind: 'entry', place: 1, title, name: 'Hana', calledAt });
const numbers = ['main', 'two'].map((id) => ({ id, title: id, credit: '' }));
const outline = ({ chapters }) => chapters.map(({ kind, title }) => title || kind);

test('a replay opens on the first number, however long the guests fired before it, and cuts the waits between them', () => {
  const replay = {
    log: logOf([{ time: 10 }, { time: 120 }, { time: 220 }, ...salutes(301, 315, 330, 344), { time: 500 }]),
    stagings: [stopped(0), playing(300)],
    numbers,
    firedBy: { guest: [1, 2, 3, 8], host: [], contest: [] },
  };
  const stretches = new ActiveStretches(replay);
  const playback = new Playback(replay, stretches, () => 0);

  expect(outline(stretches)).toEqual(['guests', 'main', 'guests']);
  expect(playback.now()).toBeCloseTo(298);
  expect(playback.position).toBeCloseTo(3 * 45.6);
  expect(playback.chapter).toMatchObject({ kind: 'number', billing: { place: 1, count: 2 } });
  expect(stretches.timeAt(playback.chapter.zeroAt)).toBeCloseTo(300);
  expect(playback.sky.isShowOn).toBe(true);
  expect(playback.sky.dragons.map(({ isByGuest }) => isByGuest)).toEqual([true]);
  expect(stretches.chapters.reduce((sum, { seconds }) => sum + seconds, 0)).toBeCloseTo(stretches.seconds);
});

test('a pause stays within its chapter, a false start is passed over, and a shell fired by hand makes no number', () => {
  const paused = { time: 210, transport: { state: 'paused', position: 10, at: 210, from: 0 } };
  const replay = {
    log: logOf(salutes(101, 201, 205, 402, 520, 601)),
    stagings: [
      playing(100),
      stopped(103),
      playing(200),
      paused,
      playing(400, 10),
      playing(500, 0, 'two'),
      playing(600, 0, 'two'),
    ],
    numbers,
    firedBy: { guest: [], host: [5], contest: [] },
  };
  const stretches = new ActiveStretches(replay);
  expect(outline(stretches)).toEqual(['main', 'main', 'guests', 'two']);
  expect(stretches.timeAt(stretches.opensAt)).toBeCloseTo(198);
  expect(stretches.seconds).toBeLessThan(90);
});

test('each round of a contest that flew is a chapter, and what else must be shown is not cut', () => {
  const replay = {
    log: logOf(salutes(110, 115, 310)),
    stagings: [playing(0)],
    rounds: [round(100, 'Spring'), round(200, 'Cut short'), round(300, 'Autumn')],
    firedBy: { guest: [], host: [], contest: [1, 2, 3] },
  };
  const stretches = new ActiveStretches(replay, [{ time: 1000, seconds: 20 }]);
  expect(outline(stretches)).toEqual(['Spring', 'Autumn', 'guests']);
  expect([stretches.opensAt, stretches.timeAt(stretches.seconds - 20)]).toEqual([0, expect.closeTo(1000)]);
});

test('a trial of a later number is not where a replay opens, and a song with no fireworks is a chapter', () => {
  const replay = {
    log: logOf(salutes(101)),
    stagings: [playing(100, 0, 'two'), stopped(108, 'two'), playing(500), stopped(600)],
    numbers: [{ ...numbers[0], musicSeconds: 60 }, numbers[1]],
  };
  const stretches = new ActiveStretches(replay);
  expect(outline(stretches)).toEqual(['two', 'main']);
  expect([stretches.timeAt(stretches.opensAt), stretches.chapters[1].seconds]).toEqual(
    [500, 60].map((each) => expect.closeTo(each)),
  );
});
