import type { Vec3 } from '../../../shared/math/vector.ts';
import { SUN_DIRECTION } from '../../../shared/sky/sun.ts';
import { type GroundShadow, SHADOW_SPAN, SHADOW_TEXELS } from '../output/maps.ts';
import type { BlobSource } from './blobs.ts';
import { Raster } from './raster.ts';

const TEXEL = SHADOW_SPAN / SHADOW_TEXELS;

/** Share of its optical depth by which smoke dims the ground. It scatters the rest onward. */
const DIMMING = 0.9;

const raster = new Raster(SHADOW_TEXELS, SHADOW_TEXELS, 1);
const depth = new Float32Array(1);

/** `middle` is the point of the ground that the map lies around. */
export function castShadow(sources: readonly BlobSource[], middle: Vec3): GroundShadow {
  const [left, back] = [middle.x, middle.z].map(
    (metres) => TEXEL * Math.round((metres - SHADOW_SPAN / 2) / TEXEL),
  );
  const [slopeX, slopeZ] = [SUN_DIRECTION.x / SUN_DIRECTION.y, SUN_DIRECTION.z / SUN_DIRECTION.y];
  const [stretchX, stretchZ] = [Math.hypot(1, slopeX) / TEXEL, Math.hypot(1, slopeZ) / TEXEL];
  raster.values.fill(0);

  for (const source of sources) {
    source.forEachBlob((x, y, z, radius, amount) => {
      if (y < middle.y) return;
      const column = (x - slopeX * (y - middle.y) - left) / TEXEL - 0.5;
      const row = (z - slopeZ * (y - middle.y) - back) / TEXEL - 0.5;
      depth[0] = amount / (TEXEL * TEXEL * SUN_DIRECTION.y);
      raster.add(column, row, radius * stretchX, radius * stretchZ, depth);
    });
  }

  const bytes = new Uint8Array(raster.values.length);
  raster.values.forEach((value, at) => {
    if (value > 0) bytes[at] = 255 * (1 - Math.exp(-DIMMING * value));
  });
  return { x: left, z: back, bytes };
}
