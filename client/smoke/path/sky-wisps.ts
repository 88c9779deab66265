import type { ShellView, SkyView } from '../../../shared/sky/view.ts';
import { bangWisps } from './bangs.ts';
import { dragonWisps } from './dragon-wisps.ts';
import { starWisps } from './star-wisps.ts';
import type { Span, Wisp } from './wisp.ts';

/** No device holds the smoke of more than these, and laying it would only stall it. The newest are taken. */
const MOST_TRAILS = 160;
const MOST_STARS = 6000;

/**
 * The smoke that was drawn in a span of time, oldest first. A maker takes the last step's, which has hardly aged,
 * and at its start all that is still in the sky. `closeness` is as for `starWisps`.
 */
export function skyWisps({ dragons, shells, wind }: SkyView, span: Span, closeness = 1): Wisp[] {
  const wisps: Wisp[] = [];
  for (const dragon of dragons.slice(-MOST_TRAILS)) wisps.push(...dragonWisps(dragon, wind, span));
  for (const shell of newestShells(shells, span)) {
    for (const wisp of starWisps(shell, wind, span, closeness)) wisps.push(wisp);
    for (const wisp of bangWisps(shell, wind, span)) wisps.push(wisp);
  }
  return wisps.toSorted((a, b) => a.bornAt - b.bornAt);
}

function newestShells(shells: readonly ShellView[], { from, to }: Span): readonly ShellView[] {
  const smoking = shells.filter(({ burstAt, burnOutAt }) => burstAt < to && burnOutAt + 1 > from);
  let stars = 0;
  return smoking.slice(1 + smoking.findLastIndex((shell) => (stars += shell.stars.length) > MOST_STARS));
}
