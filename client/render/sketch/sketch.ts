import type { Physics } from '../../../shared/flight/physics.ts';
import { type Vec3, addScaled, copy, scale, vec3 } from '../../../shared/math/vector.ts';
import type { Launch } from '../../../shared/sky/log.ts';
import { skyOf, trackOf } from '../../../shared/sky/replay.ts';
import { type FlightView, type SkyView, createPose } from '../../../shared/sky/view.ts';
import { type Wind, createWind, driftAt } from '../../../shared/wind/wind.ts';
import { skyWisps } from '../../smoke/path/sky-wisps.ts';
import { carry, displace, drawnShare, radiusAt, strideFor, weightOf } from '../../smoke/path/wisp.ts';
import type { Rgb } from '../../smoke/physics/lighting.ts';

/** One shell, flown by the server's own model, and the part of the sky that it fills. */
export interface Sketch {
  readonly sky: SkyView;
  readonly flights: readonly FlightView[];
  /** Sky times of the firing, and of the moment when it looks its best. */
  readonly from: number;
  readonly to: number;
  /** Metres, as `flatten` gives them. */
  readonly bounds: {
    readonly left: number;
    readonly right: number;
    readonly bottom: number;
    readonly top: number;
  };
}

export const STILL_AIR = createWind(0, { mean: vec3(), shear: 0, gustiness: 0 });

/** The eye is a little below the smoke: what is a metre nearer is drawn this much higher. */
const TILT = 0.3;

/** Seconds after the last star that a burst, and a paper figure, take to look their best. */
const BURST_SETTLES = 1;
const FIGURE_FILLS = 4;

/** Metres that a paper figure needs about it, for each unit of scale. */
export const FIGURE_ROOM = 6;

/** A piece of smoke, in scene axes. It reaches `axis` to each side, and its radius beyond. */
export interface Dab {
  readonly center: Vec3;
  readonly axis: Vec3;
  readonly radius: number;
  /** Optical depth through its middle. */
  readonly depth: number;
  readonly albedo: Rgb;
  /** A whole number that stays the same as it ages. */
  readonly seed: number;
}

export interface Detail {
  /** How many wisps there are: along a star's trail, where the sky has 1, and to a radius. */
  readonly closeness: number;
  readonly perRadius: number;
  /** Seconds. A sketch is to show the path, so its smoke spreads no further than at this age. */
  readonly oldestSpread: number;
}

const SMALL_PICTURE: Detail = { closeness: 0.5, perRadius: 2.2, oldestSpread: 2.5 };

/** Across and up, in metres from the mortar. */
export function flatten({ flights }: Pick<Sketch, 'flights'>, { x, y, z }: Vec3): [number, number] {
  const { origin } = flights[0].launch;
  return [x - origin.x, y + TILT * (z - origin.z)];
}

/** From far to near. */
export function smokeAt(
  { sky, from }: Pick<Sketch, 'sky' | 'from'>,
  time: number,
  detail = SMALL_PICTURE,
): Dab[] {
  const drift = driftAt(vec3(), sky.wind, time);
  const dabs = skyWisps(sky, { from, to: time }, detail.closeness).flatMap((wisp): Dab[] => {
    const age = time - wisp.bornAt;
    const spreadAge = Math.min(age, detail.oldestSpread);
    const radius = radiusAt(wisp, spreadAge);
    const stride = strideFor(wisp.spacing, radius, detail.perRadius);
    const amount = wisp.amount * weightOf(wisp.index, stride) * drawnShare(wisp, age);
    if (amount === 0) return [];

    const center = carry(vec3(), wisp, sky.wind, age);
    addScaled(center, displace(center, center, wisp, spreadAge), drift, 1);
    const length = wisp.spacing * stride;
    const depth = amount / (radius * Math.hypot(radius, length));
    const seed = Math.abs(Math.round(1e5 * (wisp.bornAt - from + wisp.center.y)));
    return [
      { center, axis: scale(vec3(), wisp.direction, length), radius, depth, albedo: wisp.albedo, seed },
    ];
  });
  return dabs.toSorted((a, b) => a.center.z - b.center.z);
}

/** `launches` are those of one shell. */
export function planSketch(launches: readonly Launch[], wind: Wind, physics: Physics): Sketch {
  const flights = launches.map((launch) => trackOf(launch, wind, physics));
  const sky = skyOf(wind, flights);
  const [{ firedAt: from, burnOutAt }] = flights;
  const [shell] = sky.shells;
  const to = burnOutAt + (shell ? (shell.body === 'figure' ? FIGURE_FILLS : BURST_SETTLES) : -1.5);

  const balls: Pick<Dab, 'center' | 'radius'>[] = smokeAt({ sky, from }, to);
  const pose = createPose();
  for (const flight of flights) {
    const radius = shell ? FIGURE_ROOM * shell.scale : 2;
    if (flight.poseAt(pose, to)) balls.push({ center: copy(vec3(), pose.payload), radius });
  }

  const bounds = { left: Infinity, right: -Infinity, bottom: Infinity, top: -Infinity };
  for (const { center, radius } of balls) {
    const [across, up] = flatten({ flights }, center);
    bounds.left = Math.min(bounds.left, across - radius);
    bounds.right = Math.max(bounds.right, across + radius);
    bounds.bottom = Math.min(bounds.bottom, up - radius);
    bounds.top = Math.max(bounds.top, up + radius);
  }
  return { sky, flights, from, to, bounds };
}
