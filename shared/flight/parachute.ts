import { quat } from '../math/rotation.ts';
import { type Quat, type Vec3, set, vec3 } from '../math/vector.ts';
import { AIR_DENSITY, type Rig } from './physics.ts';

/** A rig trimmed to one spin, with its inertia worked out. */
export interface Parachute {
  readonly rig: Rig;
  readonly spin: number;
  /** Where the lines meet, in body axes. */
  readonly confluence: Vec3;
  /** Radius of the cloth laid flat, to which the coefficients refer. */
  readonly flatRadius: number;
  /** The canopy with the air it drags along: kilograms across and along its axis. */
  readonly sideMass: number;
  readonly axialMass: number;
  /** Kilogram metres. Couples slip and tilt, because the mass is not centred on the skirt. */
  readonly coupling: number;
  readonly tiltInertia: number;
  readonly yawInertia: number;
}

/** What is integrated. Body axes have their origin at the centre of the skirt, and z down the canopy's axis. */
export interface ParachuteState {
  readonly position: Vec3;
  /** Turns body axes into the scene's. */
  readonly attitude: Quat;
  /** Relative to the air, in body axes, added mass included. */
  readonly momentum: Vec3;
  readonly angularMomentum: Vec3;
  readonly payload: Vec3;
  readonly payloadVelocity: Vec3;
  /** The wind that the canopy feels. */
  readonly wind: Vec3;
}

/** The dome's height over its radius (γ in Yabana 2022, eq. 3.9). */
export const DOME_RATIO = 0.82;

const INFLATED_RADIUS_RATIO = 0.7;

/** Added masses follow Yabana 2022, eq. 3.9 to 3.14. `offset` is how far off the axis the lines meet. */
export function trimParachute(
  rig: Rig,
  spin: number,
  offset = rig.confluenceOffset * Math.min(1, Math.abs(spin)),
): Parachute {
  const { canopyRadius: radius, canopyMass: mass, centerOfMass } = rig;
  const trappedAir = (2 / 3) * Math.PI * AIR_DENSITY * radius * radius * radius * DOME_RATIO;
  const alpha11 = 0.5 * trappedAir;
  const alpha44 = (0.24 / 5) * trappedAir * radius * radius * (1 + DOME_RATIO * DOME_RATIO);
  const alpha15 = 0.75 * trappedAir * rig.centerOfPressure;
  const clothInertia = mass * ((radius * radius) / 3 + centerOfMass * centerOfMass);

  return {
    rig,
    spin,
    confluence: vec3(offset, 0, rig.lineDrop),
    flatRadius: radius / INFLATED_RADIUS_RATIO,
    sideMass: mass + alpha11,
    axialMass: mass + trappedAir,
    coupling: mass * centerOfMass + alpha15,
    // The last term moves α44 to the skirt. Without it the mass matrix can be indefinite.
    tiltInertia: clothInertia + alpha44 + (alpha15 * alpha15) / alpha11,
    yawInertia: (2 / 3) * mass * radius * radius,
  };
}

export function createParachuteState(): ParachuteState {
  return {
    position: vec3(),
    attitude: quat(),
    momentum: vec3(),
    angularMomentum: vec3(),
    payload: vec3(),
    payloadVelocity: vec3(),
    wind: vec3(),
  };
}

/** Sets the momenta from the canopy's velocity through the air and its rate of turn, both in body axes. */
export function setMotion(state: ParachuteState, parachute: Parachute, velocity: Vec3, rate: Vec3): void {
  const { sideMass, axialMass, coupling, tiltInertia, yawInertia } = parachute;
  set(
    state.momentum,
    sideMass * velocity.x + coupling * rate.y,
    sideMass * velocity.y - coupling * rate.x,
    axialMass * velocity.z,
  );
  set(
    state.angularMomentum,
    tiltInertia * rate.x - coupling * velocity.y,
    tiltInertia * rate.y + coupling * velocity.x,
    yawInertia * rate.z,
  );
}

/** The inverse of `setMotion`. */
export function readMotion(velocity: Vec3, rate: Vec3, parachute: Parachute, state: ParachuteState): void {
  const { sideMass, axialMass, coupling, tiltInertia, yawInertia } = parachute;
  const { momentum, angularMomentum } = state;
  const inverse = 1 / (sideMass * tiltInertia - coupling * coupling);
  set(
    velocity,
    (tiltInertia * momentum.x - coupling * angularMomentum.y) * inverse,
    (tiltInertia * momentum.y + coupling * angularMomentum.x) * inverse,
    momentum.z / axialMass,
  );
  set(
    rate,
    (sideMass * angularMomentum.x + coupling * momentum.y) * inverse,
    (sideMass * angularMomentum.y - coupling * momentum.x) * inverse,
    angularMomentum.z / yawInertia,
  );
}
