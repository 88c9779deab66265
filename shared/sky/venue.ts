import type { BySize } from '../effects/recipe.ts';
import { type Vec3, vec3 } from '../math/vector.ts';

/** The audience stands at the origin, on the near bank. The river runs along x between these z, just below y = 0. */
export const RIVER = { nearZ: -14, farZ: -62 } as const;

/** Metres. */
export const WATER_LEVEL = -0.7;

/** Mortars on the far bank, in three rows of twelve from left to right. They lean upwind, so that trails cross the view. */
export const MORTARS: readonly Vec3[] = [
  { left: -84, spacing: 11, depths: [-78, -96] },
  { left: -122, spacing: 18, depths: [-105, -87] },
  { left: -131, spacing: 20, depths: [-110, -114] },
].flatMap(({ left, spacing, depths }) =>
  Array.from({ length: 12 }, (_, index) => vec3(left + spacing * index, 0, depths[index % 2])),
);

/**
 * The z of the mortars by size. Larger shells burst higher, so they stand further back, where the audience still
 * sees them whole. Flowers stand further back again: see `burstDepths` in flight/physics.ts.
 */
export const ROW_DEPTHS: BySize = [-87, -128, -174, -206];

/** Streamers climb only a little way, and leave from the water's edge. */
export const STREAMER_DEPTH = -68;

/** Mortars that a guest in VR can aim: beside the audience, and on the boat. */
export const GUEST_MORTARS = { bank: vec3(1.15, 0, -1.5), boat: vec3(-5.9, -0.45, -55) } as const;
export type GuestMortarName = keyof typeof GUEST_MORTARS;

/** The middle of the sky, in scene metres, which the global smoke grid stays over. */
export const SKY_CENTER = vec3(0, 144, -190);

/** @deprecated The grid now differs by tier, and is centred on `SKY_CENTER`. This box is for released programs. */
export const SKY_BOX = { center: vec3(0, 64, -88), size: vec3(192, 128, 96) } as const;
