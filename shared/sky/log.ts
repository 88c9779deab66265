import type { Size } from '../effects/recipe.ts';
import { PHYSICS, type Physics, type RigName } from '../flight/physics.ts';
import type { Vec3 } from '../math/vector.ts';
import type { WindChange, WindSettings } from '../wind/wind.ts';
import type { ColorName } from './colors.ts';

export const LOG_FORMAT = 'enryu-sky-log';
export const LOG_VERSION = 2;

/** How a mortar leans: metres along x and along z for each metre up. */
export interface Aim {
  readonly x: number;
  readonly z: number;
}

/** In each part of an aim: about 35° from upright. */
export const MAX_AIM = 0.7;

/** One thing that the server flies. With none of the optional fields it is a dragon of size 2.5, fired straight up. */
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
  /** One of the log's `physics.recipes`. */
  readonly effect?: string;
  readonly size?: Size;
  /** All the colours of its shell. */
  readonly colors?: readonly ColorName[];
  /** Which of its shell's canopies this is, from 0. They have consecutive ids. */
  readonly part?: number;
  readonly aim?: Aim;
  /** Centimetres by which each suspension line is let out. They decide where the lines meet; `spin` is theirs. */
  readonly lines?: readonly number[];
  /** Of the guest who fired it. */
  readonly name?: string;
}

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
