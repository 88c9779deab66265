import type { Liveliness } from './options.ts';
import { type Scene, perform } from './perform.ts';
import { RANK, type Volley } from './sky-load.ts';

/** Volleys in one formation. */
const VOLLEYS = {
  calm: { quiet: 2, verse: 1 },
  lively: { quiet: 3, verse: 1 },
  wild: { quiet: 4, verse: 2 },
} as const;

/**
 * Seconds since the last formation, and until a chorus or the finale. A dragon burns for 30 s and its coil lasts twice
 * as long, so any closer they run together, and hide the flowers behind them.
 */
const ROOM = { quiet: { after: 25, before: 5 }, verse: { after: 40, before: 35 } };

/** Formations that hang through every quiet passage, and a few dragons in a long verse. */
export function composeDragons(scenes: readonly Scene[], finaleAt: number, liveliness: Liveliness): Volley[] {
  const volleys: Volley[] = [];
  const last = { quiet: -Infinity, verse: -Infinity };
  let count = 0;

  for (const [index, scene] of scenes.entries()) {
    const { role, scheme, dragons } = scene.motif;
    if (role === 'chorus') continue;
    const until =
      scenes.slice(index).find(({ motif }) => motif.role === 'chorus')?.bars[0].beats[0] ?? finaleAt;

    for (const [bar, { beats, isSilent }] of scene.bars.entries()) {
      const [time] = beats;
      const since = time - Math.max(last.quiet, last[role]);
      if (isSilent || since < ROOM[role].after || until - time < ROOM[role].before) continue;
      // A formation that starts in a section's last bars would be cut short.
      if (bar > 0 && bar > scene.bars.length - VOLLEYS[liveliness][role]) continue;
      const changes = count % 2 === 1 && scheme.main !== scheme.accent;
      volleys.push(
        ...perform(scene, {
          figure: dragons[count++ % dragons.length].slice(0, VOLLEYS[liveliness][role]),
          bar,
          gap: 1.2,
          rank: RANK.dragons,
          shellOf(volley) {
            const [color, next] =
              volley % 2 === 0 ? [scheme.main, scheme.accent] : [scheme.accent, scheme.main];
            return changes
              ? { effect: 'changing-dragon', size: 2.5, colors: [color, next, color] }
              : { effect: 'dragon', size: 2.5, colors: [color] };
          },
        }),
      );
      last[role] = time;
    }
  }
  return volleys;
}
