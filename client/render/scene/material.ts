import {
  DoubleSide,
  Mesh,
  type Object3D,
  ShaderMaterial,
  type ShaderMaterialParameters,
  Texture,
  InstancedMesh,
} from 'three';
import daylight from '../../../shaders/scene/daylight.glsl?raw';
import foliageFragment from '../../../shaders/scene/foliage.frag.glsl?raw';
import foliageVertex from '../../../shaders/scene/foliage.vert.glsl?raw';
import paintedFragment from '../../../shaders/scene/painted.frag.glsl?raw';
import paintedVertex from '../../../shaders/scene/painted.vert.glsl?raw';
import { DAYLIGHT } from './palette.ts';

/** Opaque things are drawn from near to far, so that the depth test spares the costlier shaders behind. */
export const RENDER_ORDER = {
  backdrop: -1,
  ground: 1,
  river: 2,
  hills: 3,
  sky: 4,
  clouds: 5,
  banners: 6,
  rigging: 7,
  flames: 8,
  /** After the smoke, which is at 100. */
  flags: 100.5,
  labels: 101,
} as const;

/** A material whose two stages both see the sun and the sky of `daylight.glsl`. */
export function createMaterial(
  vertex: string,
  fragment: string,
  parameters: ShaderMaterialParameters = {},
): ShaderMaterial {
  return new ShaderMaterial({
    ...parameters,
    uniforms: Object.assign(parameters.uniforms ?? {}, DAYLIGHT),
    vertexShader: `${daylight}\n${vertex}`,
    fragmentShader: `${daylight}\n${fragment}`,
  });
}

/** Shows the colours of the vertices as they are. */
export function createPaintedMaterial(): ShaderMaterial {
  return createMaterial(paintedVertex, paintedFragment, { vertexColors: true, side: DoubleSide });
}

/** Dapples the colours of the vertices with the forest grain. */
export function createFoliageMaterial(grain: Texture): ShaderMaterial {
  return createMaterial(foliageVertex, foliageFragment, {
    vertexColors: true,
    uniforms: { grain: { value: grain } },
  });
}

/** Frees the geometry, material and textures of every mesh under `root`. */
export function disposeMeshes(root: Object3D): void {
  root.traverse((object) => {
    if (!(object instanceof Mesh)) return;
    const material: ShaderMaterial = object.material;
    for (const { value } of Object.values(material.uniforms ?? {})) {
      if (value instanceof Texture) value.dispose();
    }
    material.dispose();
    object.customDepthMaterial?.dispose();
    object.geometry.dispose();
    if (object instanceof InstancedMesh) object.dispose();
  });
}
