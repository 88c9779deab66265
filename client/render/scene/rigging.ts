import { DoubleSide, type InstancedMesh, PlaneGeometry, Vector4 } from 'three';
import fragment from '../../../shaders/scene/rigging.frag.glsl?raw';
import vertex from '../../../shaders/scene/rigging.vert.glsl?raw';
import { createInstances } from './instances.ts';
import { RENDER_ORDER, createMaterial } from './material.ts';

/**
 * Lines that run from 0 to 1 along an instance's y axis, as thick as its x axis is long.
 * One thinner than a pixel is drawn fainter and not narrower, so it does not shimmer.
 */
export function createRigging(capacity: number): InstancedMesh {
  const uniforms = { viewportHeight: { value: 1 } };
  const material = createMaterial(vertex, fragment, {
    uniforms,
    side: DoubleSide,
    forceSinglePass: true,
    transparent: true,
    depthWrite: false,
  });

  const rigging = createInstances(
    'rigging',
    new PlaneGeometry(2, 1).translate(0, 0.5, 0),
    material,
    capacity,
  );
  rigging.renderOrder = RENDER_ORDER.rigging;

  // An eye of a headset carries its own viewport.
  const viewport = new Vector4();
  rigging.onBeforeRender = (renderer, _scene, camera) => {
    uniforms.viewportHeight.value = (camera.viewport ?? renderer.getCurrentViewport(viewport)).w;
    material.uniformsNeedUpdate = true;
  };
  return rigging;
}
