import { altered, drops } from '../../client/pages/bench/skies.ts';
import { createSolver } from '../../client/smoke/festival-solver.ts';
import { dragonWisps } from '../../client/smoke/path/dragon-wisps.ts';
import { TIERS } from '../../client/smoke/tiers.ts';
import { vec3 } from '../../shared/math/vector.ts';
import { readSmoke } from '../support/read-gpu.ts';
import { sum } from '../support/statistics.ts';
import { runSmoke } from '../support/stepping.ts';
import { plot } from './plots.ts';

/** The canister lights once its coil is fully wound. */
const LIT_AT = 10;

/** Square metres of extinction that a sky's first dragon puts out in a span of time, asked for in short steps. */
export function emitted({ dragons: [dragon], wind }, from: number, to: number): number {
  const starts = Array.from({ length: Math.round(100 * (to - from)) }, (_, step) => step);
  const wisps = starts.flatMap((step) => [
    ...dragonWisps(dragon, wind, { from: from + step / 100, to: from + (step + 1) / 100 }),
  ]);
  return sum(wisps.map(({ amount }) => amount));
}

/** A trail that its jet, the eddies and its own canopy stir, and that goes from level to level, with fading off. */
export async function run(device: GPUDevice, { tier: name, seconds, burn = 6 }) {
  const tier = TIERS[name];
  const sky = altered(drops({ origin: vec3(0, 100, -130) }), { burstAt: LIT_AT, burnOutAt: LIT_AT + burn });
  const solver = createSolver(device, {
    ...tier,
    density: { ...tier.density, lifetime: Infinity },
  });
  await solver.advance(sky, LIT_AT);

  const history = [];
  for (let age = 2; age <= seconds; age += 2) {
    await runSmoke(solver, sky, LIT_AT + age - 2, LIT_AT + age, tier.stepsPerSecond);
    const whole = emitted(sky, LIT_AT, LIT_AT + age);
    history.push({ age, shares: (await readSmoke(solver)).massByLevel().map((mass) => mass / whole) });
  }
  solver.dispose();

  const kept = history.map(({ shares }) => sum(shares));
  const figures = {
    tier: name,
    massKept: kept.at(-1),
    leastKept: Math.min(...kept),
    mostKept: Math.max(...kept),
    byLevel: history.at(-1).shares,
  };
  return { figures, material: history };
}

export function illustrate({ byLevel }, history) {
  const series = [
    { name: 'all', points: history.map(({ age, shares }) => [age, sum(shares)]) },
    ...byLevel.map((_, level) => ({
      name: `level ${level}`,
      points: history.map(({ age, shares }) => [age, shares[level]]),
    })),
  ];
  return {
    'mass.svg': plot(
      { title: "A trail's smoke, level by level", x: 'seconds', y: 'share of what was emitted' },
      series,
    ),
  };
}
