import { EAST, type Mesh, NORTH, type Profile, SOUTH, SOUTH_WEST, WEST } from './mesh.ts';

/**
 * Carries a profile along the flow for one step, by the ten-term cubic through a leaf and its three upwind
 * neighbours (Ueda, Fujisawa and Miura, eq. 3). The flow also stretches the slopes. All inputs must be spread.
 */
export function advect(
  mesh: Mesh,
  out: Profile,
  { value, slopeX, slopeY }: Profile,
  u: Float64Array,
  v: Float64Array,
  dt: number,
): void {
  const { around, size } = mesh;
  for (let leaf = 0, at = 0; leaf < mesh.leaves; leaf++, at += 8) {
    const isEast = u[leaf] < 0 ? 1 : 0;
    const isNorth = v[leaf] < 0 ? 1 : 0;
    const beside = around[at + WEST + isEast];
    const above = around[at + SOUTH + isNorth];
    const across = around[at + SOUTH_WEST + isEast + 2 * isNorth];

    // In these axes the upwind neighbours lie at 1.
    const stepX = (2 * isEast - 1) * size[leaf];
    const stepY = (2 * isNorth - 1) * size[leaf];
    const x = Math.min(1, (-u[leaf] * dt) / stepX);
    const y = Math.min(1, (-v[leaf] * dt) / stepY);

    const c10 = slopeX[leaf] * stepX;
    const c01 = slopeY[leaf] * stepY;
    const riseX = value[beside] - value[leaf];
    const riseY = value[above] - value[leaf];
    const c30 = slopeX[beside] * stepX + c10 - 2 * riseX;
    const c03 = slopeY[above] * stepY + c01 - 2 * riseY;
    const c20 = riseX - c30 - c10;
    const c02 = riseY - c03 - c01;
    const twist = value[across] - value[beside] - riseY;
    const c21 = twist - (slopeX[above] * stepX - c10);
    const c12 = twist - (slopeY[beside] * stepY - c01);
    const c11 = twist - c21 - c12;

    out.value[leaf] =
      ((c30 * x + c21 * y + c20) * x + c11 * y + c10) * x +
      ((c03 * y + c12 * x + c02) * y + c01) * y +
      value[leaf];
    const alongX = ((3 * c30 * x + 2 * c21 * y + 2 * c20) * x + (c12 * y + c11) * y + c10) / stepX;
    const alongY = ((3 * c03 * y + 2 * c12 * x + 2 * c02) * y + (c21 * x + c11) * x + c01) / stepY;

    const rate = dt / (2 * size[leaf]);
    const west = around[at + WEST];
    const east = around[at + EAST];
    const south = around[at + SOUTH];
    const north = around[at + NORTH];
    out.slopeX[leaf] = alongX - rate * (alongX * (u[east] - u[west]) + alongY * (v[east] - v[west]));
    out.slopeY[leaf] = alongY - rate * (alongX * (u[north] - u[south]) + alongY * (v[north] - v[south]));
  }
}

/** CIP's other phase: adds a change to the values, and its central differences to the slopes. */
export function addChange(mesh: Mesh, profile: Profile, change: Float64Array): void {
  const { around, size } = mesh;
  const { value, slopeX, slopeY } = profile;
  mesh.spread(change, profile.parity);
  for (let leaf = 0, at = 0; leaf < mesh.leaves; leaf++, at += 8) {
    value[leaf] += change[leaf];
    slopeX[leaf] += (change[around[at + EAST]] - change[around[at + WEST]]) / (2 * size[leaf]);
    slopeY[leaf] += (change[around[at + NORTH]] - change[around[at + SOUTH]]) / (2 * size[leaf]);
  }
  mesh.spreadProfile(profile);
}

/** Draws the slopes toward the central differences of the values, by the share that `shareAt` gives for each leaf. */
export function settleSlopes(mesh: Mesh, profile: Profile, shareAt: (leaf: number) => number): void {
  const { around, size } = mesh;
  const { value, slopeX, slopeY } = profile;
  for (let leaf = 0, at = 0; leaf < mesh.leaves; leaf++, at += 8) {
    const share = shareAt(leaf);
    slopeX[leaf] +=
      share * ((value[around[at + EAST]] - value[around[at + WEST]]) / (2 * size[leaf]) - slopeX[leaf]);
    slopeY[leaf] +=
      share * ((value[around[at + NORTH]] - value[around[at + SOUTH]]) / (2 * size[leaf]) - slopeY[leaf]);
  }
  mesh.spreadProfile(profile);
}
