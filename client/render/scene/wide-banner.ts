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
 * water's edge, where it hides only trees, and the nobori do not hide it from the middle of the lawn.
 */
export const WIDE_CLOTH: Panel = { left: 1.6, right: 26.9, bottom: 1.2, top: 6.2, z: -64 };

const POST_WIDTH = 0.4;

export const WIDE_POSTS: readonly Panel[] = [WIDE_CLOTH.left - POST_WIDTH, WIDE_CLOTH.right].map((left) => ({
  left,
  right: left + POST_WIDTH,
  bottom: onGround(left, WIDE_CLOTH.z).y,
  top: WIDE_CLOTH.top + 0.7,
  z: WIDE_CLOTH.z,
}));
