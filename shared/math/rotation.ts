import { sinTurns } from './scalar.ts';
import { type Quat, type Vec3, set } from './vector.ts';

export function quat(x = 0, y = 0, z = 0, w = 1): Quat {
  return { x, y, z, w };
}

export function normalizeQuat(out: Quat): Quat {
  const size = Math.sqrt(out.x * out.x + out.y * out.y + out.z * out.z + out.w * out.w);
  out.w /= size;
  set(out, out.x / size, out.y / size, out.z / size);
  return out;
}

/** A right-handed rotation about a unit axis. */
export function quatFromTurns(axis: Vec3, turns: number): Quat {
  const half = Math.abs(turns) / 2;
  const sine = Math.sign(turns) * sinTurns(half);
  return normalizeQuat(quat(axis.x * sine, axis.y * sine, axis.z * sine, sinTurns(half + 0.25)));
}

/** Rotates by b, then by a. */
export function multiplyQuat(out: Quat, a: Quat, b: Quat): Quat {
  const w = a.w * b.w - a.x * b.x - a.y * b.y - a.z * b.z;
  set(
    out,
    a.w * b.x + a.x * b.w + a.y * b.z - a.z * b.y,
    a.w * b.y + a.y * b.w + a.z * b.x - a.x * b.z,
    a.w * b.z + a.z * b.w + a.x * b.y - a.y * b.x,
  );
  out.w = w;
  return out;
}

function turn(out: Vec3, axis: Vec3, w: number, a: Vec3): Vec3 {
  const x = 2 * (axis.y * a.z - axis.z * a.y);
  const y = 2 * (axis.z * a.x - axis.x * a.z);
  const z = 2 * (axis.x * a.y - axis.y * a.x);
  return set(
    out,
    a.x + w * x + axis.y * z - axis.z * y,
    a.y + w * y + axis.z * x - axis.x * z,
    a.z + w * z + axis.x * y - axis.y * x,
  );
}

export function rotate(out: Vec3, rotation: Quat, a: Vec3): Vec3 {
  return turn(out, rotation, rotation.w, a);
}

export function rotateBack(out: Vec3, rotation: Quat, a: Vec3): Vec3 {
  return turn(out, rotation, -rotation.w, a);
}
