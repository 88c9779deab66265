import { BackSide, Mesh, SphereGeometry } from 'three';
import fragment from '../../../shaders/scene/sky.frag.glsl?raw';
import vertex from '../../../shaders/scene/sky.vert.glsl?raw';
import { RENDER_ORDER, createMaterial } from './material.ts';

export function createSky(): Mesh {
  const material = createMaterial(vertex, fragment, { side: BackSide, depthWrite: false });
  const sky = new Mesh(new SphereGeometry(1, 24, 16), material);
  sky.name = 'sky';
  sky.frustumCulled = false;
  sky.renderOrder = RENDER_ORDER.sky;
  return sky;
}
