/** The stalls that have something to play with. Each has a page of its own, at /stalls/NAME. */
export const STALL_NAMES = ['steam', 'water', 'ramune'] as const;
export type StallName = (typeof STALL_NAMES)[number];

export function isStall(name: unknown): name is StallName {
  return STALL_NAMES.includes(name as StallName);
}
