import { partsOf } from '../effects/recipe.ts';
import { recipeOf } from '../flight/firing.ts';
import { PHYSICS, type Physics, STEPS_PER_SECOND } from '../flight/physics.ts';
import { firstWhere } from '../math/search.ts';
import { LONGEST_STAY } from '../sky/view.ts';
import { type Cue, type Show, riseOf } from './show.ts';

/** A cue, and the step of show time at which it leaves its mortar. */
export interface Firing {
  readonly step: number;
  readonly cue: Cue;
}

export interface Schedule {
  /** By step. */
  readonly firings: readonly Firing[];
  /** Cues that are not fired, because the server would have to fly more at once than it may. */
  readonly skipped: readonly Cue[];
}

/** The most that one show may fire in any stretch of so many seconds: more than any device can draw. */
export const FIRING_LIMITS = {
  canopies: { count: 120, seconds: LONGEST_STAY },
  others: { count: 300, seconds: 20 },
} as const;

/** Seconds from a firing to its burst, at most. */
export const LONGEST_RISE = 10;

export function toSteps(seconds: number): number {
  return Math.round(seconds * STEPS_PER_SECOND);
}

export function scheduleOf({ cues }: Show, physics: Physics = PHYSICS): Schedule {
  const all = cues
    .map((cue) => ({ step: toSteps(cue.time - riseOf(cue, physics)), cue }))
    .toSorted((a, b) => a.step - b.step);
  const fired = { canopies: [] as number[], others: [] as number[] };
  const firings: Firing[] = [];
  const skipped: Cue[] = [];

  for (const firing of all) {
    const recipe = recipeOf(firing.cue, physics);
    const { body } = recipe;
    const kind = body === 'canopies' || body === 'figure' ? 'canopies' : 'others';
    const bodies = partsOf(recipe, firing.cue.colors);
    const { count, seconds } = FIRING_LIMITS[kind];

    if ((fired[kind].at(bodies - count - 1) ?? -Infinity) > firing.step - toSteps(seconds)) {
      skipped.push(firing.cue);
    } else {
      fired[kind].push(...Array<number>(bodies).fill(firing.step));
      firings.push(firing);
    }
  }
  return { firings, skipped };
}

/** Those after step `from`, up to and at `to`. With a `period`, in steps, the show repeats, and each has its lap's step. */
export function firingsBetween(
  { firings }: Pick<Schedule, 'firings'>,
  from: number,
  to: number,
  period?: number,
): (Firing & { readonly burstAt: number })[] {
  if (firings.length === 0) return [];
  const [first, last] = period
    ? [Math.max(0, Math.floor(from / period)), Math.floor((to - firings[0].step) / period)]
    : [0, 0];
  const found = [];

  for (let lap = first; lap <= last; lap++) {
    const offset = lap * (period ?? 0);
    const [start, end] = [from, to].map((edge) => firstWhere(firings, ({ step }) => step + offset > edge));
    for (const { step, cue } of firings.slice(start, end)) {
      found.push({ step: step + offset, cue, burstAt: cue.time + offset / STEPS_PER_SECOND });
    }
  }
  return found.toSorted((a, b) => a.step - b.step);
}
