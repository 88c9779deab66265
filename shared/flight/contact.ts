import { rotate, rotateBack } from '../math/rotation.ts';
import { clamp } from '../math/scalar.ts';
import { addScaled, dot, length, scale, subtract, vec3 } from '../math/vector.ts';
import { type Parachute, type ParachuteState, readMotion } from './parachute.ts';

/** Metres kept between the cloth and the cord or canister. */
const CLEARANCE = 0.05;

const cord = vec3();
const normal = vec3();
const sceneNormal = vec3();
const velocity = vec3();
const rate = vec3();
const term = vec3();

/**
 * Keeps the payload, and the straight cord that leads to it, outside the sphere that holds the canopy.
 * The collision is inelastic and conserves momentum.
 */
export function resolveContact(state: ParachuteState, parachute: Parachute): void {
  const { rig, confluence } = parachute;
  rotateBack(cord, state.attitude, subtract(cord, state.payload, state.position));
  subtract(cord, cord, confluence);
  const inward = -dot(confluence, cord);
  if (inward <= 0) return;

  const share = clamp(inward / dot(cord, cord), 0, 1);
  const gap = length(addScaled(normal, confluence, cord, share));
  const depth = rig.canopyRadius + CLEARANCE - gap;
  if (depth <= 0 || gap === 0) return;

  // The cord is a lever about the confluence: its end must move further than the point that touches.
  rotate(sceneNormal, state.attitude, scale(normal, normal, 1 / gap));
  addScaled(state.payload, state.payload, sceneNormal, depth / share);

  readMotion(velocity, rate, parachute, state);
  const approach =
    dot(velocity, normal) - dot(subtract(term, state.payloadVelocity, state.wind), sceneNormal);
  if (approach <= 0) return;

  const impulse = approach / (1 / rig.payloadMass + 1 / parachute.sideMass);
  addScaled(state.payloadVelocity, state.payloadVelocity, sceneNormal, impulse / rig.payloadMass);
  addScaled(state.momentum, state.momentum, normal, -impulse);
}
