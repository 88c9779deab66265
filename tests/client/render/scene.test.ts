import { InstancedMesh, Matrix4, Mesh, type Object3D, Quaternion, Raycaster, Vector3 } from 'three';
import { describe, expect, it } from 'vitest';
import { MAX_DRAGONS } from '../../../client/render/scene/dragon-model.ts';
import { createFlightModels } from '../../../client/render/scene/flight-models.ts';
import { OCCLUDER_LAYER } from '../../../client/render/scene/layers.ts';
import { createRiverside } from '../../../client/render/scene/riverside.ts';
import { copy, vec3 } from '../../../shared/math/vector.ts';
import { orderOf } from '../../../shared/sky/order.ts';
import { replaySky } from '../../../shared/sky/replay.ts';
import { MORTARS } from '../../../shared/sky/venue.ts';
import type { DragonView } from '../../../shared/sky/view.ts';
import { createWind } from '../../../shared/wind/wind.ts';
import { logOfOrder } from '../../support/skies.ts';

const steadyWind = (x: number, z: number) => createWind(1, { mean: vec3(x, 0, z), shear: 0, gustiness: 0 });

/** Fired at 0 s, bursts at 4 s, is open at 5 s, burns out at 30 s and lands at 60 s, with its apex toward −x. */
function createDragon(id: number): DragonView {
  return {
    id,
    launch: { origin: vec3() },
    color: 'red',
    shape: { canopyRadius: 0.5, lineDrop: 2, cordLength: 3 },
    firedAt: 0,
    burstAt: 4,
    burnOutAt: 30,
    poseAt(out, time) {
      if (time < 0 || time > 60) return false;
      copy(out.canopy, vec3(id, 80 - time, -90));
      copy(out.payload, vec3(id + 2, 77 - time, -90));
      copy(out.nozzle, vec3(0, 0, 1));
      Object.assign(out.attitude, { x: 0, y: 0, z: Math.SQRT1_2, w: Math.SQRT1_2 });
      out.opening = Math.min(1, Math.max(0, time - 4));
      return true;
    },
  };
}

function showDragons(count: number, ...times: number[]): Object3D {
  const models = createFlightModels();
  const dragons = Array.from({ length: count }, (_, id) => createDragon(id));
  for (const time of times) models.update({ wind: steadyWind(0, 0), dragons, shells: [] }, time);
  return models.root;
}

const meshesOf = (root: Object3D) => root.children.filter((child) => child instanceof Mesh);
const copiesOf = (mesh: Mesh) => (mesh instanceof InstancedMesh ? mesh.count : 1);

function placement(root: Object3D, name: string, instance = 0): Matrix4 {
  return (root.getObjectByName(name) as InstancedMesh).getMatrixAt(instance, new Matrix4());
}

function expectNear(point: Vector3, x: number, y: number, z: number): void {
  expect(point.distanceTo(vec3(x, y, z))).toBeLessThan(1e-4);
}

describe('dragon models', () => {
  it.each([
    [-1, {}],
    [2, { shells: 1 }],
    [4.1, { canopies: 1, rigging: 9, canisters: 1, flames: 2 }],
    [10, { canopies: 1, rigging: 9, canisters: 1, flames: 1 }],
    [40, { canopies: 1, rigging: 9, canisters: 1 }],
    [61, {}],
  ])('show at %f s only what flies then', (time, expected) => {
    const shown = meshesOf(showDragons(1, 10, time)).filter((mesh) => copiesOf(mesh) > 0);
    expect(Object.fromEntries(shown.map((mesh) => [mesh.name, copiesOf(mesh)]))).toEqual(expected);
  });

  it('follow the pose', () => {
    const root = showDragons(1, 10);
    expectNear(new Vector3().applyMatrix4(placement(root, 'canopies')), 0, 70, -90);
    expectNear(new Vector3(0, 1, 0).transformDirection(placement(root, 'canopies')), -1, 0, 0);
    expectNear(new Vector3().applyMatrix4(placement(root, 'canisters')), 2, 67, -90);
    expectNear(new Vector3(0, 1, 0).transformDirection(placement(root, 'canisters')), 0, 0, 1);
  });

  it('join skirt and payload to the confluence', () => {
    const root = showDragons(1, 10);
    const end = (line: number, along: number) =>
      new Vector3(0, along, 0).applyMatrix4(placement(root, 'rigging', line));

    for (let line = 0; line < 8; line++) {
      expectNear(end(line, 0), 2, 70, -90);
      expect(end(line, 1).distanceTo(vec3(0, 70, -90))).toBeCloseTo(0.5);
    }
    expectNear(end(8, 0), 2, 70, -90);
    expectNear(end(8, 1), 2, 67, -90);
  });

  it('give a canopy a quarter open half its radius', () => {
    const size = new Vector3();
    placement(showDragons(1, 4.25), 'canopies').decompose(new Vector3(), new Quaternion(), size);
    expect(size.x).toBeCloseTo(0.25);
  });

  it('keep the newest when too many fly', () => {
    const root = showDragons(MAX_DRAGONS + 5, 10);
    expect(root.getObjectByName('canopies')).toHaveProperty('count', MAX_DRAGONS);
    expect(new Vector3().applyMatrix4(placement(root, 'canopies', MAX_DRAGONS - 1)).x).toBe(5);
  });
});

function partsAt(effect, time, calm = false) {
  const models = createFlightModels();
  models.update(replaySky(logOfOrder(orderOf(effect))), time, calm);
  const shown = meshesOf(models.root).filter((mesh) => mesh.visible);
  return Object.fromEntries(shown.map((mesh) => [mesh.name, copiesOf(mesh)]));
}

describe('the other effects', () => {
  it.each([
    ['chrysanthemum', 2, { shells: 1 }],
    ['chrysanthemum', 4.2, { flames: 56 }],
    ['chrysanthemum', 6, {}],
    ['streamer', 2, { flames: 1 }],
    ['dragons', 3.3, { shells: 3 }],
    ['figure', 10, { carp: 1 }],
  ])('show of a %s at %f s what flies then', (effect, time, expected) => {
    expect(partsAt(effect, time)).toEqual(expected);
  });

  it('do not flash in a calm sky', () => {
    expect([partsAt('salute', 0.1), partsAt('salute', 3.7)]).toEqual([
      { shells: 1, flames: 1 },
      { flames: 2 },
    ]);
    expect([partsAt('salute', 0.1, true), partsAt('salute', 3.7, true)]).toEqual([{ shells: 1 }, {}]);
  });
});

describe('riverside', () => {
  const riverside = createRiverside();

  it('stays within the budget of a headset under a full sky', () => {
    const meshes = [...meshesOf(riverside.root), ...meshesOf(showDragons(MAX_DRAGONS, 4.1))];
    const corners = meshes.reduce((sum, mesh) => sum + copiesOf(mesh) * mesh.geometry.index.count, 0);
    expect(meshes.length).toBeLessThanOrEqual(20);
    expect(corners / 3).toBeLessThan(120_000);
  });

  it.each([
    [3, 0],
    [-3, 0],
    [0, 3],
    [2, -2],
  ])('points the banners down a wind of (%f, %f) m/s, however late it is', (x, z) => {
    riverside.update(steadyWind(x, z), 1e6);
    const { position } = (riverside.root.getObjectByName('banners') as Mesh).geometry.attributes;
    const atPole = new Vector3().fromBufferAttribute(position, 0);
    const alongTop = new Vector3().fromBufferAttribute(position, 1).sub(atPole);
    expect(alongTop.angleTo(new Vector3(x, 0, z))).toBeLessThan(0.1);
  });

  const occluders = new Raycaster();
  occluders.layers.set(OCCLUDER_LAYER);

  it('has level ground under the audience and beside the mortars', () => {
    for (const { x, z } of [vec3(), ...MORTARS]) {
      occluders.set(new Vector3(x, 5, z + 1), new Vector3(0, -1, 0));
      expect(occluders.intersectObject(riverside.root)[0].point.y).toBeCloseTo(0);
    }
  });

  it('puts nothing between the audience and the lowest smoke', () => {
    riverside.update(steadyWind(2, 0), 0);
    const eye = new Vector3(0, 1.6, 0);
    for (let x = -90; x <= 90; x += 4) {
      occluders.set(eye, new Vector3(x, 35, -96).sub(eye).normalize());
      expect(occluders.intersectObject(riverside.root)).toEqual([]);
    }
  });
});
