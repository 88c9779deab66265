import { expect, test } from 'vitest';
import { strokesOfCharacter } from '../../../server/glyphs/glyph-strokes.ts';
import { shapeFields } from '../../../shared/effects/shape-schema.ts';
import { strokeLength } from '../../../shared/effects/shapes.ts';

const along = (stroke, axis) => stroke.filter((_part, index) => index % 2 === axis);
const spanOf = (stroke, axis) => Math.max(...along(stroke, axis)) - Math.min(...along(stroke, axis));

test('三 is three level lines, of which the lowest is the longest', () => {
  const strokes = strokesOfCharacter('三').toSorted((a, b) => a[1] - b[1]);
  expect(strokes.map((stroke) => spanOf(stroke, 1) <= 2)).toEqual([true, true, true]);
  const [top, middle, bottom] = strokes.map(strokeLength);
  expect(middle).toBeLessThan(top);
  expect(top).toBeLessThan(bottom);
});

test('O is one line that closes, and i keeps its dot', () => {
  const [ring, ...rest] = strokesOfCharacter('O');
  expect(rest).toEqual([]);
  expect(Math.hypot(ring[0] - ring.at(-2), ring[1] - ring.at(-1))).toBeLessThan(4);
  expect(strokesOfCharacter('i').map((stroke) => strokeLength(stroke) < 5)).toEqual([true, false]);
});

test('kana, letters, digits and the kanji of names all have lines that a log can hold', () => {
  for (const character of 'あぬぱゃヴーAWgjy08&?é鬱龍髙𠮷凜翔')
    expect(
      shapeFields.strokes.unwrap().safeParse(strokesOfCharacter(character)).error,
      character,
    ).toBeUndefined();
  expect(strokesOfCharacter('🐉')).toBeUndefined();
});
