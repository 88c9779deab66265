import { type Vec3, addScaled, dot, normalize, scale, vec3 } from '../math/vector.ts';
import { GRAVITY, type Rig, STEP } from './physics.ts';

/** The canister hangs by one end from the cord and jets from the other. It does not act back on the flight. */
export interface Canister {
  /** Unit vector from the hook to the nozzle. */
  readonly axis: Vec3;
  readonly axisRate: Vec3;
}

const felt = vec3();

/** One semi-implicit step of a damped spherical pendulum whose hook accelerates. */
export function swingCanister({ axis, axisRate }: Canister, rig: Rig, hookAcceleration: Vec3): void {
  scale(felt, hookAcceleration, -1);
  felt.y -= GRAVITY;
  addScaled(axisRate, axisRate, felt, STEP / rig.canisterLength);
  addScaled(axisRate, axisRate, axis, -dot(axisRate, axis));
  scale(axisRate, axisRate, 1 / (1 + rig.canisterDamping * STEP));
  normalize(axis, addScaled(axis, axis, axisRate, STEP));
}
