import { type Vec3, addScaled, length, scale, subtract, vec3 } from '../math/vector.ts';
import { type Wind, windAt } from '../wind/wind.ts';
import { AIR_DENSITY, GRAVITY, STEP, type Shell } from './physics.ts';

export interface ShellState {
  readonly position: Vec3;
  readonly velocity: Vec3;
}

const air = vec3();
const acceleration = vec3();
const halfway = vec3();

function accelerationAt(velocity: Vec3, shell: Shell): Vec3 {
  const area = (Math.PI / 4) * shell.diameter * shell.diameter;
  subtract(acceleration, velocity, air);
  const drag = (0.5 * AIR_DENSITY * shell.dragCoefficient * area * length(acceleration)) / shell.mass;
  scale(acceleration, acceleration, -drag).y -= GRAVITY;
  return acceleration;
}

/** One midpoint step of a point mass with quadratic drag. */
export function stepShell({ position, velocity }: ShellState, shell: Shell, wind: Wind, time: number): void {
  windAt(air, wind, position, time);
  addScaled(halfway, velocity, accelerationAt(velocity, shell), STEP / 2);
  addScaled(position, position, halfway, STEP);
  addScaled(velocity, velocity, accelerationAt(halfway, shell), STEP);
}

/** One step of a light body that is known only by the speed at which it falls. Drag is implicit, so any step is stable. */
export function stepFalling(
  { position, velocity }: ShellState,
  fallSpeed: number,
  wind: Wind,
  time: number,
  seconds: number,
): void {
  windAt(air, wind, position, time);
  addScaled(position, position, velocity, seconds / 2);
  subtract(velocity, velocity, air);
  const braking = (GRAVITY * length(velocity) * seconds) / (fallSpeed * fallSpeed);
  velocity.y -= GRAVITY * seconds;
  addScaled(velocity, air, velocity, 1 / (1 + braking));
  addScaled(position, position, velocity, seconds / 2);
}
