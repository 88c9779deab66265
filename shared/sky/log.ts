import type { Launch } from '../flight/launch.ts';
import { PHYSICS, type Physics } from '../flight/physics.ts';
import type { WindChange, WindSettings } from '../wind/wind.ts';

export type { Aim, Launch } from '../flight/launch.ts';

export const LOG_FORMAT = 'enryu-sky-log';
export const LOG_VERSION = 2;

/** In each part of an aim: about 35° from upright. */
export const MAX_AIM = 0.7;

/** Everything that decides a sky, as plain JSON. `readLog` checks one that comes from outside. */
export interface SkyLog {
  readonly format: typeof LOG_FORMAT;
  readonly version: typeof LOG_VERSION;
  /** A replay flies with these parameters, so that retuning leaves old skies as they were. */
  readonly physics: Physics;
  readonly seed: number;
  readonly wind: WindSettings;
  /** In order of time. */
  readonly windChanges?: readonly WindChange[];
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
