import { type Vec3, vec3 } from '../math/vector.ts';
import { GUEST_MORTARS } from '../sky/venue.ts';

/** Metres between the middles of two mats, and how many columns lie on each side of the middle one. */
const PITCH = 3;
const COLUMNS_ASIDE = 6;
const ROWS = [-9, -6, -3, 0, 3, 6];

/** The middle of each party's patch of the lawn, the best first. Two are left out for the benches. */
export const MATS: readonly Vec3[] = ROWS.flatMap((z) =>
  Array.from({ length: 2 * COLUMNS_ASIDE + 1 }, (_, column) =>
    // Every other row is shifted, so that nobody stands straight behind another.
    vec3(PITCH * (column - COLUMNS_ASIDE + (z % (2 * PITCH) === 0 ? 0 : 0.5)), 0, z),
  ),
)
  .filter(({ x, z }) => !(z === 0 && Math.abs(x) === 6))
  .toSorted((a, b) => Math.hypot(a.x, a.z) - Math.hypot(b.x, b.z));

/** The seats of a mat, as x and z from its middle. */
const SEAT_OFFSETS = [
  [0, 0],
  [-0.95, 0],
  [0.95, 0],
  [-0.48, 0.9],
  [0.48, 0.9],
  [-1.35, 0.9],
  [1.35, 0.9],
  [-0.9, -0.9],
];

/** Seats on a mat, and so the most who share a voice chat. Seat `n` is on mat `n / PARTY_SIZE`, rounded down. */
export const PARTY_SIZE = SEAT_OFFSETS.length;

export const matOf = (seat: number): number => Math.floor(seat / PARTY_SIZE);

/** From the middle of the mat. */
export function seatOffset(seat: number): Vec3 {
  const [x, z] = SEAT_OFFSETS[seat % PARTY_SIZE];
  return vec3(x, 0, z);
}

export function feetAt(seat: number): Vec3 {
  const [mat, stand] = [MATS[matOf(seat)], seatOffset(seat)];
  return vec3(mat.x + stand.x, 0, mat.z + stand.z);
}

/** Each mat has a mortar of its own, for those in VR. */
export function mortarAt(seat: number): Vec3 {
  const [mat, { x, y, z }] = [MATS[matOf(seat)], GUEST_MORTARS.bank];
  return vec3(mat.x + x, y, mat.z + z);
}

/** Metres above the feet. */
export const EYE_HEIGHT = 1.6;
