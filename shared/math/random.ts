import { type Vec3, dot, normalize, set } from './vector.ts';

/** Gives the next number of a seeded sequence, in [0, 1). */
export type Random = () => number;

/** Mixes two 32-bit integers into one, unsigned. */
export function hash(a: number, b: number): number {
  let bits = Math.imul(a ^ 0x9e3779b9, 0x85ebca6b) + b;
  bits = Math.imul(bits ^ (bits >>> 16), 0x85ebca6b);
  bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
  return (bits ^ (bits >>> 16)) >>> 0;
}

/** `hash` as a number in [0, 1). */
export function hashUnit(a: number, b: number): number {
  return hash(a, b) / 0x100000000;
}

/** Different streams of one seed are independent. */
export function createRandom(seed: number, stream = 0): Random {
  const key = hash(seed, stream);
  let count = 0;
  return () => hashUnit(key, count++);
}

/** A unit vector, uniform over the sphere. */
export function randomDirection(out: Vec3, random: Random): Vec3 {
  do {
    set(out, 2 * random() - 1, 2 * random() - 1, 2 * random() - 1);
  } while (dot(out, out) > 1 || dot(out, out) < 0.01);
  return normalize(out, out);
}
