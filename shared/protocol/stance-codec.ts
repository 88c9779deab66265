// A released import path. New code imports ./avatar-codec.ts.
export {
  AVATAR_POSE_BYTES as STANCE_BYTES,
  type AvatarPose as Stance,
  createAvatarPose as createStance,
  decodeAvatarPose as decodeStance,
  encodeAvatarPose as encodeStance,
} from './avatar-codec.ts';
