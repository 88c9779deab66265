import { replaySky } from '../../../shared/sky/replay.ts';
import type { HeadsetCounts } from './budgets.ts';
import { timeDragons } from './growth.ts';
import { measureHeadset } from './headset.ts';
import {
  CONTEST_ENTRY,
  CONTEST_ENTRY_AT,
  FULL_SKY_AT,
  WHOLE_TRAILS_AT,
  fullSkyLog,
  logOfShow,
  volley,
} from './skies.ts';
import { measureSpeedup } from './speedup.ts';
import { type StallCost, timeStalls } from './stalls.ts';

/** See docs/performance.md. */
export interface BenchmarkResult {
  readonly device: { readonly adapter: string; readonly browser: string; readonly cores: number };
  /** Null where the device has no room for the uniform grid. */
  readonly speedupOverUniform: number | null;
  readonly speedupLikeForLike: number | null;
  readonly sweepsPerFlowCell: number;
  readonly sweepsPerDensityCell: number;
  readonly costOfTenfoldDragons: number;
  readonly headset: HeadsetCounts;
  /** The first two are of a sky full of dragons, and the rest of the worse of that and a contest entry. */
  readonly fullSky: Readonly<Record<'dragons' | 'smokeSeconds' | 'millionSweepsPerStep', number>> &
    HeadsetCounts;
  readonly stalls: Readonly<Record<string, StallCost>>;
  readonly details: Readonly<Record<string, unknown>> & { readonly passMs: Readonly<Record<string, number>> };
}

/** `say` is told what is being measured. */
export async function runBenchmark(say: (doing: string) => void): Promise<BenchmarkResult> {
  const adapter = await navigator.gpu?.requestAdapter({ powerPreference: 'high-performance' });
  if (!adapter) {
    throw new Error(isSecureContext ? 'This browser has no WebGPU.' : 'WebGPU needs this page over HTTPS.');
  }
  const device = await adapter.requestDevice();
  const failure = new Promise<never>((_, reject) => {
    device.addEventListener('uncapturederror', ({ error }) => reject(new Error(error.message)));
    void device.lost.then(({ message }) => reject(new Error(`The GPU device was lost. ${message}`)));
  });

  const { vendor, architecture, description } = adapter.info;
  const about = {
    adapter: [vendor, architecture, description].join(' ').trim(),
    browser: navigator.userAgent,
    cores: navigator.hardwareConcurrency,
  };
  try {
    return { device: about, ...(await Promise.race([failure, measure(device, say)])) };
  } finally {
    device.destroy();
  }
}

async function measure(
  device: GPUDevice,
  say: (doing: string) => void,
): Promise<Omit<BenchmarkResult, 'device'>> {
  const twelve = { name: 'twelve dragons', sky: volley(12), time: WHOLE_TRAILS_AT };
  const { counts, profile, ...headset } = await measureHeadset(device, twelve, say);
  const { sweepsPerFlowCell, sweepsPerDensityCell, ...passes } = profile;

  const full = await measureHeadset(
    device,
    { name: 'a full sky', sky: replaySky(fullSkyLog()), time: FULL_SKY_AT },
    say,
  );
  const entry = { name: 'a contest entry', sky: replaySky(logOfShow(CONTEST_ENTRY)), time: CONTEST_ENTRY_AT };
  const contest = await measureHeadset(device, entry, say);
  const worse = { ...full.counts };
  for (const key of Object.keys(worse) as (keyof HeadsetCounts)[])
    worse[key] = Math.max(worse[key], contest.counts[key]);

  say('Stepping three dragons, then thirty');
  const threeDragonsStepMs = await timeDragons(device, 3);
  const thirtyDragonsStepMs = await timeDragons(device, 30);

  say('Stepping overlapping grids, then a uniform one');
  const speedup = await measureSpeedup(device);
  const { uniformStepMs, overlappingDenseStepMs, overlappingStepMs } = speedup;

  say('Stepping the stalls');
  const stalls = await timeStalls(device);

  return {
    speedupOverUniform: uniformStepMs && uniformStepMs / overlappingStepMs,
    speedupLikeForLike: uniformStepMs && overlappingDenseStepMs && uniformStepMs / overlappingDenseStepMs,
    sweepsPerFlowCell,
    sweepsPerDensityCell,
    costOfTenfoldDragons: thirtyDragonsStepMs / threeDragonsStepMs,
    headset: counts,
    fullSky: {
      dragons: full.dragons,
      smokeSeconds: full.smokeSeconds,
      millionSweepsPerStep: Math.max(full.profile.millionSweepsPerStep, contest.profile.millionSweepsPerStep),
      ...worse,
    },
    stalls,
    details: {
      ...speedup,
      threeDragonsStepMs,
      thirtyDragonsStepMs,
      ...passes,
      ...headset,
      fullSky: full,
      contestEntry: contest,
    },
  };
}
