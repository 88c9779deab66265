import { Mesh, type Object3D, type ShaderMaterial, Texture } from 'three';

/** Mipmaps add a third. */
const MIPMAPPED = 4 / 3;

/** Bytes of the vertices, indices and filled textures under an object. */
export function sceneBytes(root: Object3D): number {
  const arrays = new Map<ArrayBufferView, number>();

  root.traverse((object) => {
    if (!(object instanceof Mesh)) return;
    const { geometry, material } = object as Mesh;
    for (const attribute of [geometry.index, ...Object.values(geometry.attributes)]) {
      if (attribute) arrays.set(attribute.array, 1);
    }
    for (const { value } of Object.values((material as ShaderMaterial).uniforms ?? {})) {
      const data: unknown = value instanceof Texture && value.image?.data;
      if (ArrayBuffer.isView(data)) arrays.set(data, value.generateMipmaps ? MIPMAPPED : 1);
    }
  });
  return [...arrays].reduce((sum, [array, factor]) => sum + array.byteLength * factor, 0);
}
