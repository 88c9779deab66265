import { clamp, sinTurns } from '../math/scalar.ts';
import { MAX_SPIN, type Rig } from './physics.ts';

/** Suspension lines, evenly spaced and numbered clockwise as seen from above. */
export const LINE_COUNT = 8;

/** Centimetres by which a line may be let out or taken in. */
export const MAX_LINE_CHANGE = 75;

/** Spin for each unit of twist. With it, a staircase of 60 cm is the coil rig's corkscrew. */
const SPIN_PER_TWIST = 27;

/** A skirt tilted by much less than this has no front, and so its warp turns it neither way. */
const LEAST_TILT = 0.05;

/** The part of the lines' changes that goes round the skirt `order` times, as a complex number in canopy radii. */
function harmonic(rig: Rig, lines: readonly number[], order: number): [number, number] {
  let [real, imaginary] = [0, 0];
  lines.forEach((centimetres, line) => {
    const change = centimetres / 100 / (4 * rig.canopyRadius);
    real += change * sinTurns((order * line) / LINE_COUNT + 0.25);
    imaginary += change * sinTurns((order * line) / LINE_COUNT);
  });
  return [real, imaginary];
}

/** Metres off the axis at which these lines meet. The rig's own offset is the most that its coefficients cover. */
export function offsetOfLines(rig: Rig, lines: readonly number[]): number {
  const [real, imaginary] = harmonic(rig, lines, 1);
  const lineLength = Math.sqrt(rig.lineDrop * rig.lineDrop + rig.canopyRadius * rig.canopyRadius);
  return Math.min(rig.confluenceOffset, lineLength * Math.sqrt(real * real + imaginary * imaginary));
}

/**
 * The first harmonic tilts the skirt and the second warps it. A warp that lies askew to the tilt makes the canopy
 * a propeller; a pattern with a mirror line has none, and glides straight. In hundredths.
 */
export function spinOfLines(rig: Rig, lines: readonly number[]): number {
  const [a, b] = harmonic(rig, lines, 1);
  const [c, d] = harmonic(rig, lines, 2);
  const twist = (2 * a * b * c - (a * a - b * b) * d) / (a * a + b * b + LEAST_TILT * LEAST_TILT);
  return clamp(Math.round(100 * SPIN_PER_TWIST * twist) / 100, -MAX_SPIN, MAX_SPIN) + 0;
}

/** Lines that each differ from the one before by the same step, and give about this spin on the coil rig. */
export function staircase(spin: number): number[] {
  const step = 2.04 * spin;
  return Array.from({ length: LINE_COUNT }, (_, line) => Math.round(step * (3.5 - line)) + 0);
}
