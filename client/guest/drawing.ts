import simplify from 'simplify-js';
import {
  DRAWING_LIMITS,
  SHAPE_SIDE,
  type Stroke,
  limitPassed,
  sizeOfDrawing,
} from '../../shared/effects/shapes.ts';
import { clamp } from '../../shared/math/scalar.ts';

/** In the units of a stroke. */
export interface PenPoint {
  readonly x: number;
  readonly y: number;
}

/** How far a stroke may stray from the finger's path. */
const TOLERANCE = 0.7;

const MOST_ENLARGEMENT = 3;

const SYMBOLS = { heart: '♥♡❤', star: '★☆⭐' };

/** A finger's path as few whole points within the square. */
export function strokeOf(path: readonly PenPoint[]): Stroke {
  const inside = path.map(({ x, y }) => ({ x: clamp(x, 0, SHAPE_SIDE), y: clamp(y, 0, SHAPE_SIDE) }));
  return simplify(inside, TOLERANCE, true).flatMap(({ x, y }) => [Math.round(x), Math.round(y)]);
}

/** The share that is taken of whichever of a drawing's limits is nearest. */
export function shareUsed(strokes: readonly Stroke[]): number {
  const size = sizeOfDrawing(strokes);
  return Math.max(
    ...(['strokes', 'points', 'ink'] as const).map((limit) => size[limit] / DRAWING_LIMITS[limit]),
  );
}

/** In the middle of the square, and as large as the square and the limit on its lines allow. */
export function fillingSquare(strokes: readonly Stroke[]): readonly Stroke[] {
  const [across, down] = [0, 1].map((axis) => {
    const parts = strokes.flat().filter((_part, index) => index % 2 === axis);
    const [least, most] = [Math.min(...parts), Math.max(...parts)];
    return { middle: (least + most) / 2, span: most - least };
  });
  const largest = Math.min(MOST_ENLARGEMENT, SHAPE_SIDE / Math.max(across.span, down.span, 1));

  for (let scale = largest; scale >= 1; scale *= 0.95) {
    const scaled = strokes.map((stroke) =>
      stroke.map((part, index) =>
        clamp(
          Math.round(SHAPE_SIDE / 2 + scale * (part - (index % 2 === 0 ? across : down).middle)),
          0,
          SHAPE_SIDE,
        ),
      ),
    );
    if (!limitPassed(scaled)) return scaled;
  }
  return strokes;
}

/** The shapes that write a text: one for each character, and a space for each gap. */
export function shapesOfText(text: string): string[] {
  return Array.from(
    text
      .normalize('NFKC')
      .replace(/\p{Default_Ignorable_Code_Point}/gu, '')
      .replace(/\s+/g, ' ')
      .trim(),
    (character) => {
      return Object.entries(SYMBOLS).find(([, symbols]) => symbols.includes(character))?.[0] ?? character;
    },
  );
}
