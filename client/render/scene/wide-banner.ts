import { onGround } from './terrain.ts';

/** An upright rectangle that faces the audience, in metres. */
export interface Panel {
  readonly left: number;
  readonly right: number;
  readonly bottom: number;
  readonly top: number;
  readonly z: number;
}

/**
 * The wide banner with an event's name. It is stretched between two posts, so that no wind turns it away, at the far
 * water's edge, where it hides only trees from the audience.
 */
export const WIDE_CLOTH: Panel = { left: 3, right: 38.2, bottom: 1.4, top: 7.8, z: -64 };

const POST_WIDTH = 0.4;

export const WIDE_POSTS: readonly Panel[] = [WIDE_CLOTH.left - POST_WIDTH, WIDE_CLOTH.right].map((left) => ({
  left,
  right: left + POST_WIDTH,
  bottom: onGround(left, WIDE_CLOTH.z).y,
  top: WIDE_CLOTH.top + 0.7,
  z: WIDE_CLOTH.z,
}));
