import { expect, test, vi } from 'vitest';
import { drawSketch } from '../../../client/render/sketch/draw-sketch.ts';
import { STILL_AIR, planSketch } from '../../../client/render/sketch/sketch.ts';
import { PHYSICS } from '../../../shared/flight/physics.ts';
import { vec3 } from '../../../shared/math/vector.ts';
import { launchesFor, orderOf } from '../../../shared/sky/order.ts';

test('a canvas with no room for the flight is left alone', () => {
  const sketch = planSketch(launchesFor(orderOf('dragon'), 1, 0, vec3()), STILL_AIR, PHYSICS);
  const getContext = vi.fn();
  for (const [clientWidth, clientHeight] of [
    [0, 0],
    [300, 20],
    [0, 300],
  ])
    drawSketch({ clientWidth, clientHeight, getContext }, sketch, sketch.to);
  expect(getContext).not.toHaveBeenCalled();
});
