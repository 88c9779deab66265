import { type Vec3, vec3 } from '../../../shared/math/vector.ts';
import type { DensitySettings } from '../../smoke/density/density-grid.ts';
import type { FlowSettings } from '../../smoke/flow/overlapping-grids.ts';
import { FESTIVAL_AIR } from '../../smoke/physics/air.ts';
import { TIERS } from '../../smoke/tiers.ts';
import type { UniformSettings } from './uniform-grid.ts';

/** The festival's jet is as wide as the thesis's whole local grid. This narrower one fits inside. */
export const THESIS_GIRTH = 0.4;

const FINE = { cellSize: 0.05, confinement: 20 };

export const THESIS_DENSITY: DensitySettings = {
  ...TIERS.headset.density,
  cellSize: FINE.cellSize,
  levels: 1,
  bricks: 6144,
};

/** Yabana 2022, section 5.3: a 1 m local grid in a 14 m global one, both in every step. */
export function thesisOverlapping(center: Vec3): FlowSettings {
  return {
    air: FESTIVAL_AIR,
    global: { cells: vec3(28, 28, 28), cellSize: 0.5, center, period: 1 },
    local: { ...FINE, cells: vec3(20, 20, 20), count: 1, canopies: false },
  };
}

/** What that section compares them with: a 10 m box of fine cells. */
export function thesisUniform(center: Vec3): UniformSettings {
  return { ...FINE, air: FESTIVAL_AIR, cells: vec3(200, 200, 200), center };
}
