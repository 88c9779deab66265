import { expect, test } from 'vitest';
import { LINE_PITCH, fitText } from '../../../client/render/print/fit-text.ts';
import { cellsOf } from '../../../client/render/print/vertical-text.ts';

const MARKS = { upright: '', turned: '↻', small: '↗', stop: '⌝' };
const set = (line, isJapanese) =>
  cellsOf(line, isJapanese)
    .map(({ text, pose }) => text + MARKS[pose])
    .join('|');

test.each([
  ['「サマー」', true, '「↻|サ|マ|ー↻|」↻'],
  ['フェス、夏〜', true, 'フ|ェ↗|ス|、⌝|夏|〜↻'],
  ['第12回PTA祭', true, '第|12|回|P|T|A|祭'],
  ['夏のSummer Fes(仮)', true, '夏|の|Summer Fes↻|(↻|仮|)↻'],
  ['ﾊﾟｰﾃｨ', true, 'パ|ー↻|テ|ィ↗'],
  ['PTA Fair (2031)👨‍👩‍👧🇯🇵', false, 'PTA Fair (2031)↻|👨‍👩‍👧|🇯🇵'],
])('%s is set downward', (line, isJapanese, cells) => expect(set(line, isJapanese)).toBe(cells));

const ROOM = { length: 16, breadth: 4, largestSize: 3 };
const measure = (line) => [...line].length;

test.each([
  ['夏まつり', ['夏まつり']],
  ['桜ヶ丘小学校 夏の大花火まつり', ['桜ヶ丘小学校', '夏の大花火まつり']],
  ['みんなの学校の「サマーフェス」', ['みんなの学校の', '「サマーフェス」']],
  ['Riverside Primary Summer Fair', ['Riverside', 'Primary', 'Summer Fair']],
])('%s breaks where a reader would', (text, lines) =>
  expect(fitText(text, ROOM, measure).lines).toEqual(lines),
);

test.each(['W'.repeat(100), '花火'.repeat(50), 'ー'.repeat(100), '🎆'.repeat(50), 'a b '.repeat(25).trim()])(
  'the longest names lose nothing and stay in their room: %#',
  (text) => {
    const { lines, size } = fitText(text, ROOM, measure);
    expect(lines.join('').replaceAll(' ', '')).toBe(text.replaceAll(' ', ''));
    expect(size * Math.max(...lines.map(measure))).toBeLessThan(ROOM.length + 1e-9);
    expect(size * LINE_PITCH * lines.length).toBeLessThan(ROOM.breadth + 1e-9);
  },
);
