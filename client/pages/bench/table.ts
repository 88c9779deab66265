import type { BenchmarkResult } from './benchmark.ts';
import { HEADSET_BUDGETS, type HeadsetCounts } from './budgets.ts';

/** Figure, value, target and verdict. */
export type Row = readonly [string, string, string, string];

const NUMBER = new Intl.NumberFormat('en', { maximumSignificantDigits: 3 });

function shown(value: number | null): string {
  return value === null ? 'no room' : NUMBER.format(value);
}

function row(name: string, value: number | null, bound: '≤' | '≥', target: number): Row {
  const aim = `${bound} ${NUMBER.format(target)}`;
  if (value === null) return [name, shown(value), aim, 'not measured'];
  return [name, shown(value), aim, (bound === '≤' ? value <= target : value >= target) ? 'met' : 'missed'];
}

function budgetRows(group: string, counts: HeadsetCounts): Row[] {
  return Object.entries(HEADSET_BUDGETS).map(([name, budget]) =>
    row(`${group}.${name}`, counts[name as keyof HeadsetCounts], '≤', budget),
  );
}

export function tableOf(result: BenchmarkResult): Row[] {
  return [
    row('speedupOverUniform', result.speedupOverUniform, '≥', 60),
    ['speedupLikeForLike', shown(result.speedupLikeForLike), '', ''],
    row('sweepsPerFlowCell', result.sweepsPerFlowCell, '≤', 80),
    row('sweepsPerDensityCell', result.sweepsPerDensityCell, '≤', 15),
    row('costOfTenfoldDragons', result.costOfTenfoldDragons, '≤', 10),
    ...budgetRows('headset', result.headset),
    row('fullSky.dragons', result.fullSky.dragons, '≥', 36),
    row('fullSky.smokeSeconds', result.fullSky.smokeSeconds, '≥', 75),
    row('fullSky.millionSweepsPerStep', result.fullSky.millionSweepsPerStep, '≤', 24),
    ...budgetRows('fullSky', result.fullSky),
    ...Object.entries(result.stalls).map(([name, { stepMs, stepsPerSecond }]): Row => [
      `stalls.${name}`,
      `${NUMBER.format(stepMs)} ms, ${Math.round(stepsPerSecond)} a second`,
      '',
      '',
    ]),
    ...Object.entries(result.details.passMs).map(([pass, ms]): Row => [
      pass,
      `${NUMBER.format(ms)} ms`,
      '',
      '',
    ]),
  ];
}
