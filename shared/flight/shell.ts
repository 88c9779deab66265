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
