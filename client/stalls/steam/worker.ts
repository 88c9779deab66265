import { expose, transfer } from 'comlink';
import { clamp } from '../../../shared/math/scalar.ts';
import type { Vec3 } from '../../../shared/math/vector.ts';
import { type OpenDevice, openDevice } from '../../smoke/gpu/device.ts';
import type { SmokeUpdate } from '../../smoke/output/pages.ts';
import { STEAM_GRIDS, STEAM_STEP, lowCornerOf } from './grids.ts';
import type { Kitchen } from './kitchen.ts';
import { SteamParcels } from './parcels.ts';
import { Steam } from './steam.ts';

export interface SteamInputs extends Kitchen {
  readonly grid: keyof typeof STEAM_GRIDS;
  readonly eye: Vec3;
  readonly toSun: Vec3;
}

/** Steps that one picture may take to catch up. */
const MOST_STEPS = 3;

const parcels = new SteamParcels();
let solver: { readonly gpu: OpenDevice; readonly steam: Steam } | undefined;
let opening: Promise<void> | undefined;
let failures = 0;

/** The first step compiles its passes, so that parcels go on meanwhile when it is tried again. */
async function open({ grid, eye: _eye, toSun: _toSun, ...kitchen }: SteamInputs): Promise<void> {
  const gpu = await openDevice();
  if (gpu === 'none' && failures === 0) return;
  if (typeof gpu === 'string') throw new Error('WebGPU gave no device.');
  try {
    const steam = new Steam(gpu.device, STEAM_GRIDS[grid]);
    await steam.step(STEAM_STEP, kitchen);
    solver = { gpu, steam };
  } catch (error) {
    gpu.device.destroy();
    throw error;
  }
}

/** After 5 s, and four times as long after each further failure. */
function openLater(inputs: SteamInputs, error: Error): undefined {
  console.warn(`The steam's solver stopped. ${error.message}`);
  solver?.gpu.device.destroy();
  solver = undefined;
  setTimeout(
    () => open(inputs).catch((next: Error) => openLater(inputs, next)),
    5000 * 4 ** Math.min(4, failures++),
  );
}

/** Undefined where there is no WebGPU, and for a while after it has failed. */
async function solve(seconds: number, inputs: SteamInputs): Promise<SmokeUpdate | undefined> {
  await (opening ??= open(inputs).catch((error: Error) => openLater(inputs, error)));
  if (!solver) return undefined;
  const { gpu, steam } = solver;
  const { grid: _grid, eye, toSun, ...kitchen } = inputs;
  try {
    const steps = clamp(Math.round(seconds / STEAM_STEP), 1, MOST_STEPS);
    for (let step = 0; step < steps; step++) await steam.step(Math.min(STEAM_STEP, seconds / steps), kitchen);
    const update = await steam.picture(eye, toSun);
    if (gpu.failure) throw gpu.failure;
    return update;
  } catch (error) {
    return openLater(inputs, error as Error);
  }
}

function blowParcels(seconds: number, inputs: SteamInputs): SmokeUpdate {
  const steps = Math.ceil(seconds / STEAM_STEP);
  for (let step = 0; step < steps; step++) parcels.step(seconds / steps, inputs);
  return parcels.picture(inputs, lowCornerOf(STEAM_GRIDS[inputs.grid]));
}

expose(async (seconds: number, inputs: SteamInputs): Promise<SmokeUpdate> => {
  const update = (await solve(seconds, inputs)) ?? blowParcels(seconds, inputs);
  return transfer(update, [update.texels.buffer]);
});
