import { Mesh, type Object3D, type ShaderMaterial, Texture } from 'three';

/** Mipmaps add a third. */
const MIPMAPPED = 4 / 3;

/** Bytes of the vertices, indices and textures under an object. */
export function sceneBytes(root: Object3D): number {
  const bytes = new Map<object, number>();

  root.traverse((object) => {
    if (!(object instanceof Mesh)) return;
    const { geometry, material } = object as Mesh<Mesh['geometry'], ShaderMaterial & { map?: Texture }>;
    for (const attribute of [geometry.index, ...Object.values(geometry.attributes)]) {
      if (attribute) bytes.set(attribute.array, attribute.array.byteLength);
    }
    for (const value of [
      material.map,
      ...Object.values(material.uniforms ?? {}).map((uniform) => uniform.value),
    ]) {
      // The smoke's target is counted with the smoke.
      if (!(value instanceof Texture) || value.renderTarget) continue;
      const { data, width, height } = value.image;
      bytes.set(value, (data?.byteLength ?? 4 * width * height) * (value.generateMipmaps ? MIPMAPPED : 1));
    }
  });
  return [...bytes.values()].reduce((sum, part) => sum + part, 0);
}
