import type { Vec3 } from '../../../shared/math/vector.ts';

/** Visits each brick that a ball reaches. Lengths are in metres. */
export function forBricksTouched(
  center: Vec3,
  radius: number,
  brickSize: number,
  visit: (x: number, y: number, z: number) => void,
): void {
  const first = (middle: number): number => Math.floor((middle - radius) / brickSize);
  const last = (middle: number): number => Math.floor((middle + radius) / brickSize);
  const gap = (middle: number, brick: number): number =>
    Math.max(0, brick * brickSize - middle, middle - (brick + 1) * brickSize);

  for (let z = first(center.z); z <= last(center.z); z++) {
    for (let y = first(center.y); y <= last(center.y); y++) {
      for (let x = first(center.x); x <= last(center.x); x++) {
        if (gap(center.x, x) ** 2 + gap(center.y, y) ** 2 + gap(center.z, z) ** 2 < radius ** 2)
          visit(x, y, z);
      }
    }
  }
}
