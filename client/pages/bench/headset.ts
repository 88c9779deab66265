import type { SkyView } from '../../../shared/sky/view.ts';
import { roundOf } from '../../smoke/bricks/schedule.ts';
import { createSolver } from '../../smoke/festival-solver.ts';
import type { Dispatch } from '../../smoke/gpu/commands.ts';
import { TIERS } from '../../smoke/tiers.ts';
import type { HeadsetCounts } from './budgets.ts';
import { type FrameCounts, HeadsetFrames, type Recording } from './headset-frames.ts';
import { countWholeDragons, smokeSecondsOf } from './held-smoke.ts';
import { type Profile, profilePasses } from './profile.ts';
import { Stepper } from './stepper.ts';
import { viewpointsOf } from './viewpoints.ts';

export interface HeadsetReport {
  readonly counts: HeadsetCounts;
  readonly profile: Profile;
  readonly viewpoints: Readonly<Record<string, FrameCounts>>;
  readonly bricks: number;
  readonly points: number;
  readonly dragons: number;
  /** Seconds. See `smokeSecondsOf`. */
  readonly smokeSeconds: number;
  /** Seconds. Under `SMOKE_LIFETIME`, the pool was crowded and has begun to shorten the trails. */
  readonly smokeLifetime: number;
}

/** A sky, and the time at which it is measured. */
export interface Subject {
  readonly name: string;
  readonly sky: SkyView;
  readonly time: number;
}

/** Laid smoke takes fewer bricks than solved smoke, so it is first solved for this long, in longer steps. */
const SETTLING = { seconds: 8, stepsPerSecond: 6 };

/** Rounds of turns at the headset's rate: one to catch up with the long steps, one to fill the atlas, and one to count. */
const ROUNDS = 3;

function megabytesOf(dispatches: readonly Dispatch[]): number {
  return dispatches.reduce((sum, { bytes }) => sum + bytes, 0) / 1e6;
}

/** A sky at the headset tier, from the worst of four viewpoints. */
export async function measureHeadset(
  device: GPUDevice,
  { name, sky, time }: Subject,
  say: (doing: string) => void,
): Promise<HeadsetReport> {
  say(`Stepping ${name}`);
  const solver = createSolver(device, TIERS.headset);
  const round = roundOf(solver.format.period);
  const stepper = new Stepper(solver, sky, time - (ROUNDS * round) / TIERS.headset.stepsPerSecond);
  for (let left = SETTLING.seconds * SETTLING.stepsPerSecond; left >= 0; left--)
    await solver.advance(sky, stepper.time - left / SETTLING.stepsPerSecond);

  const steps = [];
  while (steps.length < ROUNDS * round) steps.push(await stepper.step());
  const settled = steps.slice(round);
  const halves = settled.flatMap(({ dispatches, flowDispatches }) => {
    return [dispatches.slice(0, flowDispatches), dispatches.slice(flowDispatches)];
  });
  const webgpuMegabytes = solver.gpu.bytes / 1e6;
  const held = {
    bricks: solver.density.pool.size,
    points: solver.threads.points.length,
    dragons: countWholeDragons(solver, sky, stepper.time),
    smokeSeconds: smokeSecondsOf(solver, stepper.time),
    smokeLifetime: solver.density.detail.lifetime,
  };

  say(`Timing each pass of ${name}`);
  const profile = await profilePasses(stepper);
  solver.dispose();

  const recording = { sky, format: solver.format, updates: settled.map(({ update }) => update) };
  const viewpoints = await countViewpoints(recording, (view) => say(`Drawing ${name}: ${view}`));
  const worst = (key: keyof FrameCounts): number =>
    Math.max(...Object.values(viewpoints).map((view) => view[key]));

  const counts = {
    solverMegabytes: Math.max(...halves.map(megabytesOf)),
    uploadMegabytes: worst('uploadMegabytes'),
    sliceFragments: worst('sliceFragments'),
    drawCalls: worst('drawCalls'),
    scriptMs: worst('scriptMs'),
    dispatches: Math.max(...settled.map(({ dispatches }) => dispatches.length)),
    gpuMegabytes: webgpuMegabytes + worst('webglMegabytes'),
  };
  return { counts, profile, viewpoints, ...held };
}

async function countViewpoints(
  recording: Recording,
  say: (viewpoint: string) => void,
): Promise<Record<string, FrameCounts>> {
  const frames = new HeadsetFrames(recording);
  const counts: Record<string, FrameCounts> = {};
  for (const [name, viewpoint] of Object.entries(
    viewpointsOf(recording.sky, recording.updates.at(-1)!.time),
  )) {
    say(name);
    counts[name] = await frames.count(viewpoint);
  }
  frames.dispose();
  return counts;
}
