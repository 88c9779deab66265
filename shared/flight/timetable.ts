import { type StarRecipe, forSize } from '../effects/recipe.ts';
import { fuseOf, recipeOf } from './firing.ts';
import type { Launch } from './launch.ts';
import type { Physics } from './physics.ts';

export interface Timetable {
  readonly firedAt: number;
  readonly burstAt: number;
  readonly burnOutAt: number;
}

/** Seconds after the firing at which a comet, clear of the ground, begins to smoke. */
const COMET_CATCHES = 0.3;

/** Seconds for which the star of this index burns, when it burns `unevenly` (−1 to 1) longer than its fellows. */
export function starBurn(stars: StarRecipe, scale: number, index: number, unevenly: number): number {
  return stars.burnSeconds * Math.sqrt(scale) * (1 + stars.unevenness * unevenly) + stars.stagger * index;
}

/** Sky times that are known as soon as a launch is. */
export function timetable(launch: Launch, physics: Physics): Timetable {
  const { body, stars } = recipeOf(launch, physics);
  const firedAt = launch.time;
  const fusedAt = firedAt + fuseOf(launch, physics);
  if (body === 'comet') return { firedAt, burstAt: firedAt + COMET_CATCHES, burnOutAt: fusedAt };

  let burn = body === 'canopies' ? physics.rigs[launch.rig].burnSeconds : 0;
  if (stars) {
    const last = forSize(stars.counts, launch.size) - 1;
    const scale = forSize(physics.scales, launch.size);
    const ofFlorets = (stars.florets?.burnSeconds ?? 0) * Math.sqrt(scale);
    burn = Math.max(burn, starBurn(stars, scale, last, 1) + ofFlorets);
  }
  return { firedAt, burstAt: fusedAt, burnOutAt: fusedAt + burn };
}
