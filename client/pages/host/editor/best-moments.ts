import { EFFECTS } from '../../../../shared/effects/catalogue.ts';
import { firstWhere } from '../../../../shared/math/search.ts';
import type { Cue } from '../../../../shared/show/show.ts';

/** Seconds after its burst at which an effect has its shape: a dragon must first draw some coils. */
const UNFOLDING = { canopies: 8, figure: 4, comet: 2, shell: 1.8 };

/** Seconds for which a burst is still in view. */
const IN_VIEW = 5;

/** The time at which the most of these cues, which are in order, are seen at their best. There must be one. */
export function bestMomentOf(cues: readonly Cue[]): number {
  const shownAt = (index: number) =>
    index - firstWhere(cues, ({ time }) => time > cues[index].time - IN_VIEW);
  let best = 0;
  for (let index = 1; index < cues.length; index++) if (shownAt(index) > shownAt(best)) best = index;
  return cues[best].time + UNFOLDING[EFFECTS[cues[best].effect].recipe.body];
}
