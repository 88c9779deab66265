import { clamp } from '../math/scalar.ts';
import { type Vec3, set, vec3 } from '../math/vector.ts';

/** An avatar's head, hands and pointer, in scene axes. Angles are radians: yaw to the left of −z, pitch up. */
export interface AvatarPose {
  readonly head: Vec3;
  yaw: number;
  pitch: number;
  roll: number;
  /** From the head: the left, then the right. Each counts only where it is tracked. */
  readonly hands: readonly [Vec3, Vec3];
  readonly isTracked: [boolean, boolean];
  isInVR: boolean;
  isPointing: boolean;
  /** From the head, toward what is pointed at. */
  pointYaw: number;
  pointPitch: number;
}

/** Any bytes of this length are a pose. */
export const AVATAR_POSE_BYTES = 20;

const PER_METRE = 100;
const [LEFT, RIGHT, IN_VR, POINTING] = [1, 2, 4, 8];
const AXES = ['x', 'y', 'z'] as const;

/** Angles wrap round as their integers overflow. */
const COARSE_ANGLE = 128 / Math.PI;
const FINE_ANGLE = 32_768 / Math.PI;

export function createAvatarPose(): AvatarPose {
  const still = { yaw: 0, pitch: 0, roll: 0, pointYaw: 0, pointPitch: 0, isInVR: false, isPointing: false };
  return { head: vec3(), hands: [vec3(), vec3()], isTracked: [false, false], ...still };
}

const centimetres = (metres: number, most: number) => clamp(Math.round(metres * PER_METRE), -most, most);
const viewOf = (bytes: Uint8Array) => new DataView(bytes.buffer, bytes.byteOffset, AVATAR_POSE_BYTES);

export function encodeAvatarPose(pose: AvatarPose): Uint8Array {
  const bytes = new Uint8Array(AVATAR_POSE_BYTES);
  const view = viewOf(bytes);
  const { head, hands, isTracked, isInVR, isPointing } = pose;
  bytes[0] = LEFT * +isTracked[0] + RIGHT * +isTracked[1] + IN_VR * +isInVR + POINTING * +isPointing;

  AXES.forEach((axis, index) => {
    view.setInt16(1 + 2 * index, centimetres(head[axis], 32_767));
    view.setInt8(7 + index, Math.round([pose.yaw, pose.pitch, pose.roll][index] * COARSE_ANGLE));
    view.setInt8(10 + index, centimetres(hands[0][axis], 127));
    view.setInt8(13 + index, centimetres(hands[1][axis], 127));
  });
  view.setInt16(16, Math.round(pose.pointYaw * FINE_ANGLE));
  view.setInt16(18, Math.round(pose.pointPitch * FINE_ANGLE));
  return bytes;
}

export function decodeAvatarPose(out: AvatarPose, bytes: Uint8Array): AvatarPose {
  const view = viewOf(bytes);
  const small = (at: number) => view.getInt8(at) / PER_METRE;
  set(out.head, view.getInt16(1) / PER_METRE, view.getInt16(3) / PER_METRE, view.getInt16(5) / PER_METRE);
  out.yaw = view.getInt8(7) / COARSE_ANGLE;
  out.pitch = view.getInt8(8) / COARSE_ANGLE;
  out.roll = view.getInt8(9) / COARSE_ANGLE;
  set(out.hands[0], small(10), small(11), small(12));
  set(out.hands[1], small(13), small(14), small(15));
  out.pointYaw = view.getInt16(16) / FINE_ANGLE;
  out.pointPitch = view.getInt16(18) / FINE_ANGLE;

  out.isTracked[0] = (bytes[0] & LEFT) > 0;
  out.isTracked[1] = (bytes[0] & RIGHT) > 0;
  out.isInVR = (bytes[0] & IN_VR) > 0;
  out.isPointing = (bytes[0] & POINTING) > 0;
  return out;
}
