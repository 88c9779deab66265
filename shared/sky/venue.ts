import type { BySize } from '../effects/recipe.ts';
import { type Vec3, vec3 } from '../math/vector.ts';

/** The audience stands at the origin, on the near bank. The river runs along x between these z, just below y = 0. */
export const RIVER = { nearZ: -14, farZ: -62 } as const;

/** Mortars on the far bank, from left to right. The row leans upwind, so that trails cross the view. */
export const MORTARS: readonly Vec3[] = Array.from({ length: 12 }, (_, index) =>
  vec3(-84 + 11 * index, 0, index % 2 === 0 ? -78 : -96),
);

/** Larger shells burst higher, so their mortars stand further back, where the audience still sees them whole. */
export const ROW_DEPTHS: BySize = [-87, -128, -174, -206];

/** Streamers climb only a little way, and leave from the water's edge. */
export const STREAMER_DEPTH = -68;

/** Mortars that a guest in VR can aim: beside the audience, and on the boat. */
export const GUEST_MORTARS = { bank: vec3(1.15, 0, -1.5), boat: vec3(-5.9, -0.45, -55) } as const;
export type GuestMortarName = keyof typeof GUEST_MORTARS;

/** The part of the sky, in scene metres, that the global smoke grid stays over. */
export const SKY_BOX = { center: vec3(0, 64, -88), size: vec3(192, 128, 96) } as const;
