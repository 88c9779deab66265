// Prints the figures in docs/flight.md.
import { BREEZE, clearTurns, dropOf, flyAlone, launchOf, measureHelix, poseOf } from './flights.ts';

const round = (value) => Number(value.toFixed(2));
const spread = (values) => {
  const sorted = values.toSorted((a, b) => a - b);
  return [sorted[0], sorted[sorted.length >> 1], sorted.at(-1)].map(round).join(' / ');
};

console.log('Dropped in still air');
const drops = [
  ...[2.7, 4.2, 4.8].map((spin) => ({ rig: 'coil', spin, from: 20, to: 60 })),
  ...[2.7, 4.2].map((spin) => ({ rig: 'ribbon', spin, from: 10, to: 40 })),
];
console.table(
  drops.map(({ rig, spin, from, to }) => {
    const helix = measureHelix(flyAlone(dropOf({ rig, spin })), from, to);
    return {
      rig,
      spin,
      ...Object.fromEntries(Object.entries(helix).map(([key, value]) => [key, round(value)])),
    };
  }),
);

console.log('Fired into the breeze, 100 seeds: least / median / most');
console.table(
  [3.5, 4, 4.2, 4.5, 4.8, 5].map((spin) => {
    const flights = Array.from({ length: 100 }, (_, seed) => flyAlone(launchOf({ spin }), BREEZE, seed));
    const over = (measure) => spread(flights.map(measure));
    return {
      spin,
      clearTurns: over((flown) => clearTurns(flown, spin)),
      burstHeight: over(({ dragon }) => poseOf(dragon, dragon.burstAt).payload.y),
      burnOutHeight: over(({ dragon }) => poseOf(dragon, dragon.burnOutAt).payload.y),
      landing: over(({ dragon }) => (poseOf(dragon, 200), dragon.landedAt)),
    };
  }),
);
