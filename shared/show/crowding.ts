import { SMOKE_BUDGET, claimOf } from '../sky/smoke-budget.ts';
import { clockTime } from './clock-time.ts';
import { FIRING_LIMITS, scheduleOf } from './schedule.ts';
import { type Show, riseOf } from './show.ts';

/** A stretch of show time with more smoke than a headset can draw. */
export interface Passage {
  readonly from: number;
  readonly to: number;
  /** At its worst, in dragons. */
  readonly cost: number;
}

/** A streamer waits for no place, but ten of them fill one for about this many seconds. */
const STREAMER = { cost: 0.12, seconds: 13 };

/** Seconds. Passages closer than this are one. */
const SHORTEST_LULL = 3;

export function crowdedPassages({ cues }: Show): Passage[] {
  const changes = cues.flatMap((cue) => {
    const claim = claimOf(cue);
    const { cost, seconds } = claim.cost > 0 ? claim : STREAMER;
    return [
      { time: cue.time, cost },
      { time: cue.time - riseOf(cue) + seconds, cost: -cost },
    ];
  });

  const passages: { from: number; to: number; cost: number }[] = [];
  let taken = 0;
  for (const { time, cost } of changes.toSorted((a, b) => a.time - b.time || a.cost - b.cost)) {
    const last = passages.at(-1);
    if (last && taken > SMOKE_BUDGET + 1e-6) last.to = time;
    taken += cost;
    if (taken <= SMOKE_BUDGET + 1e-6) continue;
    if (last && time - last.to < SHORTEST_LULL) last.cost = Math.max(last.cost, taken);
    else passages.push({ from: time, to: time, cost: taken });
  }
  return passages;
}

/** What an organiser should know before playing a show, in English. */
export function loadWarnings(show: Show): string[] {
  const warnings = crowdedPassages(show).map(({ from, to, cost }) => {
    return `From ${clockTime(from)} to ${clockTime(to)} there is as much smoke as ${Math.ceil(cost)} dragons. A headset draws ${SMOKE_BUDGET}, and fades the rest early.`;
  });

  const { skipped } = scheduleOf(show);
  const { canopies, others } = FIRING_LIMITS;
  if (skipped.length > 0) {
    warnings.push(
      `${skipped.length} cues, the first at ${clockTime(skipped[0].time)}, will not be fired. A show may fire ${canopies.count} dragons and figures in ${canopies.seconds} s, and ${others.count} other shells in ${others.seconds} s.`,
    );
  }
  return warnings;
}
