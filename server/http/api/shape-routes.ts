import type { Router } from 'express';
import { NAMED_SHAPES, SHAPE_PATTERN, isShapeName } from '../../../shared/effects/shapes.ts';
import { Refused } from '../../base/refused.ts';
import { cannotWrite, strokesOfCharacter } from '../../glyphs/glyph-strokes.ts';

/** The lines of a ready-made shape, for pages that show it before it is fired. */
export function addShapeRoutes(api: Router): void {
  api.get('/shapes', ({ query: { shape } }, response) => {
    if (typeof shape !== 'string' || !SHAPE_PATTERN.test(shape))
      throw new Refused(400, {
        en: 'Ask for one shape: heart, star or a single character.',
        ja: 'shapeには、heart、star、または1文字を指定してください。',
      });
    const strokes = isShapeName(shape) ? NAMED_SHAPES[shape] : strokesOfCharacter(shape);
    if (!strokes) throw new Refused(404, cannotWrite(shape));
    response.set('Cache-Control', 'max-age=86400').json({ strokes });
  });
}
