import { vec3 } from '../../shared/math/vector.ts';
import { SMOKE_BUDGET } from '../../shared/sky/smoke-budget.ts';
import { SKY_CENTER } from '../../shared/sky/venue.ts';
import { SMOKE_LIFETIME } from '../../shared/sky/view.ts';
import type { DensitySettings } from './density/density-grid.ts';
import type { LocalSettings } from './flow/local-grids.ts';
import type { FlowSettings, GlobalSettings } from './flow/overlapping-grids.ts';
import { LEVELS } from './output/pages.ts';
import { FESTIVAL_AIR } from './physics/air.ts';
import type { ThreadSettings } from './threads/threads.ts';

/** From the cheapest to the finest. Every tier runs the same passes. */
export const TIER_NAMES = ['minimal', 'phone', 'headset', 'desktop', 'ultra'] as const;
export type TierName = (typeof TIER_NAMES)[number];

export interface Tier extends FlowSettings {
  readonly stepsPerSecond: number;
  readonly density: DensitySettings;
  readonly threads: ThreadSettings;
}

/** Local grids beyond those of a full sky's dragons. Bangs also take any that dragons leave free. */
const SPARE_GRIDS = 8;

/** Bricks in a step that a headset's frames can upload within their budget of 2 MB each. */
const MOBILE_STEP = 1200;

/** Cells that multigrid can halve three times, and that hold a size 5 at full width. */
const SKY_GRIDS = {
  coarse: { cells: vec3(32, 16, 32), cellSize: 18 },
  fine: { cells: vec3(48, 24, 40), cellSize: 12 },
};

function skyGrid(kind: keyof typeof SKY_GRIDS, period: number): GlobalSettings {
  return { ...SKY_GRIDS[kind], center: SKY_CENTER, period };
}

function localGrids(width: number, height: number, cellSize: number): LocalSettings {
  const cells = vec3(width, height, width);
  return {
    cells,
    cellSize,
    count: SMOKE_BUDGET + SPARE_GRIDS,
    confinement: 0.7 / cellSize,
    canopies: height > width,
  };
}

function bricks(cellSize: number, count: number, period: number): DensitySettings {
  const physics = {
    diffusivity: 0.0005,
    eddies: 1,
    lifetime: SMOKE_LIFETIME,
    advection: 'maccormack',
  } as const;
  return { ...physics, cellSize, levels: LEVELS, bricks: count, period };
}

export const TIERS: Readonly<Record<TierName, Tier>> = {
  minimal: {
    stepsPerSecond: 5,
    air: FESTIVAL_AIR,
    global: skyGrid('coarse', 5),
    local: localGrids(8, 8, 0.7),
    density: bricks(0.5, 2048, 3),
    threads: { points: 14_336, closeness: 0.6, period: 2 },
  },
  phone: {
    stepsPerSecond: 20,
    air: FESTIVAL_AIR,
    global: skyGrid('coarse', 6),
    local: localGrids(12, 12, 0.4),
    density: { ...bricks(0.4, 3584, 5), mostPerStep: MOBILE_STEP },
    threads: { points: 18_432, closeness: 0.8, period: 5 },
  },
  headset: {
    stepsPerSecond: 30,
    air: FESTIVAL_AIR,
    global: skyGrid('fine', 6),
    local: localGrids(16, 16, 0.28),
    density: { ...bricks(0.3, 5120, 6), mostPerStep: MOBILE_STEP },
    threads: { points: 24_576, closeness: 1, period: 6 },
  },
  desktop: {
    stepsPerSecond: 30,
    air: FESTIVAL_AIR,
    global: skyGrid('fine', 4),
    local: localGrids(24, 40, 0.25),
    density: bricks(0.2, 12_288, 6),
    threads: { points: 45_056, closeness: 1.3, period: 6 },
  },
  ultra: {
    stepsPerSecond: 30,
    air: FESTIVAL_AIR,
    global: skyGrid('fine', 4),
    local: localGrids(32, 48, 0.2),
    density: bricks(0.14, 28_672, 6),
    threads: { points: 61_440, closeness: 1.5, period: 6 },
  },
};
