import type { BufferGeometry, InstancedMesh } from 'three';
import vertex from '../../../shaders/scene/casing.vert.glsl?raw';
import fragment from '../../../shaders/scene/painted.frag.glsl?raw';
import { createInstances, dyed } from './instances.ts';
import { createMaterial } from './material.ts';

/** Small solids in one colour each, under the sun. */
export function createCasings(name: string, geometry: BufferGeometry, capacity: number): InstancedMesh {
  return dyed(createInstances(name, geometry, createMaterial(vertex, fragment), capacity));
}
