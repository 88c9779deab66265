import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Poisson } from '../../../client/stalls/common/poisson.ts';
import { Bottle } from '../../../client/stalls/ramune/bottle.ts';
import { advect } from '../../../client/stalls/ramune/cip.ts';
import { PICTURE, USUAL_RADIUS } from '../../../client/stalls/ramune/constants.ts';
import { reinitialise } from '../../../client/stalls/ramune/level-set.ts';
import { Mesh } from '../../../client/stalls/ramune/mesh.ts';
import { NONE, Quadtree } from '../../../client/stalls/ramune/quadtree.ts';
import { TwoPhaseFlow, circle } from '../../../client/stalls/ramune/two-phase-flow.ts';
import { HYSING, measure, run } from '../../lab/bubble.ts';

const range = (count) => Array.from({ length: count }, (_, index) => index);

/** The smallest cell, of at most this level, that holds the place. */
function search(tree, level, column, row) {
  const holds = (cell) =>
    tree.level[cell] <= level &&
    tree.column[cell] === column >> (level - tree.level[cell]) &&
    tree.row[cell] === row >> (level - tree.level[cell]);
  return range(tree.count).findLast(holds) ?? NONE;
}

describe('the quadtree', () => {
  const STEPS = [-1, 0, 1].flatMap((right) => [-1, 0, 1].map((up) => [right, up]));

  /** Each choice splits one of the latest leaves, so that the tree grows deep in places. */
  const trees = fc.array(fc.nat(11), { maxLength: 30, size: 'max' }).map((choices) => {
    const tree = new Quadtree(4000);
    for (const choice of choices) {
      const leaves = range(tree.count).filter(
        (cell) => tree.firstChild[cell] === NONE && tree.level[cell] < 8,
      );
      tree.split(leaves.at(-1 - (choice % leaves.length)));
    }
    return tree;
  });

  test('lineage finds the neighbour that a search of all cells finds, and it is at most a level coarser', () => {
    const property = fc.property(trees, (tree) => {
      for (const cell of range(tree.count)) {
        const [level, column, row] = [tree.level[cell], tree.column[cell], tree.row[cell]];
        const found = STEPS.map(([right, up]) => tree.neighbour(cell, right, up));
        expect(found).toEqual(STEPS.map(([right, up]) => search(tree, level, column + right, row + up)));

        const atSides = found.filter((other, index) => index % 2 === 1 && other !== NONE);
        expect(atSides.filter((other) => tree.level[other] < level - 1)).toEqual([]);
      }
    });
    fc.assert(property, { seed: 7, numRuns: 25 });
  });
});

test('a chain of three cells, grounded at one end, has the pressures of resistors in series', () => {
  const poisson = new Poisson(3, 2);
  poisson.clear(3);
  poisson.ground(0, 1);
  poisson.link(0, 1, 2);
  poisson.link(2, 1, 1);
  poisson.link(1, 2, 3);
  poisson.factor();

  const pressure = new Float64Array(3);
  poisson.solve(pressure, Float64Array.of(0, 0, 1), 1e-12);
  expect([...pressure]).toEqual([1, 1.5, 1.75].map((value) => expect.closeTo(value, 12)));
});

/** A uniform mesh of level 5, and a profile of `[value, slopeX, slopeY]` by place. */
function profileOf(at) {
  const mesh = new Mesh(5);
  mesh.build((cell) => mesh.tree.level[cell] < 5);
  const profile = mesh.createProfile([1, 1]);
  for (const leaf of range(mesh.leaves))
    [profile.value[leaf], profile.slopeX[leaf], profile.slopeY[leaf]] = at(mesh.x[leaf], mesh.y[leaf]);
  mesh.spreadProfile(profile);
  const inner = range(mesh.leaves).filter((leaf) => Math.hypot(mesh.x[leaf] - 0.5, mesh.y[leaf] - 1) < 0.4);
  return { mesh, profile, inner };
}

const cubic = (x, y) => [x ** 3 - x * y * y + y, 3 * x * x - y * y, 1 - 2 * x * y];

test('CIP carries a cubic without error', () => {
  const { mesh, profile, inner } = profileOf(cubic);
  const [u, v] = [0.3, -0.2].map((speed) => new Float64Array(mesh.capacity).fill(speed));
  const carried = mesh.createProfile([1, 1]);
  advect(mesh, carried, profile, u, v, 0.1);
  for (const leaf of inner)
    expect(carried.value[leaf]).toBeCloseTo(cubic(mesh.x[leaf] - 0.03, mesh.y[leaf] + 0.02)[0], 10);
});

test('reinitialisation makes a steep level set a distance, and leaves its zero where it was', () => {
  const distance = circle(0.5, 1, 0.25);
  const { mesh, profile, inner } = profileOf((x, y) => [3 * distance(x, y), 0, 0]);
  const work = range(3).map(() => new Float64Array(mesh.capacity));
  for (let sweep = 0; sweep < 30; sweep++) reinitialise(mesh, profile, work);

  const errors = inner.map((leaf) => Math.abs(profile.value[leaf] - distance(mesh.x[leaf], mesh.y[leaf])));
  expect(Math.max(...errors) / mesh.size[0]).toBeLessThan(0.25);
});

test('with no gravity, a bubble of air in water stays round and still', () => {
  const fluids = { densities: [1000, 1], viscosities: [2, 0.04], surfaceTension: 30, gravity: 0 };
  const flow = new TwoPhaseFlow(fluids, { levels: [5, 7], keepsAreas: false }, circle(0.5, 1, 0.2));
  const first = measure(flow);
  while (flow.time < 1) flow.step();

  const last = measure(flow);
  expect(last.area / first.area).toBeCloseTo(1, 2);
  expect(last.circularity).toBeCloseTo(1, 2);
  const speeds = flow.velocity.flatMap(({ value }) => [...value.subarray(0, flow.mesh.leaves)].map(Math.abs));
  expect(Math.max(...speeds)).toBeLessThan(0.02);
});

test("the rising bubble is within 3% of Hysing's case 1 and keeps its area, on an eighth of the cells", async () => {
  const { figures } = await run(undefined, { finest: 8 });
  for (const [name, reference] of Object.entries(HYSING))
    expect(Math.abs(figures[name] / reference - 1), name).toBeLessThan(0.03);
  expect(figures.areaChange).toBeLessThan(0.02);
  expect(figures.cellsSaved).toBeGreaterThanOrEqual(8);
});

function play(bottle, seconds, inputs) {
  const until = bottle.flow.time + seconds;
  while (bottle.flow.time < until) {
    bottle.setInputs(inputs);
    for (let step = 0; step < 8; step++) bottle.flow.step();
  }
}

/** The heights of the separate bodies of gas in its picture, in widths of the bottle, without the air above. */
function bubblesIn(bottle) {
  const { columns, rows } = PICTURE;
  const bytes = bottle.picture();
  const gas = new Set(range(columns * rows).filter((texel) => bytes[2 * texel] < 127));
  const heights = [];
  for (const first of gas) {
    const body = [first];
    for (const texel of body)
      body.push(...[-1, 1, -columns, columns].map((way) => texel + way).filter((next) => gas.delete(next)));
    heights.push(body.reduce((sum, texel) => sum + texel / columns ** 2, 0) / body.length);
  }
  return heights.slice(0, -1);
}

describe('the bottle', () => {
  const CALM = { radius: USUAL_RADIUS, tension: 1, thickness: 1, isPushed: false, taps: [] };

  test('a push of the marble frees bubbles, which rise', () => {
    const bottle = new Bottle();
    bottle.setInputs({ ...CALM, isPushed: true });
    play(bottle, 1.8, CALM);
    expect(bubblesIn(bottle).length).toBeGreaterThanOrEqual(3);
    expect(bubblesIn(bottle).at(-1)).toBeGreaterThan(0.6);
  });

  test('a bubble catches up with the one in whose wake it rises, and they merge', () => {
    const bottle = new Bottle();
    bottle.flow.addGas(circle(0.5, 0.2, 0.11));
    bottle.flow.addGas(circle(0.5, 0.5, 0.15));
    const runUntil = (time) => {
      while (bottle.flow.time < time) bottle.flow.step();
    };
    runUntil(0.05);
    expect(bubblesIn(bottle)).toHaveLength(2);
    runUntil(1.6);
    expect(bubblesIn(bottle)).toHaveLength(1);
  });

  test('pushed and tapped without pause at the wildest settings, it stays stable and keeps its soda', () => {
    const bottle = new Bottle();
    const { area } = measure(bottle.flow);
    const wild = { radius: 0.12, tension: 0.4, thickness: 1, isPushed: true, taps: [{ x: 0, y: 0.3 }] };
    play(bottle, 3, wild);
    expect(Math.abs(measure(bottle.flow).area - area)).toBeLessThan(0.1);
    expect(bottle.flow.step()).toBeGreaterThan(2e-4);
  });
});
