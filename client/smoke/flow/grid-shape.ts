import { type Vec3, vec3 } from '../../../shared/math/vector.ts';

/** Each vector holds 1 on the axes where it applies, else 0. */
export interface Walls {
  readonly low: Vec3;
  readonly high: Vec3;
  /** Walls across these axes hold the air beside them. Along the others it slips. */
  readonly noSlip: Vec3;
  /** Velocity of the top wall, in metres a second. */
  readonly lid: Vec3;
}

export interface GridShape {
  /** Multigrid halves these for as long as all are even. A depth of 1, between walls, makes the flow 2D. */
  readonly cells: Vec3;
  /** Metres. */
  readonly cellSize: number;
  /** Without walls every side is open. */
  readonly walls?: Walls;
}

export const NO_WALLS: Walls = { low: vec3(), high: vec3(), noSlip: vec3(), lid: vec3() };

export function withGhosts(cells: Vec3): Vec3 {
  return vec3(cells.x + 2, cells.y + 2, cells.z + 2);
}

export function cellCount(cells: Vec3): number {
  return cells.x * cells.y * cells.z;
}
