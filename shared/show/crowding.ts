import { SKY_PLACES, claimOf } from '../effects/places.ts';
import { FIRING_LIMITS, scheduleOf } from './schedule.ts';
import { type Show, riseOf } from './show.ts';
import { clockTime } from './clock-time.ts';

/** A stretch of show time with more smoke than a headset can draw. */
export interface Passage {
  readonly from: number;
  readonly to: number;
  /** At its worst, in dragons. */
  readonly places: number;
}

/** A streamer waits for no place, but ten of them fill one for about this many seconds. */
const STREAMER = { places: 0.12, seconds: 13 };

/** Seconds. Passages closer than this are one. */
const SHORTEST_LULL = 3;

export function crowdedPassages({ cues }: Show): Passage[] {
  const changes = cues.flatMap((cue) => {
    const claim = claimOf(cue);
    const { places, seconds } = claim.places > 0 ? claim : STREAMER;
    return [
      { time: cue.time, places },
      { time: cue.time - riseOf(cue) + seconds, places: -places },
    ];
  });

  const passages: { from: number; to: number; places: number }[] = [];
  let taken = 0;
  for (const { time, places } of changes.toSorted((a, b) => a.time - b.time || a.places - b.places)) {
    const last = passages.at(-1);
    if (last && taken > SKY_PLACES + 1e-6) last.to = time;
    taken += places;
    if (taken <= SKY_PLACES + 1e-6) continue;
    if (last && time - last.to < SHORTEST_LULL) last.places = Math.max(last.places, taken);
    else passages.push({ from: time, to: time, places: taken });
  }
  return passages;
}

/** What an organiser should know before playing a show, in English. */
export function loadWarnings(show: Show): string[] {
  const warnings = crowdedPassages(show).map(({ from, to, places }) => {
    return `From ${clockTime(from)} to ${clockTime(to)} there is as much smoke as ${Math.ceil(places)} dragons. A headset draws ${SKY_PLACES}, and fades the rest early.`;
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
