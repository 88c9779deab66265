import { expect, test } from 'vitest';
import { BrickIndex } from '../../../client/render/slices/brick-index.ts';
import { SPLAT, SliceStack } from '../../../client/render/slices/slice-stack.ts';
import { SplatIndex } from '../../../client/render/slices/splat-index.ts';
import { ROW_BRICKS, withLevel } from '../../../client/smoke/output/pages.ts';
import { packSplats, splatBytes } from '../../../client/smoke/output/splats.ts';
import { vec3 } from '../../../shared/math/vector.ts';

const FULL = 2 ** 30 - 1;
const EVEN_PLANES = { first: 1, spacing: 1, strides: [1, 2, 4, 8] };
const HEAD = {
  position: vec3(4, 4, 1),
  right: vec3(1, 0, 0),
  up: vec3(0, 1, 0),
  forward: vec3(0, 0, -1),
  window: { left: -1, right: 1, bottom: -1, top: 1 },
  margin: 0,
  eyeDistance: 0,
};

/** An update of one row a page, from lists of brick coordinates by page id. */
function updateOf(pages) {
  const lists = Object.entries(pages);
  const bricks = new Int32Array(4 * ROW_BRICKS * lists.length);
  lists.forEach(([, list], row) =>
    bricks.set(
      list.flatMap(([x, y, z, level = 0]) => [x, y, z, withLevel(FULL, level)]),
      4 * ROW_BRICKS * row,
    ),
  );
  return {
    bricks,
    pages: lists.map(([id, list], row) => ({ id: +id, first: row * ROW_BRICKS, count: list.length })),
  };
}

const apply = (index, update) => index.show(update, index.reserve(update));

function drawnXs(index) {
  return [...index.drawn.subarray(0, index.drawnCount)].map((slot) => index.bricks[4 * slot]).toSorted();
}

function slicesThrough(places, head = HEAD) {
  const index = new BrickIndex(64);
  apply(index, updateOf({ 0: places }));
  const stack = new SliceStack();
  stack.build(index, new SplatIndex(), head, EVEN_PLANES);
  return [...stack.slices.subarray(0, stack.count)].map((slice) => {
    return { plane: slice >>> 16, z: index.bricks[4 * (slice & 0xffff) + 2] };
  });
}

test('a page replaces its last copy, and a lively brick is not drawn twice', () => {
  const index = new BrickIndex(64);
  apply(
    index,
    updateOf({
      0: [[1, 0, 0]],
      1: [
        [2, 0, 0],
        [3, 0, 0],
      ],
    }),
  );
  apply(index, updateOf({ 0: [[3, 0, 0]], 2: [[4, 0, 0]] }));
  expect(drawnXs(index)).toEqual([2, 3, 4]);

  for (let step = 0; step < 100; step++) apply(index, updateOf({ 0: [], 1: [[5, 0, 0]] }));
  expect(drawnXs(index)).toEqual([4, 5]);
});

test('an update that is being uploaded takes no row that is still drawn', () => {
  const index = new BrickIndex(64);
  apply(index, updateOf({ 0: [[1, 0, 0]] }));
  const [{ to }] = index.reserve(updateOf({ 0: [[2, 0, 0]] }));
  expect(drawnXs(index)).toEqual([1]);
  expect(to).not.toBe(Math.floor(index.drawn[0] / ROW_BRICKS));
});

test('slices run from back to front, and bricks that touch share the plane between them', () => {
  const slices = slicesThrough([
    [0, 0, -2],
    [0, 0, -3],
  ]);
  const planesOf = (z) => slices.filter((slice) => slice.z === z).map(({ plane }) => plane);
  expect(slices.map(({ plane }) => plane)).toEqual(
    slices.map(({ plane }) => plane).toSorted((a, b) => b - a),
  );
  expect(planesOf(-2)).toEqual([15, 14, 13, 12, 11, 10, 9, 8, 7]);
  expect(planesOf(-3).at(-1)).toBe(15);
});

test('bricks behind the head or beside the view get no slices', () => {
  expect(
    slicesThrough([
      [0, 0, 1],
      [9, 0, -2],
      [0, -9, -2],
    ]),
  ).toEqual([]);
});

test('from inside a brick, its slices begin at the first plane', () => {
  const slices = slicesThrough([[0, 0, 0]], { ...HEAD, position: vec3(4, 4, 5) });
  expect(slices.map(({ plane }) => plane)).toEqual([3, 2, 1, 0]);
});

test('slabs of two levels and splats are drawn in one order of depth, and a splat beside the view not at all', () => {
  const index = new BrickIndex(64);
  apply(
    index,
    updateOf({
      0: [
        [0, 0, -2],
        [0, 0, -1, 2],
      ],
    }),
  );
  const shape = { direction: vec3(1, 0, 0), length: 1, radius: 0.5, amount: 1 };
  const centers = [vec3(4, 4, -11.5), vec3(4, 4, -50), vec3(60, 4, 0.5), vec3(4, 4, 9)];
  const splats = new SplatIndex();
  splats.show(
    packSplats(
      centers.map((center) => ({ ...shape, center })),
      vec3(100, 0, 0),
      new ArrayBuffer(splatBytes(4)),
      0,
    ),
    1,
  );

  const stack = new SliceStack();
  stack.build(index, splats, HEAD, EVEN_PLANES);
  const drawn = [...stack.slices.subarray(0, stack.count)].map((entry) => {
    const [low, plane] = [entry & 0xffff, entry >>> 16];
    if (plane === SPLAT) return { kind: 'splat', depth: 1 - centers[low].z };
    return low === index.drawn[0]
      ? { kind: 'fine', depth: plane + 1.5 }
      : { kind: 'coarse', depth: plane + 3 };
  });
  expect(
    ['fine', 'coarse', 'splat'].map((kind) => drawn.filter((entry) => entry.kind === kind).length),
  ).toEqual([9, 8, 2]);
  drawn.slice(1).forEach(({ depth }, last) => expect(depth).toBeLessThanOrEqual(drawn[last].depth + 0.5));
});
