import { type Vec3, vec3 } from '../../../shared/math/vector.ts';
import { type Commands, overCells } from '../gpu/commands.ts';
import type { Gpu, Kernels } from '../gpu/gpu.ts';
import { Records, structLiteral } from '../gpu/records.ts';
import { type GridShape, NO_WALLS, cellCount, withGhosts } from './grid-shape.ts';

interface Level {
  readonly cells: Vec3;
  readonly pressure: GPUBuffer;
  readonly source: GPUBuffer;
  readonly kernel: Kernels;
}

/** Sweeps on each level, on the way down and on the way up. */
const SWEEPS = { down: 1, up: 2 };

/** Slight over-relaxation damps the short waves faster. */
const SMOOTHING_RELAXATION = 1.18;

/** Solves the pressure equation of every grid in a batch by V-cycles of red-black SOR. */
export class Multigrid {
  readonly #colors: readonly GPUBuffer[];
  readonly #levels: readonly Level[];

  constructor(gpu: Gpu, shape: GridShape, capacity: number) {
    this.#colors = [0, 1].map((parity) => new Records(gpu, 'pressure/relax.wgsl', 'Color').write({ parity }));
    const sizes = levelSizes(shape.cells);
    this.#levels = sizes.map((cells, depth) => createLevel(gpu, shape, capacity, cells, sizes[depth + 1]));
  }

  /** It keeps the last solution, which is the next one's first guess. */
  get pressure(): GPUBuffer {
    return this.#levels[0].pressure;
  }

  get source(): GPUBuffer {
    return this.#levels[0].source;
  }

  cycle(commands: Commands, grids: GPUBuffer, count: number, depth = 0): void {
    const level = this.#levels[depth];
    const coarser = this.#levels.at(depth + 1);
    const bindings = { grids, pressure: level.pressure, source: level.source };

    if (!coarser) {
      const work = { groups: [1, 1, count], cells: cellCount(level.cells) * count } as const;
      commands.run(level.kernel('pressure/solve-coarsest.wgsl'), bindings, work, 12);
      return;
    }

    const pairs = overCells({ ...level.cells, x: level.cells.x / 2 }, count);
    const smooth = (sweeps: number): void => {
      for (let half = 0; half < 2 * sweeps; half++) {
        commands.run(
          level.kernel('pressure/relax.wgsl'),
          { ...bindings, color: this.#colors[half % 2] },
          pairs,
          24,
        );
      }
    };

    const both = { ...bindings, coarserPressure: coarser.pressure, coarserSource: coarser.source };
    smooth(SWEEPS.down);
    commands.run(level.kernel('pressure/restrict.wgsl'), both, overCells(coarser.cells, count), 72);
    this.cycle(commands, grids, count, depth + 1);
    commands.run(level.kernel('pressure/prolong.wgsl'), both, overCells(level.cells, count), 8.5);
    smooth(SWEEPS.up);
  }
}

function levelSizes(cells: Vec3): Vec3[] {
  const axes = cells.z === 1 ? [cells.x, cells.y] : [cells.x, cells.y, cells.z];
  const canHalve = axes.every((size) => size % 2 === 0 && size >= 4) && Math.max(...axes) > 6;
  if (!canHalve) return [cells];
  return [cells, ...levelSizes(vec3(cells.x / 2, cells.y / 2, Math.ceil(cells.z / 2)))];
}

export function createLevel(
  gpu: Gpu,
  shape: GridShape,
  capacity: number,
  cells: Vec3,
  coarser?: Vec3,
): Level {
  const { low, high } = shape.walls ?? NO_WALLS;
  const widest = Math.max(cells.x, cells.y, cells.z);
  const bytes = 4 * cellCount(withGhosts(cells)) * capacity;

  // The coarsest level is solved, not smoothed, so it takes the factor that is best for SOR alone.
  const solvingRelaxation = 2 / (1 + Math.sin(Math.PI / (widest + 1)));
  const level = structLiteral('pressure/level.wgsl', 'Level', {
    cells,
    lowSides: diagonalShare(low),
    highSides: diagonalShare(high),
    overRelaxation: coarser ? SMOOTHING_RELAXATION : solvingRelaxation,
    sweeps: widest + 1,
    coarserCells: coarser ?? cells,
  });
  const kernel = gpu.kernels({ level });
  return { cells, kernel, pressure: gpu.buffer('pressure', bytes), source: gpu.buffer('source', bytes) };
}

function diagonalShare(walls: Vec3): Vec3 {
  return vec3(1 - 2 * walls.x, 1 - 2 * walls.y, 1 - 2 * walls.z);
}
