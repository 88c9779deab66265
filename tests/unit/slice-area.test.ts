import { expect, test } from 'vitest';
import { sliceArea } from '../../client/slices/slice-area.ts';
import { createRandom } from '../../shared/math/random.ts';
import { dot, vec3 } from '../../shared/math/vector.ts';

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

/** The rectangle around each slab's part of a far box, found by clipping the box's edges. */
function exactAreas(half, { right, up, forward }, tanX, tanY, spacing, phase) {
  const corners = CORNERS.map((signs) => {
    const corner = vec3(...signs.map((sign, axis) => sign * half[axis]));
    const depth = dot(corner, forward);
    return [dot(corner, right) - tanX * depth, dot(corner, up) - tanY * depth, depth];
  });
  const reach = Math.max(...corners.map((corner) => corner[2]));
  const areas = [];
  for (let near = -reach - phase * spacing; near < reach; near += spacing) {
    const points = corners.filter((corner) => corner[2] >= near && corner[2] <= near + spacing);
    for (const [a, b] of EDGES.map((ends) => ends.map((end) => corners[end]))) {
      for (const share of [near, near + spacing].map((plane) => (plane - a[2]) / (b[2] - a[2])))
        if (share > 0 && share < 1) points.push(a.map((value, axis) => value + share * (b[axis] - value)));
    }
    const extent = (axis) =>
      Math.max(...points.map((point) => point[axis])) - Math.min(...points.map((point) => point[axis]));
    areas.push(extent(0) * extent(1));
  }
  return areas;
}

test.each([
  ['straight ahead', 0, 0],
  ['upward', 0, 0.45],
  ['aslant', 0.7, 0.6],
  ['almost overhead', 0.3, 1.4],
])("the slices' estimated area is within a twentieth of the exact one, looking %s", (_, yaw, pitch) => {
  const head = headOf(yaw, pitch);
  for (const spacing of [1, 2, 3.5]) {
    const random = createRandom(5);
    let [estimated, exact] = [0, 0];
    for (let box = 0; box < 200; box++) {
      const half = [0, 1, 2].map(() => 1.5 + 2.5 * random());
      const [tanX, tanY] = [2 * random() - 1, 2 * random() - 1];
      const areas = exactAreas(half, head, tanX, tanY, spacing, random());
      exact += areas.reduce((sum, area) => sum + area);
      estimated += sliceArea(Float64Array.of(0, 0, 0, ...half), 0, head, tanX, tanY, areas.length);
    }
    expect(Math.abs(estimated / exact - 1)).toBeLessThan(0.05);
  }
});
