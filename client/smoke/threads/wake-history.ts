import type { Vec3 } from '../../../shared/math/vector.ts';
import { brickKey } from '../bricks/brick-table.ts';
import { forBricksTouched } from '../bricks/bricks-touched.ts';
import { type Wake, drag } from '../path/wakes.ts';

/** Metres: the side of the cubes by which wakes are looked up. */
const CUBE = 12;

/** The wakes of the last few steps, for points that take turns. */
export class WakeHistory {
  readonly #steps: { time: number; cubes: Map<number, Wake[]> }[] = [];
  readonly #length: number;

  constructor(steps: number) {
    this.#length = steps;
  }

  /** Call in each step. */
  add(wakes: readonly Wake[], time: number): void {
    const cubes = new Map<number, Wake[]>();
    for (const wake of wakes) {
      forBricksTouched(wake.center, wake.radius, CUBE, (x, y, z) => {
        const key = brickKey(x, y, z);
        if (!cubes.get(key)?.push(wake)) cubes.set(key, [wake]);
      });
    }
    if (this.#steps.push({ time, cubes }) > this.#length) this.#steps.shift();
  }

  /** Moves a point of one trail by the wakes that others have made since a time. */
  drag(point: Vec3, trail: number, since: number): void {
    const key = brickKey(Math.floor(point.x / CUBE), Math.floor(point.y / CUBE), Math.floor(point.z / CUBE));
    for (const { time, cubes } of this.#steps) {
      const wakes = time > since && cubes.size > 0 && cubes.get(key);
      if (wakes) for (const wake of wakes) if (wake.trail !== trail) drag(point, wake);
    }
  }
}
