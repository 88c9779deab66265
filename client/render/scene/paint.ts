import {
  type BufferAttribute,
  type DataTexture,
  Mesh,
  type Object3D,
  type ShaderMaterial,
  type TypedArray,
} from 'three';

/** All of some scenery that depends on the sun, as plain arrays. Its shapes are the same under any sun. */
export type Paint = readonly TypedArray[];

/** Textures with light painted into them, by the names of their uniforms. */
const LIT_TEXTURES = ['shadows', 'panorama'];

interface Layer {
  readonly array: TypedArray;
  readonly owner: BufferAttribute | DataTexture;
}

function layersOf(root: Object3D): Layer[] {
  const layers: Layer[] = [];
  root.traverse((object) => {
    if (!(object instanceof Mesh)) return;
    const { geometry, material, name } = object as Mesh<Mesh['geometry'], ShaderMaterial>;
    // A cloud is turned over, so that its lit side faces the sun.
    const attribute = geometry.getAttribute(name === 'clouds' ? 'uv' : 'color') as
      | BufferAttribute
      | undefined;
    if (attribute) layers.push({ array: attribute.array, owner: attribute });

    for (const uniform of LIT_TEXTURES) {
      const texture: DataTexture | undefined = material.uniforms[uniform]?.value;
      if (texture) layers.push({ array: texture.image.data!, owner: texture });
    }
  });
  return layers;
}

export function paintOf(root: Object3D): Paint {
  return layersOf(root).map(({ array }) => array);
}

export function repaint(root: Object3D, paint: Paint): void {
  layersOf(root).forEach(({ array, owner }, index) => {
    array.set(paint[index]);
    owner.needsUpdate = true;
  });
}
