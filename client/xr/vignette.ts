import { BufferAttribute, Mesh, MeshBasicMaterial, RingGeometry } from 'three';
import { smoothstep } from '../../shared/math/scalar.ts';
import { RENDER_ORDER } from '../render/scene/material.ts';

/** Radians from straight ahead: where it begins to darken, where it is wholly dark, and where no headset sees any more. */
const ANGLES = { clear: 0.5, dark: 0.8, end: 1.6 };
const STEPS = 6;

/** Metres. So far away, both eyes see it alike. */
const RADIUS = 20;

/** Darkens the edge of the view, where movement is felt most. It is a child of the head, and covers no pixel that it leaves clear. */
export function createVignette(): Mesh {
  const sides = 32;
  const geometry = new RingGeometry(1, 2, sides, STEPS + 1);
  const { position } = geometry.attributes;
  const colors = new Float32Array(4 * position.count).fill(1);
  for (let index = 0; index < position.count; index++) {
    const ring = Math.floor(index / (sides + 1));
    const angle = ring > STEPS ? ANGLES.end : ANGLES.clear + ((ANGLES.dark - ANGLES.clear) * ring) / STEPS;
    const around = (2 * Math.PI * (index % (sides + 1))) / sides;
    const out = RADIUS * Math.sin(angle);
    position.setXYZ(index, out * Math.cos(around), out * Math.sin(around), -RADIUS * Math.cos(angle));
    colors[4 * index + 3] = smoothstep(ANGLES.clear, ANGLES.dark, angle);
  }
  geometry.setAttribute('color', new BufferAttribute(colors, 4));

  const mesh = new Mesh(
    geometry,
    new MeshBasicMaterial({
      color: '#101a38',
      vertexColors: true,
      transparent: true,
      depthTest: false,
      depthWrite: false,
    }),
  );
  // Over the smoke and the names, and under the panels.
  mesh.renderOrder = RENDER_ORDER.labels + 0.5;
  mesh.frustumCulled = false;
  mesh.name = 'vignette';
  return mesh;
}
