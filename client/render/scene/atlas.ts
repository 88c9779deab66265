import { DataTexture, LinearFilter } from 'three';

/** An empty texture that only the GPU holds, for canvases to be copied into. */
export function createAtlas(width: number, height: number): DataTexture {
  const atlas = new DataTexture(null, width, height);
  atlas.minFilter = atlas.magFilter = LinearFilter;
  atlas.premultiplyAlpha = true;
  atlas.source.dataReady = false;
  atlas.needsUpdate = true;
  return atlas;
}
