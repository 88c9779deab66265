import { effectOf } from '../../effects/catalogue.ts';
import { partsOf } from '../../effects/recipe.ts';
import { SMOKE_BUDGET, claimOf } from '../../sky/smoke-budget.ts';
import { FIRING_LIMITS, LONGEST_RISE } from '../schedule.ts';
import { type Cue, riseOf } from '../show.ts';

/** Shells that burst together, or not at all, so that a crowded sky stays symmetrical. */
export interface Volley {
  /** Lower ranks get their room first. */
  readonly rank: number;
  /** The first of these that fits is fired. */
  readonly choices: readonly (readonly Cue[])[];
}

/** The ranks, from what a show can least do without. */
export const RANK = { lastHit: 0, roll: 1, finale: 2, figure: 6, dragons: 7, ornament: 8 } as const;

const LIMITS = {
  smoke: SMOKE_BUDGET,
  canopies: FIRING_LIMITS.canopies.count,
  others: FIRING_LIMITS.others.count,
};

/** A streamer claims nothing of the budget, but `crowdedPassages` counts its smoke. This is no less. */
const STREAMER = { cost: 0.125, seconds: 13 };

const BINS_PER_SECOND = 10;

/** So much of a limit, between two show times. They are rounded outward to whole bins, which can only overstate it. */
const use = (limit: keyof typeof LIMITS, amount: number, from: number, to: number) => ({
  limit,
  amount,
  from: Math.floor((from + LONGEST_RISE) * BINS_PER_SECOND),
  to: Math.floor((to + LONGEST_RISE) * BINS_PER_SECOND) + 1,
});

function usesOf(cue: Cue) {
  const { recipe } = effectOf(cue.effect);
  const claim = claimOf(cue);
  const { cost, seconds } = claim.cost > 0 ? claim : STREAMER;
  const firedAt = cue.time - riseOf(cue);
  const kind = recipe.body === 'canopies' || recipe.body === 'figure' ? 'canopies' : 'others';
  return [
    use('smoke', cost, cue.time, firedAt + seconds),
    use(kind, partsOf(recipe, cue.colors), firedAt, firedAt + FIRING_LIMITS[kind].seconds + 0.01),
  ];
}

/** The cues of those volleys that stay within the smoke budget and the firing limits, beside the `kept` ones. */
export function fitToSky(volleys: readonly Volley[], kept: readonly Cue[] = []): Cue[] {
  const taken = { smoke: [] as number[], canopies: [] as number[], others: [] as number[] };
  const add = (uses: ReturnType<typeof usesOf>, sign: number) => {
    for (const { limit, amount, from, to } of uses)
      for (let bin = from; bin < to; bin++) taken[limit][bin] = (taken[limit][bin] ?? 0) + sign * amount;
  };
  const tryToAdd = (cues: readonly Cue[]) => {
    const uses = cues.flatMap(usesOf);
    add(uses, 1);
    const fits = uses.every(
      ({ limit, from, to }) => Math.max(...taken[limit].slice(from, to)) <= LIMITS[limit],
    );
    if (!fits) add(uses, -1);
    return fits;
  };

  for (const cue of kept) add(usesOf(cue), 1);
  return volleys.toSorted((a, b) => a.rank - b.rank).flatMap(({ choices }) => choices.find(tryToAdd) ?? []);
}
