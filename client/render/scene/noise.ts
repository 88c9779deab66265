import { hashUnit } from '../../../shared/math/random.ts';

const LATTICE_SIZE = 128;
const LATTICE = Float32Array.from({ length: LATTICE_SIZE ** 2 }, (_, index) => hashUnit(7, index));

/** Smooth value noise in [0, 1]. It repeats every `period` units, a power of two. */
export function noise(x: number, y: number, period = LATTICE_SIZE): number {
  const column = Math.floor(x);
  const row = Math.floor(y);
  const across = ease(x - column);
  const up = ease(y - row);

  const left = column & (period - 1);
  const right = (column + 1) & (period - 1);
  const below = (row & (period - 1)) * LATTICE_SIZE;
  const above = ((row + 1) & (period - 1)) * LATTICE_SIZE;

  const low = LATTICE[below + left] * (1 - across) + LATTICE[below + right] * across;
  const high = LATTICE[above + left] * (1 - across) + LATTICE[above + right] * across;
  return low + (high - low) * up;
}

/** Octaves of `noise`, each twice as fine and half as strong as the last, in [0, 1]. */
export function fractalNoise(x: number, y: number, octaves: number): number {
  let sum = 0;
  let total = 0;
  for (let octave = 0; octave < octaves; octave++) {
    const frequency = 1 << octave;
    sum += noise(x * frequency + 17.3 * octave, y * frequency + 5.7 * octave) / frequency;
    total += 1 / frequency;
  }
  return sum / total;
}

function ease(share: number): number {
  return share * share * (3 - 2 * share);
}
