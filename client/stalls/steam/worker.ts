import { expose, transfer } from 'comlink';
import { clamp } from '../../../shared/math/scalar.ts';
import type { Vec3 } from '../../../shared/math/vector.ts';
import type { SmokeUpdate } from '../../smoke/bricks/pages.ts';
import { STEAM_GRIDS, STEAM_STEP } from './grids.ts';
import { type Kitchen, Steam } from './steam.ts';

export interface SteamWishes extends Kitchen {
  readonly grid: keyof typeof STEAM_GRIDS;
  readonly eye: Vec3;
  readonly toSun: Vec3;
}

/** Steps that one picture may take to catch up. */
const MOST_STEPS = 3;

let opening: Promise<Steam> | undefined;

async function open({ grid }: SteamWishes): Promise<Steam> {
  const adapter = await navigator.gpu?.requestAdapter();
  if (!adapter) throw new Error('There is no WebGPU.');
  return new Steam(await adapter.requestDevice(), STEAM_GRIDS[grid]);
}

expose(async (seconds: number, wishes: SteamWishes): Promise<SmokeUpdate> => {
  const { grid: _grid, eye, toSun, ...kitchen } = wishes;
  const steam = await (opening ??= open(wishes));
  const steps = clamp(Math.round(seconds / STEAM_STEP), 1, MOST_STEPS);
  for (let step = 0; step < steps; step++) await steam.step(Math.min(STEAM_STEP, seconds / steps), kitchen);
  const update = await steam.picture(eye, toSun);
  return transfer(update, [update.texels.buffer]);
});
