import { partsOf } from '../../../shared/effects/recipe.ts';
import { recipeOf } from '../../../shared/flight/firing.ts';
import type { DragonView, ShellView, SkyView } from '../../../shared/sky/view.ts';

/** A flight that shows its shell's name and message. */
export type Bearer = DragonView | ShellView;

export const UNROLL_SECONDS = 1.6;

/** Seconds after the burst at which a flag begins to unroll. */
const DELAY = 1.2;

/** Seconds for which a flag is shown: beyond a dragon's burn, after a burst, and after a streamer. */
const STAY = { dragon: 3, shell: 13, comet: 6 };

/** Of a flock, the middle dragon. */
export function isBearer({ launch, physics }: DragonView): boolean {
  return (launch.part ?? 0) === (launch.colors ? partsOf(recipeOf(launch, physics), launch.colors) >> 1 : 0);
}

/** The sky time at which its message appears. */
export function shownFrom(flight: Bearer): number {
  return 'body' in flight && flight.body === 'comet' ? flight.burnOutAt : flight.burstAt + DELAY;
}

export function shownUntil(flight: Bearer): number {
  if (!('body' in flight)) return flight.burnOutAt + STAY.dragon;
  return shownFrom(flight) + (flight.body === 'comet' ? STAY.comet : STAY.shell);
}

/** The flights whose messages are out at `time`, the earliest first. With `lateBy`, also those that ended up to so many seconds ago. */
export function listBearers(out: Bearer[], { dragons, shells }: SkyView, time: number, lateBy = 0): Bearer[] {
  let count = 0;
  for (let index = 0; index < dragons.length + shells.length; index++) {
    const isDragon = index < dragons.length;
    const flight = isDragon ? dragons[index] : shells[index - dragons.length];
    if (!flight.launch.message || time < shownFrom(flight) || time > shownUntil(flight) + lateBy) continue;
    if (isDragon && !isBearer(dragons[index])) continue;
    let at = count++;
    for (; at > 0 && shownFrom(out[at - 1]) > shownFrom(flight); at--) out[at] = out[at - 1];
    out[at] = flight;
  }
  out.length = count;
  return out;
}
