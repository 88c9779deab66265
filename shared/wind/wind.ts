import { createRandom, randomDirection } from '../math/random.ts';
import { sinTurns } from '../math/scalar.ts';
import { firstWhere } from '../math/search.ts';
import { type Vec3, addScaled, copy, cross, dot, lerp, normalize, scale, vec3 } from '../math/vector.ts';

export interface WindSettings {
  /** Metres a second, at the reference height. */
  readonly mean: Vec3;
  /** 0 blows the same at every height; 1 is a boundary layer that is still at the ground. */
  readonly shear: number;
  /** Root-mean-square speed of the gusts, in metres a second. */
  readonly gustiness: number;
}

/** A light wind from the left, with which every event begins. */
export const BREEZE: WindSettings = { mean: vec3(1.6, 0, 0), shear: 1, gustiness: 0.25 };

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

/** From `time` on, the mean wind goes over to this one. */
export interface WindChange {
  readonly time: number;
  readonly mean: Vec3;
}

/** A change, with the wind that it starts from and how far the air had drifted by then. */
export interface WindShift extends WindChange {
  readonly from: Vec3;
  readonly drift: Vec3;
}

/** `mean` is the wind before any shift: ask `meanWindAt` for that of a moment. */
export interface Wind extends WindSettings {
  /** In order of time. The list is replaced when a host changes the wind. */
  shifts: readonly WindShift[];
  readonly seed: number;
  readonly waves: readonly GustWave[];
}

export const GUST_WAVES = 6;

/** Metres. The wind equals its mean here, in the middle of a dragon's burn. */
export const REFERENCE_HEIGHT = 60;

/** Metres. A full boundary layer has half its free speed here. */
export const HALF_SPEED_HEIGHT = 20;

/** Seconds that a change of wind takes. */
export const WIND_CHANGE_SECONDS = 6;

const SHORTEST_WAVELENGTH = 70;
const WAVELENGTH_STEP = 30;
const WIND_STREAM = -1;

export function createWind(seed: number, settings: WindSettings, changes: readonly WindChange[] = []): Wind {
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

  const { mean, shear, gustiness } = settings;
  const wind = { seed, mean: { ...mean }, shear, gustiness, waves, shifts: [] as WindShift[] };
  for (const change of changes) wind.shifts.push(shiftFor(wind, change));
  return wind;
}

/** A change must not be earlier than any before it, nor than any moment that has been flown. */
export function changeWind(wind: Wind, change: WindChange): void {
  wind.shifts = [...wind.shifts, shiftFor(wind, change)];
}

function shiftFor(wind: Wind, { time, mean }: WindChange): WindShift {
  return {
    time,
    mean: copy(vec3(), mean),
    from: meanWindAt(vec3(), wind, time),
    drift: driftAt(vec3(), wind, time),
  };
}

/** Those that still bear on the wind from `time` on. */
export function shiftsSince({ shifts }: Wind, time: number): readonly WindShift[] {
  return shifts.slice(
    Math.max(
      0,
      shifts.findLastIndex((shift) => shift.time <= time),
    ),
  );
}

/** The wind as it was expected to blow at `time`, with no change that came later. */
export function windForeseenAt(wind: Wind, time: number): Wind {
  return { ...wind, shifts: shiftsSince(wind, time).filter((shift) => shift.time <= time) };
}

function shiftAt({ shifts }: Wind, time: number): WindShift | undefined {
  return shifts[firstWhere(shifts, (shift) => shift.time > time) - 1];
}

export function meanWindAt(out: Vec3, wind: Wind, time: number): Vec3 {
  const shift = wind.shifts.length > 0 && shiftAt(wind, time);
  if (!shift) return copy(out, wind.mean);
  return lerp(out, shift.from, shift.mean, Math.min(1, (time - shift.time) / WIND_CHANGE_SECONDS));
}

/** How far the mean wind has carried the air since the sky began. Smoke is solved in this drifting frame. */
export function driftAt(out: Vec3, wind: Wind, time: number): Vec3 {
  const shift = wind.shifts.length > 0 && shiftAt(wind, time);
  if (!shift) return scale(out, wind.mean, time);

  const seconds = time - shift.time;
  const changing = Math.min(seconds, WIND_CHANGE_SECONDS);
  const ofOldWind = changing - (changing * changing) / (2 * WIND_CHANGE_SECONDS);
  return addScaled(out, addScaled(out, shift.drift, shift.from, ofOldWind), shift.mean, seconds - ofOldWind);
}

const carried = vec3();

/** Moves a point as the mean wind does between two times. */
export function driftBetween(point: Vec3, wind: Wind, from: number, to: number): Vec3 {
  addScaled(point, point, driftAt(carried, wind, to), 1);
  return addScaled(point, point, driftAt(carried, wind, from), -1);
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
  scale(out, meanWindAt(out, wind, time), 1 + shearExcess(wind, position.y));
  for (const wave of wind.waves) {
    addScaled(out, out, wave.amplitude, sinTurns(gustPhase(wave, drifted, time)));
  }
  return out;
}
