import { EYE_HEIGHT, feetAt, seatOffset } from '../../../shared/crowd/seats.ts';
import { type Vec3, vec3 } from '../../../shared/math/vector.ts';
import { type StallName, isStall } from '../../../shared/site/stalls.ts';
import { GUEST_MORTARS, RIVER } from '../../../shared/sky/venue.ts';
import { counterOf } from './stall-sites.ts';

/** A place to watch from. */
export interface Viewpoint {
  readonly feet: Vec3;
  /** Radians to the left of −z. */
  readonly yaw: number;
  /** On a flat screen: radians above the horizon, and degrees from bottom to top. */
  readonly pitch: number;
  readonly field: number;
}

const { bank, boat } = GUEST_MORTARS;

export const VIEWPOINTS = {
  /** The first view: the bursts at the top, the river at the bottom. */
  bank: { feet: vec3(), yaw: 0, pitch: 0.435, field: 63 },
  /** The mortar stands to a guest's right as it does on the bank, only nearer. */
  boat: { feet: vec3(boat.x - bank.x, boat.y, boat.z + 1), yaw: 0, pitch: 0.68, field: 84 },
  balloon: { feet: vec3(-64, 40, -29), yaw: -0.76, pitch: 0.17, field: 64 },
} as const satisfies Record<string, Viewpoint>;

export type ViewpointName = keyof typeof VIEWPOINTS;

export const VIEWPOINT_NAMES = Object.keys(VIEWPOINTS) as ViewpointName[];

export function eyeOf({ feet }: Viewpoint): Vec3 {
  return vec3(feet.x, feet.y + EYE_HEIGHT, feet.z);
}

/** From the middle of a counter. On an upright screen the card takes the lower half. */
const AT_STALL = {
  wide: { metres: 1.3, pitch: -0.15, field: 54 },
  upright: { metres: 1.8, pitch: -0.42, field: 80 },
};

/** How close friends stand in the balloon's basket, where 1 is as on the lawn. */
const HUDDLE = 0.6;

/** A viewpoint for the guest with this seat on the lawn. Friends are side by side, except at a stall. */
export function viewpointFor(name: ViewpointName | StallName, seat: number, isUpright = false): Viewpoint {
  if (isStall(name)) {
    const { x, z } = counterOf(name);
    const { metres, ...gaze } = isUpright ? AT_STALL.upright : AT_STALL.wide;
    return { feet: vec3(x, 0, z - metres), yaw: Math.PI, ...gaze };
  }
  const viewpoint = VIEWPOINTS[name];
  if (name === 'bank') return { ...viewpoint, feet: feetAt(seat) };

  const { feet, yaw } = viewpoint;
  const { x, z } = seatOffset(seat);
  const [cos, sin] = [Math.cos(yaw), Math.sin(yaw)].map((part) => part * (name === 'balloon' ? HUDDLE : 1));
  return { ...viewpoint, feet: vec3(feet.x + cos * x + sin * z, feet.y, feet.z - sin * x + cos * z) };
}

/** Height of what a guest stands on: the basket, the deck or the lawn. */
export function floorUnder(head: Vec3): number {
  if (head.y > VIEWPOINTS.balloon.feet.y) return VIEWPOINTS.balloon.feet.y;
  return head.z < RIVER.nearZ ? VIEWPOINTS.boat.feet.y : 0;
}
