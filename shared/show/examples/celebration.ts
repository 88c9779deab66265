import { showOf } from '../show.ts';
import { dragonRow, shell, streamerFan } from './phrases.ts';

/** Under a minute in red and white, for a wedding or an opening. The markers fall on every second bar at 120 a minute. */
export const CELEBRATION = showOf(
  [
    shell(4, 'stepped-salute', 0, ['white']),
    ...streamerFan(8, -60, ['red', 'white', 'red']),
    ...streamerFan(8, 60, ['red', 'white', 'red']),
    ...dragonRow(12, 1, [-60, -30, 0, 30], ['red', 'white', 'red', 'white']),
    shell(24, 'figure', -60, ['red']),
    ...streamerFan(28, 0, ['pink', 'white', 'pink', 'white', 'pink']),
    shell(36, 'willow', -60, ['white', 'pink']),
    shell(44, 'chrysanthemum', -30, ['white', 'red'], 3),
    shell(48, 'thunder', 30, ['red', 'white']),
  ],
  Array.from({ length: 12 }, (_, bar) => 4 + 4 * bar),
);
