import { BufferGeometry, Float32BufferAttribute, MathUtils, Mesh } from 'three';
import fragment from '../../../shaders/scene/clouds.frag.glsl?raw';
import vertex from '../../../shaders/scene/clouds.vert.glsl?raw';
import { CLOUD_HEIGHT, CLOUD_KINDS, CLOUD_WIDTH, paintCloudAtlas } from './cloud-atlas.ts';
import { RENDER_ORDER, createMaterial } from './material.ts';
import { SUN } from './palette.ts';
import { createTexture } from './texture.ts';

/**
 * From back to front, in degrees; a bearing runs from −z toward +x.
 * Those ahead stay under 15°, where the smoke begins, and the tall ones stand aside.
 */
const CLOUDS = [
  { kind: 2, bearing: -18, base: 4.5, width: 27 },
  { kind: 1, bearing: -6, base: 2.5, width: 19 },
  { kind: 0, bearing: 27, base: 2.5, width: 28 },
  { kind: 1, bearing: -39, base: 3, width: 33 },
  { kind: 2, bearing: 53, base: 4, width: 32 },
  { kind: 0, bearing: -74, base: 3, width: 38 },
  { kind: 1, bearing: 88, base: 3, width: 40 },
  { kind: 0, bearing: 132, base: 3, width: 46 },
  { kind: 2, bearing: 174, base: 2.5, width: 40 },
  { kind: 1, bearing: -152, base: 3, width: 32 },
  { kind: 2, bearing: -110, base: 3, width: 34 },
];

const SEGMENTS = 4;

/** Painted cards, infinitely far away like the sky. */
export function createClouds(): Mesh {
  const positions: number[] = [];
  const uvs: number[] = [];
  const indices: number[] = [];

  for (const { kind, bearing, base, width } of CLOUDS) {
    const middle = MathUtils.degToRad(bearing);
    const span = MathUtils.degToRad(width);
    const bottom = Math.tan(MathUtils.degToRad(base));
    const top = bottom + (span * CLOUD_HEIGHT) / CLOUD_WIDTH;
    const isSunOnLeft = SUN.x * Math.cos(middle) + SUN.z * Math.sin(middle) < 0;

    for (let segment = 0; segment <= SEGMENTS; segment++) {
      const share = segment / SEGMENTS;
      const angle = middle + span * (share - 0.5);
      const u = isSunOnLeft ? share : 1 - share;
      const corner = positions.length / 3;
      positions.push(Math.sin(angle), bottom, -Math.cos(angle), Math.sin(angle), top, -Math.cos(angle));
      uvs.push(u, kind / CLOUD_KINDS, u, (kind + 1) / CLOUD_KINDS);
      if (segment < SEGMENTS)
        indices.push(corner, corner + 2, corner + 1, corner + 1, corner + 2, corner + 3);
    }
  }

  const geometry = new BufferGeometry()
    .setAttribute('position', new Float32BufferAttribute(positions, 3))
    .setAttribute('uv', new Float32BufferAttribute(uvs, 2))
    .setIndex(indices);
  const atlas = createTexture(paintCloudAtlas(), CLOUD_WIDTH, CLOUD_HEIGHT * CLOUD_KINDS);
  const material = createMaterial(vertex, fragment, {
    uniforms: { atlas: { value: atlas } },
    transparent: true,
    depthWrite: false,
  });

  const clouds = new Mesh(geometry, material);
  clouds.name = 'clouds';
  clouds.frustumCulled = false;
  clouds.renderOrder = RENDER_ORDER.clouds;
  return clouds;
}
