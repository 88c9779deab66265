import { MATS, PARTY_SIZE, matOf } from '../../../shared/crowd/seats.ts';
import { distance } from '../../../shared/math/vector.ts';
import type { Avatar } from './avatar.ts';

/**
 * A seat on the group's mat; if that is full, on the nearest empty one; if the group has none, the guest's previous
 * seat, or one on the best empty mat. Gives nothing if no such seat is free.
 */
export function chooseSeat(
  seated: readonly Avatar[],
  group: string,
  previous: number | undefined,
): number | undefined {
  const taken = new Set(seated.map(({ state }) => state.place));
  const owners = new Map(seated.map((avatar) => [matOf(avatar.state.place), avatar.group]));
  const own = [...owners.keys()].filter((mat) => owners.get(mat) === group);
  const empty = [...MATS.keys()].filter((mat) => !owners.has(mat));
  if (own.length > 0) empty.sort((a, b) => distance(MATS[a], MATS[own[0]]) - distance(MATS[b], MATS[own[0]]));

  const free = [...own, ...empty]
    .flatMap((mat) => Array.from({ length: PARTY_SIZE }, (_, index) => mat * PARTY_SIZE + index))
    .filter((seat) => !taken.has(seat));
  const mayReturn =
    previous !== undefined && free.includes(previous) && (own.length === 0 || own.includes(matOf(previous)));
  return mayReturn ? previous : free[0];
}
