import { createLog } from '../../../shared/sky/log.ts';
import { launchesFor, orderOf } from '../../../shared/sky/order.ts';
import { replaySky } from '../../../shared/sky/replay.ts';
import { USUAL_SUN } from '../../../shared/sky/sun.ts';
import { MORTARS } from '../../../shared/sky/venue.ts';
import { BREEZE } from '../../../shared/wind/wind.ts';
import { probeGraphics } from '../../base/browser/graphics.ts';
import { resultWithin } from '../../base/browser/timeout.ts';
import { ON_THE_BANK } from '../../smoke/output/smoke-maker.ts';
import type { SmokeMode } from '../../smoke/worker/smoke-service.ts';
import { SmokeThread } from '../../smoke/worker/smoke-thread.ts';
import type { Finding } from './finding.ts';

/** Seconds, with room for a slow download and for compiling in software. */
const SMOKE_TIMEOUT = 90;

export async function checkPicture(): Promise<Finding<'picture'>> {
  const graphics = probeGraphics();
  if (!graphics) return { result: 'none' };
  return { result: graphics.isSoftware ? 'software' : 'hardware', details: graphics.name };
}

/** Has the viewer's own worker make a dragon's smoke. */
export async function checkSmoke(): Promise<Finding<'smoke'>> {
  const thread = new SmokeThread();
  const trial = trySmoke(thread).catch(
    (error: Error) => ({ result: 'broken', details: error.message }) as const,
  );
  const finding = await resultWithin(SMOKE_TIMEOUT, trial);
  thread.dispose();
  return finding ?? { result: 'broken', details: `No answer in ${SMOKE_TIMEOUT} s.` };
}

async function trySmoke(thread: SmokeThread): Promise<Finding<'smoke'>> {
  const gpu = await thread.openGpu();
  let finding: Finding<'smoke'> = { result: isSecureContext ? 'noWebgpu' : 'insecure' };
  if (gpu === 'failed') finding = { result: 'failed', details: 'WebGPU gave no device.' };
  else if (gpu !== 'none') {
    try {
      await makeSmoke(thread, 'solve');
      return { result: gpu === 'software' ? 'software' : 'solved' };
    } catch (error) {
      finding = { result: 'failed', details: (error as Error).message };
    }
  }
  await makeSmoke(thread, 'path');
  return finding;
}

async function makeSmoke(thread: SmokeThread, mode: SmokeMode): Promise<void> {
  const sky = replaySky(createLog(1, BREEZE, launchesFor(orderOf('dragon'), 1, 0, MORTARS[0])));
  const viewing = { ...ON_THE_BANK, sun: USUAL_SUN };
  const time = sky.dragons[0].burstAt + 2;
  await thread.start('minimal', mode);
  await thread.advance(sky, time, viewing);
  const { texels, splats } = await thread.advance(sky, time + 0.2, viewing);
  if (!(mode === 'solve' ? texels.some(Boolean) : splats?.count))
    throw new Error('The dragon left no smoke.');
}

export async function checkVr(): Promise<Finding<'vr'>> {
  if (!isSecureContext) return { result: 'insecure' };
  if (!navigator.xr) return { result: 'noHeadset', details: 'No WebXR.' };
  return {
    result: (await resultWithin(10, navigator.xr.isSessionSupported('immersive-vr'))) ? 'ready' : 'noHeadset',
  };
}
