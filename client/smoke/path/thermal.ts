import { FESTIVAL_AIR } from '../physics/air.ts';

/** Kelvins above the air around it, once a bang's gases have mixed into its puff. Tuned by eye. */
export const BANG_TEMPERATURE = 22;

/** Growth of a thermal's radius for each metre that it rises (Morrison, Jeevanjee, Lecoanet and Peters 2023). */
export const SPREADING_RATE = 0.15;

/** A puff is lifted for this many of its `thermalTime`s, and less and less in the last third of them. */
export const RISING_TIMES = 4.5;

/** Seconds in which the buoyancy of a bang's puff would move it by about its radius. */
export function thermalTime(radius: number): number {
  return Math.sqrt(radius / (FESTIVAL_AIR.buoyancy * BANG_TEMPERATURE));
}

/**
 * Metres that a bang's puff is expected to have risen: as a free ball at first, and later with the root of time, as
 * a thermal does. Its local grid follows this, and so does laid smoke.
 */
export function thermalRise(radius: number, age: number): number {
  const time = age / thermalTime(radius);
  return (radius / SPREADING_RATE) * (Math.sqrt(Math.sqrt(1 + SPREADING_RATE * time * time)) - 1);
}
