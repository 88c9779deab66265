import { vec3 } from '../../../shared/math/vector.ts';
import type { StallName } from '../../../shared/site/stalls.ts';
import { TANK_WATER } from '../../stalls/common/measures.ts';
import { Bottle } from '../../stalls/ramune/bottle.ts';
import { USUAL_RADIUS } from '../../stalls/ramune/constants.ts';
import { SIMMER, STEAM_GRIDS, STEAM_STEP } from '../../stalls/steam/grids.ts';
import { Steam } from '../../stalls/steam/steam.ts';
import { USUAL } from '../../stalls/water/constants.ts';
import { TANK_STEP, Tank } from '../../stalls/water/tank.ts';

export interface StallCost {
  readonly stepMs: number;
  /** To keep up with the clock. */
  readonly stepsPerSecond: number;
}

/** Simulated seconds before the timing, and of it. */
type Span = readonly [before: number, timed: number];

/** `step` gives the seconds that it simulated. */
async function time([before, timed]: Span, step: () => number | Promise<number>): Promise<StallCost> {
  for (let passed = 0; passed < before;) passed += await step();
  const began = performance.now();
  let [steps, passed] = [0, 0];
  for (; passed < timed; steps++) passed += await step();
  return { stepMs: (performance.now() - began) / steps, stepsPerSecond: steps / passed };
}

/** The open pot, on a headset's grid. */
async function timeSteam(device: GPUDevice): Promise<StallCost> {
  const steam = new Steam(device, STEAM_GRIDS.fine);
  const day = { temperature: 14, humidity: 0.7, broth: 85, simmer: SIMMER };
  try {
    return await time([0.3, 0.7], async () => {
      await steam.step(STEAM_STEP, { ...day, lid: vec3(1, 0, 0), lidVelocity: vec3() });
      await device.queue.onSubmittedWorkDone();
      return STEAM_STEP;
    });
  } finally {
    steam.gpu.dispose();
  }
}

/** The water runs out under the gate. */
function timeWater(): Promise<StallCost> {
  const tank = new Tank();
  return time([0.5, 3], () => {
    tank.step(TANK_STEP, { ...USUAL, filling: 0, gate: { x: TANK_WATER.x, lift: 8 } });
    return TANK_STEP;
  });
}

/** After a push of the marble. */
function timeRamune(): Promise<StallCost> {
  const bottle = new Bottle();
  const inputs = { radius: USUAL_RADIUS, tension: 1, thickness: 1, taps: [] };
  return time([1, 3], () => {
    bottle.setInputs({ ...inputs, isPushed: bottle.flow.time === 0 });
    return bottle.flow.step();
  });
}

export async function timeStalls(device: GPUDevice): Promise<Record<StallName, StallCost>> {
  return { steam: await timeSteam(device), water: await timeWater(), ramune: await timeRamune() };
}
