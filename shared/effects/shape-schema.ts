import { z } from 'zod';
import { inBothLanguages } from '../site/issue-text.ts';
import { DRAWING_LIMITS, SHAPE_PATTERN, SHAPE_SIDE, limitPassed } from './shapes.ts';

const { strokes: mostStrokes, points, ink } = DRAWING_LIMITS;

const stroke = z
  .array(z.int().min(0).max(SHAPE_SIDE))
  .min(2)
  .refine(
    ({ length }) => length % 2 === 0,
    inBothLanguages({ en: 'A stroke is pairs of x and y', ja: '線はxとyの組で書いてください' }),
  );

/** The fields of `Shaped`, for a request, a cue or a launch. */
export const shapeFields = {
  shape: z
    .string()
    .refine(
      (shape) => SHAPE_PATTERN.test(shape),
      inBothLanguages({
        en: 'A shape is heart, star or a single character',
        ja: '形はheart、star、または1文字で指定してください',
      }),
    )
    .optional()
    .describe('For the effect shape: heart, star or a single character.'),
  strokes: z
    .array(stroke)
    .min(1)
    .refine(
      (strokes) => limitPassed(strokes) === undefined,
      inBothLanguages({
        en: `A drawing has at most ${mostStrokes} strokes, ${points} points and ${ink} units of line`,
        ja: `絵は、線が${mostStrokes}本、点が${points}個、線の長さの合計が${ink}までです`,
      }),
    )
    .optional()
    .describe(
      `For the effect shape: a drawing. Each stroke is x and y in turn, from 0 to ${SHAPE_SIDE}, y down.`,
    ),
};
