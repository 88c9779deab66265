import { BufferGeometry, DoubleSide, Float32BufferAttribute, type InstancedMesh, Vector3 } from 'three';
import fragment from '../../../shaders/scene/canopy.frag.glsl?raw';
import vertex from '../../../shaders/scene/canopy.vert.glsl?raw';
import { createInstances, dyed } from './instances.ts';
import { createMaterial } from './material.ts';

export const GORES = 8;

/** Radians from the apex of each ring of a gore. The first leaves a vent. */
const RINGS = [0.08, 0.42, 0.8, 1.18, Math.PI / 2];

/** Strips across a gore. */
const STRIPS = 3;

const SKIRT = Array.from({ length: GORES }, (_, seam) => gorePoint(new Vector3(), seam, 0, Math.PI / 2));

/** Where a suspension line joins the skirt of a canopy of radius 1. */
export function skirtPoint(out: Vector3, seam: number): Vector3 {
  return out.copy(SKIRT[seam]);
}

/** The paper swells between the seams, and its hem rides up there in a scallop. */
function gorePoint(out: Vector3, gore: number, across: number, polar: number): Vector3 {
  const turn = (2 * Math.PI * (gore + across)) / GORES;
  const swell = Math.sin(Math.PI * across) * Math.sin(polar);
  const angle = polar - 0.19 * swell ** 3;
  const radius = Math.sin(angle) * (1 + 0.09 * swell);
  return out.set(radius * Math.cos(turn), Math.cos(angle) * (1 + 0.05 * swell), radius * Math.sin(turn));
}

/** Domes of radius and height 1, with the skirt's centre at the origin. Every other gore takes the instance's colour. */
export function createCanopies(capacity: number): InstancedMesh {
  const positions: number[] = [];
  const panels: number[] = [];
  const indices: number[] = [];
  const point = new Vector3();

  for (let gore = 0; gore < GORES; gore++) {
    RINGS.forEach((polar, ring) => {
      for (let strip = 0; strip <= STRIPS; strip++) {
        const corner = positions.length / 3;
        const above = corner - STRIPS - 1;
        gorePoint(point, gore, strip / STRIPS, polar).toArray(positions, positions.length);
        panels.push(gore % 2, strip / STRIPS);
        if (ring > 0 && strip > 0) indices.push(corner, corner - 1, above, above, corner - 1, above - 1);
      }
    });
  }

  const geometry = new BufferGeometry()
    .setAttribute('position', new Float32BufferAttribute(positions, 3))
    .setAttribute('panel', new Float32BufferAttribute(panels, 2))
    .setIndex(indices);
  geometry.computeVertexNormals();

  return dyed(
    createInstances('canopies', geometry, createMaterial(vertex, fragment, { side: DoubleSide }), capacity),
  );
}
