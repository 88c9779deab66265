import { describe, expect, test } from 'vitest';
import { CutBox, sliceArea } from '../../../client/render/slices/slice-area.ts';
import { createRandom } from '../../../shared/math/random.ts';
import { dot, vec3 } from '../../../shared/math/vector.ts';

const CORNERS = Array.from({ length: 8 }, (_, bits) => [1, 2, 4].map((bit) => (bits & bit ? 1 : -1)));
const EDGES = CORNERS.flatMap((_, from) =>
  [1, 2, 4].filter((bit) => !(from & bit)).map((bit) => [from, from | bit]),
);

function headOf(yaw, pitch) {
  const [sin, cos] = [Math.sin, Math.cos];
  return {
    right: vec3(cos(yaw), 0, sin(yaw)),
    up: vec3(-sin(yaw) * sin(pitch), cos(pitch), cos(yaw) * sin(pitch)),
    forward: vec3(sin(yaw) * cos(pitch), sin(pitch), -cos(yaw) * cos(pitch)),
  };
}

const WINDOW = { left: -1.1, right: 1.1, bottom: -1.1, top: 1.1 };
const FIRST_PLANE = 1;

/** A box at `center` in the head's axes, as the stack describes it, and its corners in those axes. */
function cut(half, { right, up, forward }, center, slabDepth) {
  const corners = CORNERS.map((signs) => {
    const corner = vec3(...signs.map((sign, axis) => sign * half[axis]));
    return [right, up, forward].map((axis, at) => center[at] + dot(corner, axis));
  });
  const [width, height, thickness] = center.map(
    (middle, at) => Math.max(...corners.map((corner) => corner[at])) - middle,
  );
  const [[halfX, halfY, halfZ], [x, y, depth]] = [half, center];
  const [first, last] = [Math.max(FIRST_PLANE, depth - thickness), depth + thickness].map((reach) =>
    Math.floor((reach - FIRST_PLANE) / slabDepth),
  );
  const slabs = { from: FIRST_PLANE + first * slabDepth, slabDepth, slabs: last - first + 1 };
  const shape = { halfX, halfY, halfZ, x, y, depth, width, height, thickness, shareInView: 1 };
  return { corners, box: Object.assign(new CutBox(), shape, slabs) };
}

/** Of the rectangles in view around each slab's part of the box, found by clipping the box's edges. */
function exactArea({ corners, box: { from, slabDepth, slabs } }) {
  let area = 0;
  for (let slab = 0; slab < slabs; slab++) {
    const [near, far] = [from + slab * slabDepth, from + (slab + 1) * slabDepth];
    const points = corners.filter((corner) => corner[2] >= near && corner[2] <= far);
    for (const [a, b] of EDGES.map((ends) => ends.map((end) => corners[end]))) {
      for (const share of [near, far].map((plane) => (plane - a[2]) / (b[2] - a[2])))
        if (share > 0 && share < 1) points.push(a.map((value, axis) => value + share * (b[axis] - value)));
    }
    const extent = (axis) => {
      const tangents = points.map((point) => point[axis] / point[2]);
      return Math.max(
        0,
        Math.min(WINDOW.top, Math.max(...tangents)) - Math.max(WINDOW.bottom, Math.min(...tangents)),
      );
    };
    area += extent(0) * extent(1);
  }
  return area;
}

/** Estimated over exact, for boxes between two depths, in slabs of several depths. */
function ratiosOf(head, nearest, furthest) {
  return [1, 2, 3.5].map((slabDepth) => {
    const random = createRandom(5);
    let [estimated, exact] = [0, 0];
    for (let count = 0; count < 200; count++) {
      const half = [0, 1, 2].map(() => 1.5 + 2.5 * random());
      const depth = nearest + (furthest - nearest) * random();
      const made = cut(
        half,
        head,
        [depth * (2 * random() - 1), depth * (2 * random() - 1), depth],
        slabDepth,
      );
      exact += exactArea(made);
      estimated += sliceArea(made.box, { ...head, window: WINDOW });
    }
    return estimated / exact;
  });
}

describe.each([
  ['straight ahead', 0, 0],
  ['upward', 0, 0.45],
  ['aslant', 0.7, 0.6],
  ['almost overhead', 0.3, 1.4],
])('looking %s', (_, yaw, pitch) => {
  test("far slices' estimated area is within a twentieth of the exact one", () => {
    for (const ratio of ratiosOf(headOf(yaw, pitch), 200, 400))
      expect(Math.abs(ratio - 1)).toBeLessThan(0.05);
  });

  // The shader's rectangles are then larger than they need be. browser/slices.test.ts counts what it draws.
  test("close slices' estimated area is never under the exact one", () => {
    for (const ratio of ratiosOf(headOf(yaw, pitch), 2, 24)) expect(ratio).toBeGreaterThanOrEqual(0.999);
  });
});
