/** A point or direction. Scene axes are metres with y up, and the audience looks along −z. */
export interface Vec3 {
  x: number;
  y: number;
  z: number;
}

/** A rotation, as a unit quaternion. */
export interface Quat extends Vec3 {
  w: number;
}

/**
 * V8 gives every `{ x, y, z }` literal one layout. Once any library puts something other than numbers in one,
 * arithmetic on all of them allocates and runs five times slower. A class has a layout of its own.
 */
class Vector implements Vec3 {
  declare x: number;
  declare y: number;
  declare z: number;

  constructor(x: number, y: number, z: number) {
    this.x = x;
    this.y = y;
    this.z = z;
  }
}

export function vec3(x = 0, y = 0, z = 0): Vec3 {
  return new Vector(x, y, z);
}

export function set(out: Vec3, x: number, y: number, z: number): Vec3 {
  out.x = x;
  out.y = y;
  out.z = z;
  return out;
}

export function copy(out: Vec3, a: Vec3): Vec3 {
  return set(out, a.x, a.y, a.z);
}

export function scale(out: Vec3, a: Vec3, factor: number): Vec3 {
  return set(out, a.x * factor, a.y * factor, a.z * factor);
}

/** a + b · factor */
export function addScaled(out: Vec3, a: Vec3, b: Vec3, factor: number): Vec3 {
  return set(out, a.x + b.x * factor, a.y + b.y * factor, a.z + b.z * factor);
}

export function subtract(out: Vec3, a: Vec3, b: Vec3): Vec3 {
  return set(out, a.x - b.x, a.y - b.y, a.z - b.z);
}

export function lerp(out: Vec3, a: Vec3, b: Vec3, share: number): Vec3 {
  return set(out, a.x + (b.x - a.x) * share, a.y + (b.y - a.y) * share, a.z + (b.z - a.z) * share);
}

export function cross(out: Vec3, a: Vec3, b: Vec3): Vec3 {
  return set(out, a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x);
}

export function dot(a: Vec3, b: Vec3): number {
  return a.x * b.x + a.y * b.y + a.z * b.z;
}

export function length(a: Vec3): number {
  return Math.sqrt(dot(a, a));
}

export function distance(a: Vec3, b: Vec3): number {
  const x = a.x - b.x;
  const y = a.y - b.y;
  const z = a.z - b.z;
  return Math.sqrt(x * x + y * y + z * z);
}

/** The zero vector stays zero. */
export function normalize(out: Vec3, a: Vec3): Vec3 {
  const size = length(a);
  return scale(out, a, size > 0 ? 1 / size : 0);
}
