import { multiplyQuat, normalizeQuat, quat, rotate, rotateBack } from '../math/rotation.ts';
import {
  type Vec3,
  addScaled,
  copy,
  cross,
  dot,
  length,
  scale,
  set,
  subtract,
  vec3,
} from '../math/vector.ts';
import { type Parachute, type ParachuteState, createParachuteState, readMotion } from './parachute.ts';
import { AIR_DENSITY, type Rig, STEP } from './physics.ts';

/** What is held constant through one step. */
export interface Conditions {
  gravity: number;
  /** The canopy's area as a share of its full area. */
  opening: number;
  /** How fast the wind changes along the canopy's path. */
  readonly windRate: Vec3;
  readonly windAtPayload: Vec3;
}

const MAX_NORMAL_DRAG = 0.6;
const MAX_AXIAL_DRAG_GROWTH = 0.2;

/** Pull of the cord in newtons (Yabana 2022, eq. 3.26). A cord cannot push, so a slack one gives zero. */
export function cordTension(rig: Rig, span: number, stretchRate: number): number {
  const stretch = span - rig.cordLength;
  if (stretch <= 0) return 0;
  return Math.max(0, rig.cordStiffness * stretch + rig.cordDamping * stretchRate);
}

const velocity = vec3();
const rate = vec3();
const pull = vec3();
const along = vec3();
const term = vec3();
const halfRate = quat(0, 0, 0, 0);

/** Starts the force and the moment with the air's part of them. */
function airLoads(force: Vec3, moment: Vec3, parachute: Parachute, opening: number): void {
  const { rig, flatRadius } = parachute;
  const speed = length(velocity);
  const flow = 0.5 * AIR_DENSITY * Math.PI * flatRadius * flatRadius * opening * speed;
  const offAxis = speed > 0 ? 1 - velocity.z / speed : 0;
  const normal = flow * Math.min(MAX_NORMAL_DRAG, rig.normalDrag + rig.normalDragSlope * offAxis);
  const axial = flow * rig.axialDrag * (1 + Math.min(offAxis, MAX_AXIAL_DRAG_GROWTH));
  set(force, -normal * velocity.x, -normal * velocity.y, -axial * velocity.z);

  // Static coefficients already hold the Munk moment, so the one that V × P brings is cancelled.
  const munk = (parachute.axialMass - parachute.sideMass) * velocity.z * opening;
  const lever = 2 * flatRadius * flow;
  const tiltDamping = lever * rig.pitchDamping * flatRadius;
  set(
    moment,
    munk * velocity.y - tiltDamping * rate.x,
    -munk * velocity.x - tiltDamping * rate.y,
    lever * (rig.spinMoment * parachute.spin * speed - rig.yawDamping * flatRadius * rate.z),
  );
}

/** The cord's pull on the confluence, in scene axes. */
function cordPull(out: Vec3, parachute: Parachute, state: ParachuteState): void {
  subtract(along, state.payload, state.position);
  subtract(along, along, rotate(term, state.attitude, parachute.confluence));
  const span = length(along);
  if (span > 0) scale(along, along, 1 / span);

  addScaled(term, velocity, cross(term, rate, parachute.confluence), 1);
  addScaled(term, state.wind, rotate(term, state.attitude, term), 1);
  const stretchRate = dot(along, subtract(term, state.payloadVelocity, term));
  scale(out, along, cordTension(parachute.rig, span, stretchRate));
}

/** Kirchhoff's equations for the canopy (Yabana 2022, eq. 3.5 and 3.6, signs corrected) and Newton's for the payload. */
function derive(
  out: ParachuteState,
  state: ParachuteState,
  parachute: Parachute,
  conditions: Conditions,
): void {
  const { rig } = parachute;
  const { momentum: force, angularMomentum: moment, payloadVelocity: acceleration } = out;
  readMotion(velocity, rate, parachute, state);
  airLoads(force, moment, parachute, conditions.opening);
  cordPull(pull, parachute, state);

  subtract(term, state.payloadVelocity, conditions.windAtPayload);
  scale(acceleration, term, -0.5 * AIR_DENSITY * rig.payloadDragArea * length(term));
  scale(acceleration, subtract(acceleration, acceleration, pull), 1 / rig.payloadMass);
  acceleration.y -= conditions.gravity;

  rotateBack(pull, state.attitude, pull);
  addScaled(force, force, pull, 1);
  addScaled(moment, moment, cross(term, parachute.confluence, pull), 1);

  // The canopy moves in the air's frame, whose acceleration feels like more gravity.
  subtract(term, set(term, 0, -conditions.gravity, 0), conditions.windRate);
  scale(term, rotateBack(term, state.attitude, term), rig.canopyMass);
  addScaled(force, force, term, 1);
  moment.x -= rig.centerOfMass * term.y;
  moment.y += rig.centerOfMass * term.x;

  subtract(force, force, cross(term, rate, state.momentum));
  subtract(moment, moment, cross(term, rate, state.angularMomentum));
  subtract(moment, moment, cross(term, velocity, state.momentum));

  addScaled(out.position, state.wind, rotate(term, state.attitude, velocity), 1);
  scale(halfRate, rate, 0.5);
  multiplyQuat(out.attitude, state.attitude, halfRate);
  copy(out.payload, state.payloadVelocity);
  copy(out.wind, conditions.windRate);
}

function advance(out: ParachuteState, from: ParachuteState, slope: ParachuteState, seconds: number): void {
  addScaled(out.position, from.position, slope.position, seconds);
  addScaled(out.attitude, from.attitude, slope.attitude, seconds);
  out.attitude.w = from.attitude.w + slope.attitude.w * seconds;
  addScaled(out.momentum, from.momentum, slope.momentum, seconds);
  addScaled(out.angularMomentum, from.angularMomentum, slope.angularMomentum, seconds);
  addScaled(out.payload, from.payload, slope.payload, seconds);
  addScaled(out.payloadVelocity, from.payloadVelocity, slope.payloadVelocity, seconds);
  addScaled(out.wind, from.wind, slope.wind, seconds);
}

const trial = createParachuteState();
const slope = createParachuteState();
const sum = createParachuteState();

/** One step of the classical Runge-Kutta method. */
export function integrate(state: ParachuteState, parachute: Parachute, conditions: Conditions): void {
  derive(sum, state, parachute, conditions);
  advance(trial, state, sum, STEP / 2);
  derive(slope, trial, parachute, conditions);
  advance(sum, sum, slope, 2);
  advance(trial, state, slope, STEP / 2);
  derive(slope, trial, parachute, conditions);
  advance(sum, sum, slope, 2);
  advance(trial, state, slope, STEP);
  derive(slope, trial, parachute, conditions);
  advance(sum, sum, slope, 1);
  advance(state, state, sum, STEP / 6);
  normalizeQuat(state.attitude);
}
