import { rotate } from '../math/rotation.ts';
import { addScaled, copy, normalize, scale, subtract, vec3 } from '../math/vector.ts';
import { type Wind, windAt } from '../wind/wind.ts';
import { type Canister, swingCanister } from './canister.ts';
import { resolveContact } from './contact.ts';
import { type Conditions, integrate } from './dynamics.ts';
import { type Parachute, type ParachuteState, readMotion } from './parachute.ts';
import { GRAVITY, STEP, STEPS_PER_SECOND } from './physics.ts';

/** A rig under way, from the moment its cord is taut. */
export interface Descent {
  readonly parachute: Parachute;
  readonly state: ParachuteState;
  readonly canister: Canister;
}

export function createDescent(parachute: Parachute, state: ParachuteState): Descent {
  const axis = subtract(vec3(), state.payload, state.position);
  subtract(axis, axis, rotate(vec3(), state.attitude, parachute.confluence));
  return { parachute, state, canister: { axis: normalize(axis, axis), axisRate: vec3() } };
}

const conditions: Conditions = { gravity: GRAVITY, opening: 1, windRate: vec3(), windAtPayload: vec3() };
const velocity = vec3();
const rate = vec3();
const ahead = vec3();
const acceleration = vec3();

/** Advances by one step from sky time `time`. */
export function stepDescent(
  { parachute, state, canister }: Descent,
  opening: number,
  wind: Wind,
  time: number,
): void {
  // The wind that the canopy feels ramps to the wind where and when this step will end.
  readMotion(velocity, rate, parachute, state);
  addScaled(velocity, state.wind, rotate(velocity, state.attitude, velocity), 1);
  const { windRate } = conditions;
  windAt(windRate, wind, addScaled(ahead, state.position, velocity, STEP), time + STEP);
  scale(windRate, subtract(windRate, windRate, state.wind), STEPS_PER_SECOND);
  windAt(conditions.windAtPayload, wind, state.payload, time);
  conditions.opening = opening;

  copy(acceleration, state.payloadVelocity);
  integrate(state, parachute, conditions);
  resolveContact(state, parachute);
  scale(acceleration, subtract(acceleration, state.payloadVelocity, acceleration), STEPS_PER_SECOND);
  swingCanister(canister, parachute.rig, acceleration);
}
