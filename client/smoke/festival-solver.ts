import { OverlappingGrids } from './flow/overlapping-grids.ts';
import { Gpu } from './gpu/gpu.ts';
import { SmokeSolver, type SolverOptions } from './solver.ts';
import type { Tier } from './tiers.ts';

export function createSolver(
  device: GPUDevice,
  tier: Tier,
  options?: SolverOptions,
): SmokeSolver<OverlappingGrids> {
  const gpu = new Gpu(device);
  return new SmokeSolver(gpu, new OverlappingGrids(gpu, tier), tier.density, {
    threads: tier.threads,
    ...options,
  });
}
