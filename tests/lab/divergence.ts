import { cellsOf, readGrid, readPressureGrid } from '../support/read-gpu.ts';

/** Root mean square of the divergence, per second, before and after the last projection of a batch's grid. */
export async function divergenceAroundProjection(device: GPUDevice, batch, dt: number, slot = 0) {
  const { cells, cellSize } = batch.shape;
  const source = await readPressureGrid(device, batch, 'source', slot);
  const { at } = await readGrid(device, batch, 'velocity', slot);

  const squares = { before: 0, after: 0, count: 0 };
  for (const [x, y, z] of cellsOf(cells)) {
    const [u, v, w] = at(x, y, z);
    const outflow = at(x + 1, y, z)[0] - u + at(x, y + 1, z)[1] - v + at(x, y, z + 1)[2] - w;
    squares.before += ((source(x, y, z) * dt) / cellSize ** 2) ** 2;
    squares.after += (outflow / cellSize) ** 2;
    squares.count++;
  }
  return {
    before: Math.sqrt(squares.before / squares.count),
    after: Math.sqrt(squares.after / squares.count),
  };
}
