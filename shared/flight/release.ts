import { multiplyQuat, normalizeQuat, quat, quatFromTurns, rotate, rotateBack } from '../math/rotation.ts';
import { smoothstep } from '../math/scalar.ts';
import {
  type Quat,
  type Vec3,
  addScaled,
  copy,
  cross,
  lerp,
  normalize,
  scale,
  subtract,
  vec3,
} from '../math/vector.ts';
import { type Parachute, type ParachuteState, createParachuteState, setMotion } from './parachute.ts';
import type { ShellState } from './shell.ts';

/** Body axes of an upright canopy: a quarter turn about x takes body z to the scene's −y. */
export const UPRIGHT: Quat = quat(Math.SQRT1_2, 0, 0, Math.SQRT1_2);

const UP = vec3(0, 1, 0);

/**
 * The rig at the moment its cord comes taut, with its canopy where the shell would have been.
 * `heading` is in turns about the vertical.
 */
export function releaseParachute(
  parachute: Parachute,
  shell: ShellState,
  wind: Vec3,
  heading: number,
): ParachuteState {
  const { rig, spin, confluence } = parachute;
  const { release } = rig;
  const share = smoothstep(release.calmSpin, release.fullSpin, Math.abs(spin));
  const handed = (a: Vec3) => vec3(a.x, Math.sign(spin) * a.y, a.z);
  const hanging = scale(vec3(), confluence, 1 / confluence.z);
  const leaning = (a: Vec3) => normalize(vec3(), lerp(vec3(), hanging, handed(a), share));

  const state = createParachuteState();
  const down = leaning(release.down);
  const tilt = normalizeQuat(quat(down.y, -down.x, 0, 1 + down.z));
  multiplyQuat(state.attitude, quatFromTurns(UP, heading), multiplyQuat(tilt, UPRIGHT, tilt));
  copy(state.position, shell.position);
  copy(state.wind, wind);

  const rate = scale(vec3(), down, Math.sign(spin) * share * release.whirlRate);
  const velocity = rotateBack(vec3(), state.attitude, subtract(vec3(), shell.velocity, wind));
  addScaled(velocity, velocity, handed(release.kick), share);
  setMotion(state, parachute, velocity, rate);

  const reach = addScaled(vec3(), confluence, leaning(release.cord), rig.cordLength);
  addScaled(velocity, velocity, cross(vec3(), rate, reach), 1);
  addScaled(state.payload, state.position, rotate(reach, state.attitude, reach), 1);
  addScaled(state.payloadVelocity, wind, rotate(velocity, state.attitude, velocity), 1);
  return state;
}

/** An open canopy at rest in the air, with its payload hanging straight down at `payload`. */
export function hangParachute({ rig, confluence }: Parachute, payload: Vec3, wind: Vec3): ParachuteState {
  const state = createParachuteState();
  Object.assign(state.attitude, UPRIGHT);
  copy(state.payload, payload);
  copy(state.payloadVelocity, wind);
  copy(state.wind, wind);
  subtract(state.position, payload, rotate(state.position, UPRIGHT, confluence)).y += rig.cordLength;
  return state;
}
