import type { TierName } from '../smoke/tiers.ts';
import type { SliceSettings } from './slices/smoke-renderer.ts';

export interface Display {
  /** The most pixels that a flat screen's frame may have. A headset chooses its own. */
  readonly pixels: number;
  readonly slices: SliceSettings;
  /** The share of the grass blades, and of the distant trees' leaves, that is drawn. */
  readonly sceneryDetail: number;
  /** While a flat screen's view stays put, the still scenery is drawn once, in all its detail, and kept. */
  readonly keepsScenery: boolean;
  /** Milliseconds for which the view must have stood first, if not the usual. */
  readonly settling?: number;
}

const STRIDES = [1, 2, 5, 14];
const WIDE_STRIDES = [1, 3, 8, 28];
const FULL_SCENERY = { sceneryDetail: 1, keepsScenery: false };

/** How each tier is drawn. */
export const DISPLAYS: Readonly<Record<TierName, Display>> = {
  minimal: {
    pixels: 0.5e6,
    slices: {
      spacing: 1,
      strides: WIDE_STRIDES,
      resolution: 0.7,
      fragments: 2.4e6,
      hasPlainLumps: true,
      keepsPicture: true,
    },
    sceneryDetail: 0,
    keepsScenery: true,
  },
  phone: {
    pixels: 1.5e6,
    slices: { spacing: 1, strides: WIDE_STRIDES, resolution: 0.7, fragments: 9e6 },
    sceneryDetail: 0.5,
    keepsScenery: false,
  },
  headset: {
    pixels: 2.1e6,
    slices: { spacing: 1.05, strides: WIDE_STRIDES, resolution: 0.64, fragments: 19e6 },
    ...FULL_SCENERY,
  },
  desktop: {
    pixels: 3.7e6,
    slices: { spacing: 1, strides: STRIDES, resolution: 1, fragments: 80e6 },
    ...FULL_SCENERY,
  },
  ultra: {
    pixels: 8.3e6,
    slices: { spacing: 0.9, strides: STRIDES, resolution: 1, fragments: 300e6 },
    ...FULL_SCENERY,
  },
};

export function pixelRatioFor(
  { pixels }: Display,
  size: { width: number; height: number },
  deviceRatio: number,
): number {
  return Math.min(deviceRatio, Math.sqrt(pixels / (size.width * size.height)));
}
