import { effectOf } from '../effects/catalogue.ts';
import { forSize } from '../effects/recipe.ts';
import { PHYSICS } from '../flight/physics.ts';
import { timetable } from '../flight/timetable.ts';
import { vec3 } from '../math/vector.ts';
import { type Order, launchesFor } from './order.ts';

/** As much smoke as a headset can draw: this many burning dragons, with the spent smoke of those before them. */
export const SMOKE_BUDGET = 36;

/** Seconds for which a burst counts against the budget after its last star. Its smoke then gives way to newer smoke. */
const ADMIRED_SECONDS = 6;

/** A shell's cost in the smoke budget, and for how many seconds from its firing. */
export function claimOf(order: Order): { readonly cost: number; readonly seconds: number } {
  const { cost, recipe } = effectOf(order.effect);
  const launches = launchesFor(order, 0, 0, vec3());
  const { burnOutAt } = timetable(launches[0], PHYSICS);
  if (recipe.body === 'canopies') return { cost: cost * launches.length, seconds: burnOutAt };

  // Trails lengthen with the scale, and grow in number with its root.
  const scale = forSize(PHYSICS.scales, order.size);
  return { cost: cost * scale * Math.sqrt(scale), seconds: burnOutAt + ADMIRED_SECONDS };
}
