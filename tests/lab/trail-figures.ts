import { type Vec3, distance, subtract, vec3 } from '../../shared/math/vector.ts';
import { cellsOf, readGrid } from '../support/read-gpu.ts';
import { mean } from '../support/statistics.ts';

/** How smoke lies about the path that drew it. Lengths are in metres. */
export function describeTrail(smoke, path: readonly Vec3[], cellSize: number) {
  let [mass, squares, away] = [0, 0, 0];
  for (const { center, value } of smoke.cells()) {
    if (value[3] < 1e-3) continue;
    mass += value[3];
    squares += value[3] ** 2;
    away += value[3] * path.reduce((least, point) => Math.min(least, distance(point, center)), Infinity);
  }

  const legs = path.slice(1).map((point, index) => subtract(vec3(), point, path[index]));
  const turned = legs.slice(1).map((leg, index) => {
    const last = legs[index];
    return Math.atan2(last.x * leg.z - last.z * leg.x, last.x * leg.x + last.z * leg.z);
  });
  return {
    mass: mass * cellSize ** 3,
    /** The room that it would fill at an even density. */
    volume: (mass ** 2 / squares) * cellSize ** 3,
    distanceFromPath: away / mass,
    turns: Math.abs(mean(turned) * turned.length) / (2 * Math.PI),
  };
}

/** Root mean square of the vorticity, per second, within 0.4 m of a point in the first local grid. */
export async function vorticityOf(device: GPUDevice, { local, localBoxes }, point: Vec3): Promise<number> {
  const { cellSize } = local.shape;
  const { at } = await readGrid(device, local, 'velocity');
  const reach = Math.floor(0.4 / cellSize);
  const first = [...'xyz'].map(
    (axis) => Math.round((point[axis] - localBoxes[0].low[axis]) / cellSize) - reach,
  );

  const squares = cellsOf(vec3(2 * reach, 2 * reach, 2 * reach)).map((offset) => {
    const cell = offset.map((step, axis) => first[axis] + step);
    const rise = (component, axis) =>
      at(...cell)[component] - at(...cell.with(axis, cell[axis] - 1))[component];
    return (rise(2, 1) - rise(1, 2)) ** 2 + (rise(0, 2) - rise(2, 0)) ** 2 + (rise(1, 0) - rise(0, 1)) ** 2;
  });
  return Math.sqrt(mean([...squares])) / cellSize;
}
