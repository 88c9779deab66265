import { Vector3, type XRHandSpace } from 'three';
import { pigment } from '../render/scene/palette.ts';
import type { Dots } from './dots.ts';

export const GLOVE = pigment('#fffaf0');

const FINGERS = ['thumb', 'index-finger', 'middle-finger', 'ring-finger', 'pinky-finger'];
const BONES = ['metacarpal', 'phalanx-proximal', 'phalanx-intermediate', 'phalanx-distal', 'tip'];

/** WebXR's joints: the wrist, and then each finger from the palm outward. */
export const JOINTS = [
  'wrist',
  ...FINGERS.flatMap((finger) => BONES.map((bone) => `${finger}-${bone}`)),
].filter((name) => name !== 'thumb-phalanx-intermediate') as XRHandJoint[];

/** Of the bone that ends at each joint, as a multiple of the joint's radius. Those of the palm are thick, and merge. */
const GIRTHS = JOINTS.map((name) => {
  if (name === 'wrist' || name.endsWith('metacarpal')) return 0;
  return name.endsWith('proximal') ? 1.6 : 1.15;
});

const joint = new Vector3();
const lastJoint = new Vector3();

/** A ball at each joint and a longer one along each bone. */
export function drawGlove(dots: Dots, { joints }: XRHandSpace): void {
  for (let index = 0; index < JOINTS.length; index++) {
    const space = joints[JOINTS[index]];
    if (!space?.visible) continue;
    const radius = 1.1 * (space.jointRadius ?? 0.008);
    joint.setFromMatrixPosition(space.matrixWorld);
    dots.add(joint, radius, GLOVE);
    if (GIRTHS[index] > 0) dots.addBetween(lastJoint, joint, GIRTHS[index] * radius, GLOVE);
    lastJoint.copy(joint);
  }
}
