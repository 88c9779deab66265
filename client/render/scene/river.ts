import { type BufferGeometry, Mesh, PlaneGeometry, type Texture } from 'three';
import fragment from '../../../shaders/scene/river.frag.glsl?raw';
import vertex from '../../../shaders/scene/river.vert.glsl?raw';
import smokeOnLand from '../../../shaders/scene/smoke-on-land.glsl?raw';
import { fraction } from '../../../shared/math/scalar.ts';
import { RIVER, WATER_LEVEL } from '../../../shared/sky/venue.ts';
import { RENDER_ORDER, createMaterial } from './material.ts';
import { MIRRORED_EYE, PANORAMA_SLOPE, createPanorama } from './reflection.ts';
import type { SmokeOnLand } from './smoke-on-land.ts';
import { VALLEY_COLUMNS, meander } from './terrain.ts';

/** Metres that the water runs on under each bank. */
const OVERLAP = 3;

/** Seconds in which the ripples slide by a whole tile, and so repeat. */
const RIPPLE_PERIOD = 160;

export function createRiver(grain: Texture, reflected: readonly BufferGeometry[], smoke: SmokeOnLand) {
  const geometry = new PlaneGeometry(1, 1, VALLEY_COLUMNS.length - 1, 1);
  const { position } = geometry.attributes;
  VALLEY_COLUMNS.forEach((x, column) => {
    position.setXYZ(column, x, WATER_LEVEL, RIVER.farZ - OVERLAP + meander(x));
    position.setXYZ(VALLEY_COLUMNS.length + column, x, WATER_LEVEL, RIVER.nearZ + OVERLAP + meander(x));
  });

  const uniforms = {
    ...smoke.uniforms,
    grain: { value: grain },
    panorama: { value: createPanorama(reflected) },
    panoramaSlope: { value: PANORAMA_SLOPE },
    mirroredEye: { value: MIRRORED_EYE },
    flow: { value: 0 },
  };
  const mesh = new Mesh(geometry, createMaterial(vertex, `${smokeOnLand}\n${fragment}`, { uniforms }));
  mesh.name = 'river';
  mesh.renderOrder = RENDER_ORDER.river;

  return {
    mesh,
    update(time: number): void {
      uniforms.flow.value = fraction(time / RIPPLE_PERIOD);
    },
  };
}
