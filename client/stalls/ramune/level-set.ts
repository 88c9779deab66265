import { clamp } from '../../../shared/math/scalar.ts';
import { addChange, settleSlopes } from './cip.ts';
import {
  EAST,
  type Mesh,
  NORTH,
  NORTH_EAST,
  NORTH_WEST,
  type Profile,
  SOUTH,
  SOUTH_EAST,
  SOUTH_WEST,
  WEST,
} from './mesh.ts';

// The level set is the signed distance to the interface: above zero in the liquid, below it in the gas.

/** Half the width of the smoothed interface, in the finest cells. */
export const HALF_WIDTH = 1.5;

/** Cells that one sweep of reinitialisation travels. */
const SWEEP_STRIDE = 0.4;

/** The liquid's share, from 0 to 1. The paper prints 1/2π for the 1/π that makes its slope vanish at both ends. */
export function heaviside(distance: number, halfWidth: number): number {
  const across = distance / halfWidth;
  if (Math.abs(across) >= 1) return across > 0 ? 1 : 0;
  return (1 + across + Math.sin(Math.PI * across) / Math.PI) / 2;
}

/** Of the interface where it is nearest to a leaf, and not of the contour through the leaf. A bubble's is positive. */
export function curvatureAt({ around, size }: Mesh, value: Float64Array, leaf: number): number {
  const at = 8 * leaf;
  const [west, east, south, north] = [
    value[around[at + WEST]],
    value[around[at + EAST]],
    value[around[at + SOUTH]],
    value[around[at + NORTH]],
  ];
  const x = (east - west) / 2;
  const y = (north - south) / 2;
  const xx = east + west - 2 * value[leaf];
  const yy = north + south - 2 * value[leaf];
  const xy =
    (value[around[at + NORTH_EAST]] +
      value[around[at + SOUTH_WEST]] -
      value[around[at + NORTH_WEST]] -
      value[around[at + SOUTH_EAST]]) /
    4;
  const slope = Math.sqrt(x * x + y * y) + 1e-12;

  // Per cell. The grid can show no bend sharper than that of a circle two cells in radius.
  const bend = clamp((xx * y * y - 2 * xy * x * y + yy * x * x) / slope ** 3, -0.5, 0.5);
  return clamp(bend / Math.max(0.5, 1 - (bend * value[leaf]) / slope), -0.5, 0.5) / size[leaf];
}

const minmod = (a: number, b: number) => (a * b <= 0 ? 0 : Math.abs(a) < Math.abs(b) ? a : b);

/**
 * One sweep of eq. 4 toward a slope of 1, by second-order upwind differences. A leaf that touches the interface
 * is only rescaled, which leaves the interface where it is (Russo and Smereka 2000). `work` are three arrays of slots.
 */
export function reinitialise(
  mesh: Mesh,
  distance: Profile,
  [change, bendX, bendY]: readonly Float64Array[],
): void {
  const { around, size } = mesh;
  const { value, parity } = distance;
  for (let leaf = 0, at = 0; leaf < mesh.leaves; leaf++, at += 8) {
    bendX[leaf] = (value[around[at + EAST]] + value[around[at + WEST]] - 2 * value[leaf]) / size[leaf] ** 2;
    bendY[leaf] = (value[around[at + NORTH]] + value[around[at + SOUTH]] - 2 * value[leaf]) / size[leaf] ** 2;
  }
  mesh.spread(bendX, parity);
  mesh.spread(bendY, parity);

  for (let leaf = 0, at = 0; leaf < mesh.leaves; leaf++, at += 8) {
    const here = value[leaf];
    const sign = here < 0 ? -1 : 1;
    let [steepest, touches] = [0, false];
    let square = 0;
    for (let axis = 0; axis < 2; axis++) {
      const bends = axis === 0 ? bendX : bendY;
      let descent = 0;
      for (let side = 2 * axis; side < 2 * axis + 2; side++) {
        const other = around[at + side];
        touches ||= here * value[other] <= 0;
        steepest = Math.max(steepest, Math.abs(here - value[other]));
        descent = Math.max(
          descent,
          sign * (here - value[other] + (size[leaf] ** 2 * minmod(bends[leaf], bends[other])) / 2),
        );
      }
      square += descent * descent;
    }

    if (touches) {
      const central =
        Math.hypot(
          value[around[at + EAST]] - value[around[at + WEST]],
          value[around[at + NORTH]] - value[around[at + SOUTH]],
        ) / 2;
      // In a film between two bubbles the central slope vanishes, and says nothing.
      change[leaf] = SWEEP_STRIDE * ((here * size[leaf]) / Math.max(central, 0.9 * steepest, 1e-12) - here);
    } else {
      change[leaf] = SWEEP_STRIDE * sign * (size[leaf] - Math.sqrt(square));
    }
  }

  addChange(mesh, distance, change);
  settleSlopes(mesh, distance, (leaf) => (Math.abs(value[leaf]) > 3 * size[leaf] ? 1 : 0.1));
}
