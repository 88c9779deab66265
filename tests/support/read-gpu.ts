import { BRICK } from '../../client/smoke/output/pages.ts';
import { type Vec3, addScaled, vec3 } from '../../shared/math/vector.ts';

async function readCopy(device: GPUDevice, size: number, copy): Promise<ArrayBuffer> {
  const staging = device.createBuffer({ size, usage: GPUBufferUsage.MAP_READ | GPUBufferUsage.COPY_DST });
  const encoder = device.createCommandEncoder();
  copy(encoder, staging);
  device.queue.submit([encoder.finish()]);
  await staging.mapAsync(GPUMapMode.READ);
  const data = staging.getMappedRange().slice(0);
  staging.destroy();
  return data;
}

export function readBuffer(device: GPUDevice, buffer: GPUBuffer): Promise<ArrayBuffer> {
  return readCopy(device, buffer.size, (encoder, to) =>
    encoder.copyBufferToBuffer(buffer, 0, to, 0, buffer.size),
  );
}

/** One grid of a batch's field. `at` gives a cell's four values, and reaches the ghost cells at −1 and beyond. */
export async function readGrid(device: GPUDevice, batch, field: 'velocity' | 'scalars', slot = 0) {
  const texture = batch[field].current;
  const { width, height } = texture;
  const depth = batch.shape.cells.z + 2;
  const bytesPerRow = 256 * Math.ceil((8 * width) / 256);
  const data = await readCopy(device, bytesPerRow * height * depth, (encoder, buffer) => {
    const target = { buffer, bytesPerRow, rowsPerImage: height };
    encoder.copyTextureToBuffer({ texture, origin: [0, 0, slot * depth] }, target, [width, height, depth]);
  });

  const values = new Float16Array(data);
  const at = (x: number, y: number, z: number) => {
    const first = (((z + 1) * height + y + 1) * bytesPerRow) / 2 + 4 * (x + 1);
    return values.subarray(first, first + 4);
  };
  return { values, at };
}

export function* cellsOf({ x: width, y: height, z: depth }: Vec3): Generator<[number, number, number]> {
  for (let z = 0; z < depth; z++)
    for (let y = 0; y < height; y++) for (let x = 0; x < width; x++) yield [x, y, z];
}

/**
 * A solver's bricks. A cell has albedo times density, then density. Positions are metres in the drifting frame.
 * `at` sums the levels, and `cells` gives those of all levels, each with its volume.
 */
export async function readSmoke({ gpu, density: { pool, cells: buffer } }) {
  const values = new Float16Array(await readBuffer(gpu.device, buffer));
  const bricks = pool.all().filter((brick) => brick.isCleared);
  const bySlot = (slot, x, y, z) => {
    const first = 4 * (((slot * BRICK + z) * BRICK + y) * BRICK + x);
    return values.subarray(first, first + 4);
  };

  function at(position: Vec3) {
    const total = [0, 0, 0, 0];
    for (let level = 0; level < pool.levels; level++) {
      const [x, y, z] = [...'xyz'].map((axis) => Math.floor(position[axis] / pool.cellSizeAt(level)));
      const brick = pool.at(x >> 3, y >> 3, z >> 3, level);
      if (brick?.isCleared)
        bySlot(brick.slot, x & 7, y & 7, z & 7).forEach((value, part) => (total[part] += value));
    }
    return total;
  }

  /** The highest density within the width of a finest cell of a point. */
  function peakNear({ x, y, z }: Vec3) {
    const points = cellsOf(vec3(3, 3, 3)).map(([i, j, k]) => vec3(i - 1, j - 1, k - 1));
    return Math.max(...points.map((step) => at(addScaled(step, { x, y, z }, step, pool.cellSizeAt(0)))[3]));
  }

  function* cells() {
    for (const { level, slot, ...brick } of bricks) {
      const cellSize = pool.cellSizeAt(level);
      const place = (bricksAlong, cell) => (bricksAlong * BRICK + cell + 0.5) * cellSize;
      for (const [x, y, z] of cellsOf(vec3(BRICK, BRICK, BRICK))) {
        const center = vec3(place(brick.x, x), place(brick.y, y), place(brick.z, z));
        yield { center, value: bySlot(slot, x, y, z), volume: cellSize ** 3, level };
      }
    }
  }

  /** Square metres of extinction in each level. */
  function massByLevel() {
    const masses = Array(pool.levels).fill(0);
    for (const { slot, level } of bricks) {
      for (let cell = 0; cell < BRICK ** 3; cell++)
        masses[level] += values[4 * (slot * BRICK ** 3 + cell) + 3] * pool.cellSizeAt(level) ** 3;
    }
    return masses;
  }

  return { at, peakNear, cells, massByLevel };
}

/** The pressure equation's source, or its solution, for one grid of a batch. It reaches the ghost cells too. */
export async function readPressureGrid(device: GPUDevice, batch, name: 'source' | 'pressure', slot = 0) {
  const values = new Float32Array(await readBuffer(device, batch.multigrid[name]));
  const { x: width, y: height, z: depth } = batch.shape.cells;
  return (x: number, y: number, z: number) =>
    values[((slot * (depth + 2) + z + 1) * (height + 2) + y + 1) * (width + 2) + x + 1];
}
