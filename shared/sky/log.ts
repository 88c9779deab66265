import { PHYSICS, type Physics, type RigName } from '../flight/physics.ts';
import type { Vec3 } from '../math/vector.ts';
import type { WindSettings } from '../wind/wind.ts';
import type { ColorName } from './colors.ts';

export const LOG_FORMAT = 'enryu-sky-log';
export const LOG_VERSION = 1;

export interface Launch {
  /** Rises through a log. With the seed, it decides the shell's scatter. */
  readonly id: number;
  /** Sky seconds, a whole number of steps. */
  readonly time: number;
  readonly color: ColorName;
  /** The yaw moment coefficient C_n of Yabana 2022. Positive turns clockwise, seen from above. */
  readonly spin: number;
  readonly rig: RigName;
  readonly origin: Vec3;
  /** For test shots: no shell is fired, and the payload starts at `origin`, burning, under an open canopy. */
  readonly drop?: boolean;
}

/** Everything that decides a sky, as plain JSON. `readLog` checks one that comes from outside. */
export interface SkyLog {
  readonly format: typeof LOG_FORMAT;
  readonly version: typeof LOG_VERSION;
  /** A replay flies with these parameters, so that retuning leaves old skies as they were. */
  readonly physics: Physics;
  readonly seed: number;
  readonly wind: WindSettings;
  readonly launches: readonly Launch[];
}

export function createLog(seed: number, wind: WindSettings, launches: readonly Launch[]): SkyLog {
  const { mean, shear, gustiness } = wind;
  return {
    format: LOG_FORMAT,
    version: LOG_VERSION,
    physics: PHYSICS,
    seed,
    wind: { mean, shear, gustiness },
    launches,
  };
}
