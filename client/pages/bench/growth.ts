import { SMOKE_LIFETIME } from '../../../shared/sky/view.ts';
import { createSolver } from '../../smoke/festival-solver.ts';
import { TIERS } from '../../smoke/tiers.ts';
import { WHOLE_TRAILS_AT, volley } from './skies.ts';
import { Stepper } from './stepper.ts';

/** Milliseconds of a headset's step, with whole trails behind these many dragons. */
export async function timeDragons(device: GPUDevice, dragons: number): Promise<number> {
  const solver = createSolver(device, TIERS.headset);
  try {
    const stepper = new Stepper(solver, volley(dragons), WHOLE_TRAILS_AT);
    await stepper.settle();
    const milliseconds = await stepper.bestRound();
    if (solver.density.detail.lifetime < SMOKE_LIFETIME)
      throw new Error(`The pool did not hold ${dragons} whole trails.`);
    return milliseconds;
  } finally {
    solver.dispose();
  }
}
