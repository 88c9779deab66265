import { expect, test } from 'vitest';
import { HEADSET_BUDGETS } from '../../../client/pages/bench/budgets.ts';
import { tableOf } from '../../../client/pages/bench/table.ts';

test("the benchmark's table judges each figure by its own bound, and says what it could not measure", () => {
  const rows = tableOf({
    speedupOverUniform: null,
    speedupLikeForLike: 4.56,
    sweepsPerFlowCell: 80,
    sweepsPerDensityCell: 15.2,
    costOfTenfoldDragons: 9,
    headset: { ...HEADSET_BUDGETS, drawCalls: 101 },
    fullSky: { ...HEADSET_BUDGETS, dragons: 36, smokeSeconds: 74, millionSweepsPerStep: 24, scriptMs: 3.1 },
    stalls: { water: { stepMs: 9.876, stepsPerSecond: 60 } },
    details: { passMs: { 'flow/advect': 46.875 } },
  });

  const named = (verdict) => rows.filter((row) => row[3] === verdict).map(([name]) => name);
  expect(named('missed')).toEqual([
    'sweepsPerDensityCell',
    'headset.drawCalls',
    'fullSky.smokeSeconds',
    'fullSky.scriptMs',
  ]);
  expect(named('not measured')).toEqual(['speedupOverUniform']);
  expect(named('met')).toHaveLength(16);
  expect(rows[1]).toEqual(['speedupLikeForLike', '4.56', '', '']);
  expect(rows.at(-2)).toEqual(['stalls.water', '9.88 ms, 60 a second', '', '']);
  expect(rows.at(-1)).toEqual(['flow/advect', '46.9 ms', '', '']);
});
