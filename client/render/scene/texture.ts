import {
  DataTexture,
  LinearFilter,
  LinearMipmapLinearFilter,
  RGBAFormat,
  RedFormat,
  RepeatWrapping,
} from 'three';

/** A repeating, mipmapped texture from rows of bytes, bottom row first, with one or four bytes a texel. */
export function createTexture(bytes: Uint8ClampedArray, width: number, height: number): DataTexture {
  const format = bytes.length === width * height ? RedFormat : RGBAFormat;
  const texture = new DataTexture(new Uint8Array(bytes.buffer), width, height, format);
  texture.wrapS = RepeatWrapping;
  texture.wrapT = RepeatWrapping;
  texture.magFilter = LinearFilter;
  texture.minFilter = LinearMipmapLinearFilter;
  texture.generateMipmaps = true;
  texture.needsUpdate = true;
  return texture;
}
