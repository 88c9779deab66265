import { PHYSICS } from '../flight/physics.ts';
import { timetable } from '../flight/timetable.ts';
import { vec3 } from '../math/vector.ts';
import { effectOf } from './catalogue.ts';
import { type Order, launchesFor } from './order.ts';
import { forSize } from './recipe.ts';

/** As much smoke as a headset can draw: this many burning dragons, with the spent smoke of those before them. */
export const SKY_PLACES = 36;

/** Seconds for which a burst keeps its places after its last star. Its smoke then gives way to newer smoke. */
const ADMIRED_SECONDS = 6;

/** What a shell takes of the sky, and for how many seconds from its firing. */
export function claimOf(order: Order): { readonly places: number; readonly seconds: number } {
  const { places, recipe } = effectOf(order.effect);
  const launches = launchesFor(order, 0, 0, vec3());
  const { burnOutAt } = timetable(launches[0], PHYSICS);
  if (recipe.body === 'canopies') return { places: places * launches.length, seconds: burnOutAt };

  // Trails lengthen with the scale, and grow in number with its root.
  const scale = forSize(PHYSICS.scales, order.size);
  return { places: places * scale * Math.sqrt(scale), seconds: burnOutAt + ADMIRED_SECONDS };
}
