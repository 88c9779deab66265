import {
  type BufferGeometry,
  Color,
  Float32BufferAttribute,
  Mesh,
  type ShaderMaterial,
  type Texture,
  Vector3,
} from 'three';
import fragment from '../../../shaders/scene/ground.frag.glsl?raw';
import vertex from '../../../shaders/scene/ground.vert.glsl?raw';
import smokeOnLand from '../../../shaders/scene/smoke-on-land.glsl?raw';
import { smoothstep } from '../../../shared/math/scalar.ts';
import { WATER_LEVEL } from '../../../shared/sky/venue.ts';
import { SHADOW_SPAN, createFieldMap, createShadowMap } from './ground-maps.ts';
import { RENDER_ORDER, createMaterial } from './material.ts';
import { fractalNoise } from './noise.ts';
import { Painter } from './painter.ts';
import { HAZE, HAZE_DEPTH, createRamp, pigment, sampleRamp } from './palette.ts';
import type { SmokeOnLand } from './smoke-on-land.ts';
import { VALLEY_COLUMNS, groundHeight, meander } from './terrain.ts';
import type { TreeSite } from './tree-sites.ts';

/**
 * Metres across the valley, from behind the audience to beyond the mortars, closest at the two shores. None is at
 * zero: under a level gaze from there, its vertices have no depth, and SwiftShader draws their triangles over all.
 */
const ROWS = [
  1900, 900, 500, 250, 120, 60, 46, 39, 33, 27, 23, 19, 15, 11, 8, 5, 2.5, 0.3, -2.5, -5, -7.5, -10, -11.5,
  -13, -14.5, -17, -59, -61.5, -63, -64.5, -66, -72, -80, -90, -102, -116, -132, -146, -250, -400, -600,
  -1000, -1900,
];

const MEADOW = createRamp('#4a8546', '#679c45', '#8db24d', '#b7c463');
const SHINGLE = pigment('#cfc4a2');
const WET_SHINGLE = pigment('#5d6b55');

export function meadowColor(out: Color, x: number, z: number): Color {
  const patches = 0.65 * fractalNoise(x / 23 + 9, z / 11, 2) + 0.35 * fractalNoise(x / 4, z / 3, 1);
  return sampleRamp(out, MEADOW, 1.5 * patches - 0.08);
}

export function createGround(
  grain: Texture,
  trees: readonly TreeSite[],
  smoke: SmokeOnLand,
): Mesh<BufferGeometry, ShaderMaterial> {
  const painter = new Painter();

  const point = new Vector3();
  const color = new Color();

  for (const across of ROWS) {
    for (const x of VALLEY_COLUMNS) {
      const z = across + meander(x);
      point.set(x, groundHeight(x, z), z);

      const aboveWater = point.y - WATER_LEVEL;
      meadowColor(color, x, z);
      color.lerp(SHINGLE, 1 - smoothstep(0.25, 0.5, aboveWater));
      color.lerp(WET_SHINGLE, 1 - smoothstep(-0.15, 0.12, aboveWater));
      painter.vertex(point, color);
    }
  }
  painter.sheet(VALLEY_COLUMNS.length, ROWS.length);

  const offsets = ROWS.flatMap((across) => VALLEY_COLUMNS.map(() => across));
  const geometry = painter.toGeometry().setAttribute('across', new Float32BufferAttribute(offsets, 1));
  const material = createMaterial(vertex, `${smokeOnLand}\n${fragment}`, {
    vertexColors: true,
    uniforms: {
      ...smoke.uniforms,
      grain: { value: grain },
      fields: { value: createFieldMap() },
      shadows: { value: createShadowMap(trees) },
      shadowSpan: { value: SHADOW_SPAN },
      isKept: { value: false },
      haze: { value: HAZE },
      hazeDepth: { value: HAZE_DEPTH },
    },
  });

  const ground = new Mesh(geometry, material);
  ground.name = 'ground';
  ground.renderOrder = RENDER_ORDER.ground;
  return ground;
}
