import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { fillingSquare, shapesOfText, strokeOf } from '../../../client/guest/drawing.ts';
import { shapeFields } from '../../../shared/effects/shape-schema.ts';
import { limitPassed } from '../../../shared/effects/shapes.ts';
import { starAt } from '../../../shared/flight/stars.ts';
import { vec3 } from '../../../shared/math/vector.ts';
import { readShowJson, writeShowJson } from '../../../shared/show/files/show-json.ts';
import { writeCueSheet } from '../../../shared/show/files/write-cue-sheet.ts';
import { spell } from '../../../shared/show/patterns.ts';
import { cueOf, showOf } from '../../../shared/show/show.ts';
import { createLog } from '../../../shared/sky/log.ts';
import { launchesFor, orderOf } from '../../../shared/sky/order.ts';
import { replaySky } from '../../../shared/sky/replay.ts';
import { csv, readGoodShow, readShow } from '../../support/show-files.ts';

const STILL = { mean: vec3(), shear: 0, gustiness: 0 };
const DRAWINGS = fc
  .array(fc.array(fc.tuple(fc.nat(100), fc.nat(100)), { minLength: 1, maxLength: 5 }), {
    minLength: 1,
    maxLength: 6,
  })
  .map((strokes) => strokes.map((points) => points.flat()))
  .filter((strokes) => !limitPassed(strokes));

const burst = (changes, origin = vec3(0, 0, -100)) =>
  replaySky(createLog(1, STILL, launchesFor(orderOf('shape', changes), 1, 0, origin))).shells[0];

/** On a screen on the bank that looks up at the height of the bursts: to the right and up, in metres at their distance. */
function seen({ x, y, z }) {
  const rise = Math.atan2(82, 100);
  const scale = Math.hypot(100, 82) / (y * Math.sin(rise) - z * Math.cos(rise));
  return [x * scale, (y * Math.cos(rise) + z * Math.sin(rise)) * scale];
}

describe('a shape', () => {
  test.each([-90, 0, 90])('fired %i m aside is seen from the bank upright, unmirrored and square', (x) => {
    const shell = burst({ strokes: [[0, 0, 0, 100, 50, 100]] }, vec3(x, 0, -100));
    const [top, ...others] = shell.stars.map((star) => seen(starAt(vec3(), star, star.smokesFrom)));
    const end = seen(starAt(vec3(), shell.stars.at(-1), Infinity));
    expect(end[0] - top[0]).toBeCloseTo(18, -0.5);
    expect(top[1] - end[1]).toBeCloseTo(36, -0.5);
    for (const [right, up] of others)
      expect(Math.min(Math.abs(right - top[0]), Math.abs(up - end[1]))).toBeLessThan(1.5);
  });

  test('of any lines, dots too, has stars that leave the burst, smoke, and go out in time', () => {
    const property = fc.property(DRAWINGS, (strokes) => {
      const { stars, burstAt, burnOutAt } = burst({ strokes, colors: ['red', 'white', 'blue'] });
      expect(stars.length).toBeGreaterThanOrEqual(strokes.length);
      for (const star of stars) {
        expect(star.path.every(Number.isFinite) && star.colors[0] !== undefined).toBe(true);
        expect(starAt(vec3(), star, burstAt)).toEqual(starAt(vec3(), stars[0], burstAt));
        expect(star.outAt).toBeLessThanOrEqual(burnOutAt + 1e-9);
        expect(star.outAt).toBeGreaterThan(star.smokesFrom);
      }
    });
    fc.assert(property, { seed: 1, numRuns: 20 });
  });
});

describe('the pad', () => {
  test('keeps the corners of a path, and what leaves the square stays on its edge', () => {
    const path = [...Array(50).keys()].map((at) => ({ x: 2 * at, y: 10.2 }));
    expect(strokeOf([...path, { x: 98, y: 140 }])).toEqual([0, 10, 98, 10, 98, 100]);
  });

  test('enlarges a drawing to the square, and never past what the server takes', () => {
    expect(fillingSquare([[10, 10, 50, 30]])).toEqual([[0, 25, 100, 75]]);
    const small = DRAWINGS.map((strokes) =>
      Array(3)
        .fill(strokes.map((stroke) => stroke.map((part) => part >> 2)))
        .flat(),
    );
    const property = fc.property(
      small,
      (strokes) => shapeFields.strokes.safeParse(fillingSquare(strokes)).success,
    );
    fc.assert(property, { seed: 1 });
  });
});

const written = (text) => spell(cueOf(10, 'shape', { position: [10, 0, 0] }), shapesOfText(text));
const rowsOf = (text) => Object.values(Object.groupBy(written(text), ({ time }) => Math.floor(time / 7)));
const textOf = (row) => row.map(({ shape }) => shape).join('');
const sheet = (...rows) => csv(['時間', '効果', '形'], ...rows);

describe('a show', () => {
  test('spells a name from left to right around its place, and a longer text in rows', () => {
    expect(written('はな❤️').map(({ shape, position, time }) => [shape, position[0], time])).toEqual([
      ['は', -29, 10],
      ['な', 10, 10.25],
      ['heart', 49, 10.5],
    ]);
    expect(rowsOf('Ｔhank you  Year 6').map(textOf)).toEqual(['Thank', 'youYear', '6']);
    expect(rowsOf('ごそつぎょうおめでとう').map(textOf)).toEqual(['ごそつぎょう', 'おめでとう']);
  });

  test('keeps its shapes in its own file and in a spreadsheet, where none is a formula', async () => {
    const long = [Array.from({ length: 300 }, (_, at) => [at % 3, 100]).flat()];
    const shaped = [...'=1"〃あ,a', 'star', 'heart'].map((shape) => ({ shape }));
    const cues = [
      ...shaped,
      {
        strokes: [
          [0, 0, 9, 9],
          [5, 5],
        ],
      },
      { strokes: long },
    ].map((each, at) => cueOf(5 + at, 'shape', each));
    const show = showOf([...cues, cueOf(30, 'peony')]);
    expect(readShowJson(JSON.parse(writeShowJson(show)))).toEqual(show);
    expect(writeCueSheet(show)).not.toMatch(/,"?=/);
    expect((await readGoodShow(writeCueSheet(show))).show).toEqual(show);
  });

  test('takes a typed shape beside that effect alone, and names a cell that is none', async () => {
    const { show } = await readGoodShow(
      sheet([5, '型物', '祝'], [6, '型物', 'ハート'], [7, '型物', '★'], [8, '牡丹', '丸い形']),
    );
    expect(show.cues.map(({ shape }) => shape)).toEqual(['祝', 'heart', 'star', undefined]);
    expect((await readShow(sheet([5, '型物', 'おめでとう']))).errors).toEqual([
      expect.stringMatching(/おめでとう.*not a shape/),
    ]);
  });
});
