import type { Random } from '../../shared/math/random.ts';
import type { LaunchRequest } from '../../shared/protocol/messages.ts';
import { COLOR_NAMES } from '../../shared/sky/colors.ts';
import type { Launch } from '../../shared/sky/log.ts';

export interface ProgrammeMoment {
  readonly time: number;
  /** Oldest first, guests' launches included: every dragon whose smoke may still be in the sky. */
  readonly launches: readonly Launch[];
  /** How many of them have not burnt out. */
  readonly placesTaken: number;
  /** The same sequence until the next launch, so that asking again does not shorten a drawn wait. */
  readonly random: Random;
}

/** Asked ten times a second, while the sky has a free place that no guest wants, whether to fire now. */
export type Programme = (moment: ProgrammeMoment) => LaunchRequest | undefined;

/** Leaves three places free, so that a guest fires at once. */
const DEMO_PLACES = 9;
const SHORTEST_GAP = 3.3;
const GAP_SPREAD = 0.9;
const LOOSE_SHARE = 0.1;

/** A steady stream of corkscrews of both hands, with a loose helix now and then. */
export const demoProgramme: Programme = ({ time, launches, placesTaken, random }) => {
  const gap = SHORTEST_GAP + GAP_SPREAD * random();
  if (placesTaken >= DEMO_PLACES || time < (launches.at(-1)?.time ?? -Infinity) + gap) return undefined;

  const lastUse = (color: string) => launches.findLastIndex((launch) => launch.color === color);
  const stalest = COLOR_NAMES.map((color) => ({ color, order: lastUse(color) + random() }))
    .toSorted((a, b) => a.order - b.order)
    .slice(0, 3);
  const { color } = stalest[Math.floor(random() * stalest.length)];

  const strength = random() < LOOSE_SHARE ? 2.7 : 4 + 0.8 * random();
  return { color, spin: ((random() < 0.5 ? -1 : 1) * Math.round(strength * 10)) / 10 };
};
