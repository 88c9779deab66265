import type { Vec3 } from '../../../shared/math/vector.ts';
import type { Rgb } from '../physics/lighting.ts';

/** A ball of smoke for the bricks of one level. Its density falls off as (1 − r²/R²)². */
export interface Puff {
  /** In the drifting frame. */
  readonly center: Vec3;
  readonly radius: number;
  /** Extinction per metre at the centre. */
  readonly peak: number;
  readonly albedo: Rgb;
  readonly bornAt: number;
  /** It ages this many times as fast as a dragon's smoke. */
  readonly haste: number;
  readonly level: number;
}

/** A narrower puff would fall between the cells' centres. */
const FEWEST_CELLS_IN_RADIUS = 1.4;

/** Volume of a puff of radius 1, weighted by its profile. */
const PUFF_VOLUME = (32 * Math.PI) / 105;

/** A puff of `amount` square metres of extinction, made wide enough for the cells of its level. */
export function puffOf(
  { albedo, bornAt, haste }: Pick<Puff, 'albedo' | 'bornAt' | 'haste'>,
  center: Vec3,
  wanted: number,
  amount: number,
  level: number,
  finestCell: number,
): Puff {
  const radius = Math.max(wanted, FEWEST_CELLS_IN_RADIUS * finestCell * 2 ** level);
  return { center, radius, peak: amount / (PUFF_VOLUME * radius ** 3), albedo, bornAt, haste, level };
}
