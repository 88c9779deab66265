import type { Physics } from '../../shared/flight/physics.ts';
import { type Vec3, addScaled, copy, vec3 } from '../../shared/math/vector.ts';
import type { Launch } from '../../shared/sky/log.ts';
import { skyOf, trackOf } from '../../shared/sky/replay.ts';
import { type FlightView, SMOKE_LIFETIME, type SkyView, createPose } from '../../shared/sky/view.ts';
import { type Wind, createWind, driftAt } from '../../shared/wind/wind.ts';
import { fadingFor } from '../smoke/fading.ts';
import type { Puff } from '../smoke/path/puff.ts';
import { skyPuffs } from '../smoke/path/puffs.ts';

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

/** The smoke is laid as for a grid this coarse, in metres. */
const CELL_SIZE = 0.4;
const FADING = fadingFor(3 * SMOKE_LIFETIME);

/** Across and up, in metres from the mortar. */
export function flatten({ flights }: Pick<Sketch, 'flights'>, { x, y, z }: Vec3): [number, number] {
  const { origin } = flights[0].launch;
  return [x - origin.x, y + TILT * (z - origin.z)];
}

/** In scene axes, from far to near. */
export function smokeAt({ sky, from }: Pick<Sketch, 'sky' | 'from'>, time: number): Puff[] {
  const puffs = skyPuffs(sky, { from, to: time, cellSize: CELL_SIZE, fading: FADING });
  const drift = driftAt(vec3(), sky.wind, time);
  for (const { center } of puffs) addScaled(center, center, drift, 1);
  return puffs.toSorted((a, b) => a.center.z - b.center.z);
}

/** `launches` are those of one shell. */
export function planSketch(launches: readonly Launch[], wind: Wind, physics: Physics): Sketch {
  const flights = launches.map((launch) => trackOf(launch, wind, physics));
  const sky = skyOf(wind, flights);
  const [{ firedAt: from, burnOutAt }] = flights;
  const [shell] = sky.shells;
  const to = burnOutAt + (shell ? (shell.body === 'figure' ? FIGURE_FILLS : BURST_SETTLES) : -1.5);

  const balls: Pick<Puff, 'center' | 'radius'>[] = smokeAt({ sky, from }, to);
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
