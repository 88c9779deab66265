import { vec3 } from '../../shared/math/vector.ts';
import { SKY_BOX } from '../../shared/sky/venue.ts';
import { SMOKE_LIFETIME } from '../../shared/sky/view.ts';
import type { DensitySettings } from './density/density-grid.ts';
import { FESTIVAL_AIR } from './flow/air.ts';
import type { LocalSettings } from './flow/local-grids.ts';
import type { FlowSettings, GlobalSettings } from './flow/overlapping-grids.ts';
import type { PathSettings } from './path/path-smoke.ts';

/** From the cheapest to the finest. Every tier runs the same passes. */
export const TIER_NAMES = ['minimal', 'phone', 'headset', 'desktop', 'ultra'] as const;
export type TierName = (typeof TIER_NAMES)[number];

export interface Tier extends FlowSettings {
  readonly stepsPerSecond: number;
  readonly density: DensitySettings;
  /** For smoke that is laid along the paths for want of a solver. */
  readonly path: PathSettings;
}

const DRAGONS = 12;

function skyGrid(cellSize: number, period: number): GlobalSettings {
  const { center, size } = SKY_BOX;
  return { cells: vec3(size.x / cellSize, size.y / cellSize, size.z / cellSize), cellSize, center, period };
}

function localGrids(width: number, height: number, cellSize: number): LocalSettings {
  const cells = vec3(width, height, width);
  return { cells, cellSize, count: DRAGONS, confinement: 1 / cellSize, canopies: height > width };
}

function bricks(cellSize: number, count: number, period: number): DensitySettings {
  const physics = {
    diffusivity: 0.0005,
    eddies: 1,
    lifetime: SMOKE_LIFETIME,
    advection: 'maccormack',
  } as const;
  return { ...physics, cellSize, bricks: count, period };
}

export const TIERS: Readonly<Record<TierName, Tier>> = {
  minimal: {
    stepsPerSecond: 5,
    air: FESTIVAL_AIR,
    global: skyGrid(8, 3),
    local: localGrids(8, 8, 0.7),
    density: bricks(0.55, 2048, 4),
    path: { cellSize: 0.5, bricks: 2560, period: 4 },
  },
  phone: {
    stepsPerSecond: 20,
    air: FESTIVAL_AIR,
    global: skyGrid(8, 5),
    local: localGrids(12, 12, 0.4),
    density: bricks(0.4, 3072, 4),
    path: { cellSize: 0.4, bricks: 4096, period: 6 },
  },
  headset: {
    stepsPerSecond: 30,
    air: FESTIVAL_AIR,
    global: skyGrid(4, 6),
    local: localGrids(20, 20, 0.25),
    density: bricks(0.3, 6144, 6),
    path: { cellSize: 0.34, bricks: 5120, period: 6 },
  },
  desktop: {
    stepsPerSecond: 30,
    air: FESTIVAL_AIR,
    global: skyGrid(4, 4),
    local: localGrids(24, 40, 0.25),
    density: bricks(0.2, 12_288, 6),
    path: { cellSize: 0.28, bricks: 8192, period: 6 },
  },
  ultra: {
    stepsPerSecond: 30,
    air: FESTIVAL_AIR,
    global: skyGrid(4, 4),
    local: localGrids(32, 48, 0.2),
    density: bricks(0.14, 28_672, 6),
    path: { cellSize: 0.28, bricks: 8192, period: 6 },
  },
};
