import { expect } from 'vitest';
import { DAYS, closedBox, overPot, saturationCurve } from '../../lab/steam.ts';
import { gpuTest } from '../../support/gpu-test.ts';

gpuTest('air keeps the vapour of the saturation table, within 2%, from 0 to 100 °C', async ({ device }) => {
  const curve = await saturationCurve(device);
  expect([curve[0].celsius, curve.at(-1).celsius]).toEqual([0, 100]);
  expect(curve.filter(({ error }) => !(error < 0.02))).toEqual([]);
});

gpuTest('a closed box keeps its water within 1%, while some of it condenses', async ({ device }) => {
  const { waterChange, mostCondensed } = await closedBox(device, 2);
  expect(waterChange).toBeLessThan(0.01);
  expect(mostCondensed).toBeGreaterThan(0.02);
});

gpuTest('a cold, damp day shows more steam than a warm, dry one, and it rises', async ({ device }) => {
  const [cold, warm] = [await overPot(device, DAYS.coldDamp, 2), await overPot(device, DAYS.warmDry, 2)];
  expect(cold.grams).toBeGreaterThan(3 * warm.grams);
  // Optical depth, 30 cm above the broth.
  expect(Math.max(...cold.front[10])).toBeGreaterThan(0.3);
});
