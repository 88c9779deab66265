import { createSolver } from '../smoke/festival-solver.ts';
import type { Dispatch } from '../smoke/gpu/commands.ts';
import { TIERS } from '../smoke/tiers.ts';
import type { HeadsetCounts } from './budgets.ts';
import { type FrameCounts, HeadsetFrames, type Recording, viewpointsOf } from './headset-frames.ts';
import { type Profile, profilePasses } from './profile.ts';
import { WHOLE_TRAILS_AT, volley } from './skies.ts';
import { Stepper } from './stepper.ts';

export interface HeadsetReport {
  readonly counts: HeadsetCounts;
  readonly profile: Profile;
  readonly viewpoints: Readonly<Record<string, FrameCounts>>;
  readonly bricks: number;
  /** Seconds. Under 45, the pool was crowded and has begun to shorten the trails. */
  readonly smokeLifetime: number;
}

/** Rounds of turns: two for the pool to grow around the laid smoke, and two to count. */
const ROUNDS = 4;

function megabytesOf(dispatches: readonly Dispatch[]): number {
  return dispatches.reduce((sum, { bytes }) => sum + bytes, 0) / 1e6;
}

/** Twelve whole trails at the headset tier, from the worst of four viewpoints. */
export async function measureHeadset(
  device: GPUDevice,
  say: (doing: string) => void,
): Promise<HeadsetReport> {
  say('Stepping twelve dragons');
  const solver = createSolver(device, TIERS.headset);
  const stepper = new Stepper(solver, volley(12), WHOLE_TRAILS_AT);
  const { period } = solver.format;
  const steps = [];
  for (let count = 0; count <= ROUNDS * period; count++) steps.push(await stepper.step());

  const settled = steps.slice(-2 * period);
  const halves = settled.flatMap(({ dispatches, flowDispatches }) => {
    return [dispatches.slice(0, flowDispatches), dispatches.slice(flowDispatches)];
  });
  const webgpuMegabytes = solver.gpu.bytes / 1e6;
  const {
    lifetime: smokeLifetime,
    pool: { size: bricks },
  } = solver.density;

  say('Timing each pass');
  const profile = await profilePasses(stepper);
  solver.dispose();

  const recording = { sky: stepper.sky, format: solver.format, updates: steps.map(({ update }) => update) };
  const viewpoints = await countViewpoints(recording, say);
  const worst = (name: keyof FrameCounts): number =>
    Math.max(...Object.values(viewpoints).map((view) => view[name]));

  const counts = {
    solverMegabytes: Math.max(...halves.map(megabytesOf)),
    uploadMegabytes: worst('uploadMegabytes'),
    sliceFragments: worst('sliceFragments'),
    drawCalls: worst('drawCalls'),
    scriptMs: worst('scriptMs'),
    dispatches: Math.max(...settled.map(({ dispatches }) => dispatches.length)),
    gpuMegabytes: webgpuMegabytes + worst('webglMegabytes'),
  };
  return { counts, profile, viewpoints, bricks, smokeLifetime };
}

async function countViewpoints(
  recording: Recording,
  say: (doing: string) => void,
): Promise<Record<string, FrameCounts>> {
  const frames = new HeadsetFrames(recording);
  const counts: Record<string, FrameCounts> = {};
  for (const [name, viewpoint] of Object.entries(viewpointsOf(recording))) {
    say(`Drawing both eyes: ${name}`);
    counts[name] = await frames.count(viewpoint);
  }
  frames.dispose();
  return counts;
}
