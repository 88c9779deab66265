import { EAST, type Mesh, NORTH, type Profile, SOUTH, WEST } from './mesh.ts';

/**
 * Writes the change in one component of the velocity by viscous stress: the Laplacian implicitly, by Gauss-Seidel
 * sweeps, and the part that only a changing viscosity gives explicitly. All inputs must be spread.
 */
export function diffuse(
  mesh: Mesh,
  [change, rest]: readonly Float64Array[],
  velocity: readonly Profile[],
  axis: number,
  { density, viscosity }: { readonly density: Float64Array; readonly viscosity: Float64Array },
  dt: number,
  sweeps: number,
): void {
  const { around, size } = mesh;
  const { value, parity } = velocity[axis];
  const [u, v] = velocity.map((profile) => profile.value);

  for (let leaf = 0, at = 0; leaf < mesh.leaves; leaf++, at += 8) {
    const low = around[at + 2 * axis];
    const high = around[at + 2 * axis + 1];
    const alongX = viscosity[around[at + EAST]] - viscosity[around[at + WEST]];
    const alongY = viscosity[around[at + NORTH]] - viscosity[around[at + SOUTH]];
    let stress = (alongX * (u[high] - u[low]) + alongY * (v[high] - v[low])) / 4;
    for (let side = 0; side < 4; side++) {
      const other = around[at + side];
      stress += ((viscosity[leaf] + viscosity[other]) / 2) * (value[other] - value[leaf]);
    }
    rest[leaf] = stress;
  }

  change.fill(0, 0, mesh.leaves);
  for (let sweep = 0; sweep < sweeps; sweep++) {
    mesh.spread(change, parity);
    for (let leaf = 0, at = 0; leaf < mesh.leaves; leaf++, at += 8) {
      let stress = rest[leaf];
      let diagonal = (density[leaf] * size[leaf] ** 2) / dt;
      for (let side = 0; side < 4; side++) {
        const other = around[at + side];
        const between = (viscosity[leaf] + viscosity[other]) / 2;
        stress += between * change[other];
        diagonal += between;
      }
      change[leaf] = stress / diagonal;
    }
  }
}
