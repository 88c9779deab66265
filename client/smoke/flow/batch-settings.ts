import { type Vec3, vec3 } from '../../../shared/math/vector.ts';
import { structLiteral } from '../gpu/records.ts';
import type { Air } from '../physics/air.ts';
import { type GridShape, NO_WALLS, withGhosts } from './grid-shape.ts';

export interface BatchSettings extends GridShape {
  /** Grids that the batch has room for. */
  readonly count: number;
  readonly air: Air;
  /** ε of vorticity confinement, per second. */
  readonly confinement?: number;
  /** Canisters blow into these grids, and bangs heat them. */
  readonly jets?: boolean;
  /** Canopies are obstacles in them. */
  readonly canopies?: boolean;
}

export function textureSize({ cells, count }: BatchSettings): Vec3 {
  const size = withGhosts(cells);
  size.z *= count;
  return size;
}

/** The batch as a WGSL constant. See `Batch` in flow/layout.wgsl. */
export function batchLiteral(settings: BatchSettings): string {
  const { cells, cellSize, air, confinement = 0, jets = false, canopies = false } = settings;
  const { low, high, noSlip, lid } = settings.walls ?? NO_WALLS;
  const size = textureSize(settings);

  return structLiteral('flow/layout.wgsl', 'Batch', {
    ...air,
    cells,
    cellSize,
    texelSize: vec3(1 / size.x, 1 / size.y, 1 / size.z),
    lowWalls: low,
    highWalls: high,
    noSlip,
    lid,
    confined: Number(confinement > 0),
    jets: Number(jets),
    canopies: Number(canopies),
  });
}
