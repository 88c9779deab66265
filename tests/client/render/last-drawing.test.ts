import { PerspectiveCamera, Vector2 } from 'three';
import { expect, test } from 'vitest';
import { LastDrawing } from '../../../client/render/slices/last-drawing.ts';
import { vec3 } from '../../../shared/math/vector.ts';

/** A texel of smoke that is 100 m away is 0.4 m wide. */
function eyes({ yaw = 0, field = 90, height = 500 } = {}) {
  const camera = new PerspectiveCamera(field);
  camera.rotateY(yaw).updateMatrixWorld();
  return { list: [{ camera }], frameSize: new Vector2(500, height) };
}

test.each([
  ['a drift of a texel', true, 100, {}, 0.4, 0.2],
  ['a drift of two texels', false, 100, {}, 0.8, 0.2],
  ['the same drift of near smoke', false, 10, {}, 0.4, 0.2],
  ['a third of a second', false, 100, {}, 0, 0.33],
  ['a turn', false, 100, { yaw: 0.001 }, 0, 0],
  ['a zoom', false, 100, { field: 89 }, 0, 0],
  ['a new size', false, 100, { height: 501 }, 0, 0],
])('after %s, the picture of the smoke is kept: %s', (_name, isKept, nearest, view, drift, time) => {
  const drawing = new LastDrawing();
  drawing.note(eyes(), vec3(), 0, nearest, 1);
  expect(drawing.serves(eyes(view), vec3(drift, 0, 0), time)).toBe(isKept);
});
