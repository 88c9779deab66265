import { createRandom, randomDirection } from '../math/random.ts';
import { sinTurns } from '../math/scalar.ts';
import { type Vec3, addScaled, cross, dot, normalize, scale, vec3 } from '../math/vector.ts';

export interface WindSettings {
  /** Metres a second, at the reference height. */
  readonly mean: Vec3;
  /** 0 blows the same at every height; 1 is a boundary layer that is still at the ground. */
  readonly shear: number;
  /** Root-mean-square speed of the gusts, in metres a second. */
  readonly gustiness: number;
}

/** A plane wave whose air moves across its wave vector, so that it has no divergence. */
export interface GustWave {
  /** Turns per metre. */
  readonly waveVector: Vec3;
  /** Turns per second, seen from the frame that drifts with the mean wind. */
  readonly frequency: number;
  /** Turns. */
  readonly phase: number;
  /** Metres a second. */
  readonly amplitude: Vec3;
}

export interface Wind extends WindSettings {
  readonly seed: number;
  readonly waves: readonly GustWave[];
}

export const GUST_WAVES = 6;

/** Metres. The wind equals its mean here, in the middle of a dragon's burn. */
export const REFERENCE_HEIGHT = 60;

/** Metres. A full boundary layer has half its free speed here. */
export const HALF_SPEED_HEIGHT = 20;

const SHORTEST_WAVELENGTH = 70;
const WAVELENGTH_STEP = 30;
const WIND_STREAM = -1;

export function createWind(seed: number, settings: WindSettings): Wind {
  const random = createRandom(seed, WIND_STREAM);
  const speed = settings.gustiness * Math.sqrt(2 / GUST_WAVES);

  const waves = Array.from({ length: GUST_WAVES }, (_, index): GustWave => {
    const along = randomDirection(vec3(), random);
    const nearlyUp = vec3(random() - 0.5, 1, random() - 0.5);
    const across = normalize(vec3(), cross(vec3(), along, nearlyUp));
    return {
      waveVector: scale(along, along, 1 / (SHORTEST_WAVELENGTH + WAVELENGTH_STEP * index)),
      frequency: 1 / (14 + 20 * random()),
      phase: random(),
      amplitude: scale(across, across, speed),
    };
  });

  return { seed, mean: { ...settings.mean }, shear: settings.shear, gustiness: settings.gustiness, waves };
}

/** How far the mean wind has carried the air since the sky began. Smoke is solved in this drifting frame. */
export function driftAt(out: Vec3, wind: Wind, time: number): Vec3 {
  return scale(out, wind.mean, time);
}

/** Phase in turns at a point of the drifting frame. */
export function gustPhase(wave: GustWave, drifted: Vec3, time: number): number {
  return dot(wave.waveVector, drifted) + wave.frequency * time + wave.phase;
}

/** The share of the mean wind that shear adds at a height: negative below the reference height. */
export function shearExcess(wind: WindSettings, height: number): number {
  const above = Math.max(0, height);
  const reference = REFERENCE_HEIGHT / (REFERENCE_HEIGHT + HALF_SPEED_HEIGHT);
  return wind.shear * (above / (above + HALF_SPEED_HEIGHT) / reference - 1);
}

const drifted = vec3();

/** Velocity of the air at a point of the scene, in metres a second. */
export function windAt(out: Vec3, wind: Wind, position: Vec3, time: number): Vec3 {
  addScaled(drifted, position, driftAt(drifted, wind, time), -1);
  scale(out, wind.mean, 1 + shearExcess(wind, position.y));
  for (const wave of wind.waves) {
    addScaled(out, out, wave.amplitude, sinTurns(gustPhase(wave, drifted, time)));
  }
  return out;
}
