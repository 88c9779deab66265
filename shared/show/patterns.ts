import { clamp } from '../math/scalar.ts';
import { MAX_AIM } from '../sky/log.ts';
import { type Cue, type Position, cueOf } from './show.ts';

/** Copies of a cue that leave its mortar together, leaning from left to right across `degrees`. */
export function fan(cue: Cue, count: number, degrees: number): Cue[] {
  return Array.from({ length: count }, (_, index) => {
    const angle = count > 1 ? ((degrees * Math.PI) / 180) * (index / (count - 1) - 0.5) : 0;
    const x = clamp(Math.round(1000 * Math.tan(angle)) / 1000, -MAX_AIM, MAX_AIM) + 0;
    return cueOf(cue.time, cue.effect, { ...cue, aim: { x, z: cue.aim?.z ?? 0 } });
  });
}

/** Copies of a cue, one from each position in turn, `interval` seconds apart. */
export function sequence(cue: Cue, positions: readonly Position[], interval: number): Cue[] {
  return positions.map((position, index) =>
    cueOf(cue.time + interval * index, cue.effect, { ...cue, position }),
  );
}
