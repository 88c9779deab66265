import { type Vec3, normalize, vec3 } from '../math/vector.ts';

/** The audience stands at the origin, on the near bank. The river runs along x between these z, just below y = 0. */
export const RIVER = { nearZ: -14, farZ: -62 } as const;

/** Mortars on the far bank, from left to right. The row leans upwind, so that trails cross the view. */
export const MORTARS: readonly Vec3[] = Array.from({ length: 12 }, (_, index) =>
  vec3(-84 + 11 * index, 0, index % 2 === 0 ? -78 : -96),
);

/** The part of the sky, in scene metres, that the global smoke grid stays over. */
export const SKY_BOX = { center: vec3(0, 64, -88), size: vec3(192, 128, 96) } as const;

/** Toward the sun: low, behind the audience's left shoulder, so that colours glow and coils show their form. */
export const SUN_DIRECTION: Vec3 = normalize(vec3(), vec3(-0.66, 0.45, 0.6));
