import type { Vec3 } from '../../../shared/math/vector.ts';
import { MIRROR_TEXELS, type Mirror } from '../output/maps.ts';
import type { BlobSource } from './blobs.ts';
import { Raster } from './raster.ts';

const raster = new Raster(MIRROR_TEXELS, MIRROR_TEXELS, 4);
const sums = new Float32Array(4);

/** `eye` is below the water, as far as the real one is above it. Ripples hide that nothing is sorted by depth. */
export function paintMirror(sources: readonly BlobSource[], eye: Vec3): Mirror {
  const half = MIRROR_TEXELS / 2;
  raster.values.fill(0);

  for (const source of sources) {
    source.forEachBlob((x, y, z, radius, amount, color) => {
      const [across, up, back] = [x - eye.x, y - eye.y, z - eye.z];
      if (up <= 0) return;
      const texelsPerMetre = half / (Math.sqrt(across * across + up * up + back * back) + up);
      const depth = (sums[3] = amount * texelsPerMetre * texelsPerMetre);
      sums[0] = depth * (color & 255);
      sums[1] = depth * ((color >> 8) & 255);
      sums[2] = depth * ((color >> 16) & 255);
      const reach = radius * texelsPerMetre;
      raster.add(
        half - 0.5 + across * texelsPerMetre,
        half - 0.5 + back * texelsPerMetre,
        reach,
        reach,
        sums,
      );
    });
  }

  const { values } = raster;
  const bytes = new Uint8Array(values.length);
  for (let at = 0; at < values.length; at += 4) {
    if (values[at + 3] <= 0) continue;
    const opacity = 1 - Math.exp(-values[at + 3]);
    for (let channel = 0; channel < 3; channel++)
      bytes[at + channel] = (opacity * values[at + channel]) / values[at + 3];
    bytes[at + 3] = 255 * opacity;
  }
  return { bytes };
}
