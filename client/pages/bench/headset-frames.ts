import { Scene, WebGLRenderer } from 'three';
import type { SkyView } from '../../../shared/sky/view.ts';
import { DISPLAYS } from '../../render/display.ts';
import { SmokePacer } from '../../render/pacing/smoke-pacer.ts';
import type { Thread } from '../../render/pacing/smoke-run.ts';
import { Stage } from '../../render/stage.ts';
import { roundOf } from '../../smoke/bricks/schedule.ts';
import type { SmokeFormat, SmokeUpdate } from '../../smoke/output/pages.ts';
import { TIERS } from '../../smoke/tiers.ts';
import { TrailReporter } from '../../smoke/worker/trail-updates.ts';
import { fullAudience } from './audience.ts';
import { countFragments } from './count-fragments.ts';
import { GuestGear } from './guest-gear.ts';
import { sceneBytes } from './scene-bytes.ts';
import { EYE, type Viewpoint, stereoRig } from './stereo-rig.ts';

const FRAMES_PER_SECOND = 72;

/** The smoke of a run of steps: two rounds of turns, of which the first gives every page. Each is in the sky at its `time`. */
export interface Recording {
  readonly sky: SkyView;
  readonly format: SmokeFormat;
  readonly updates: readonly SmokeUpdate[];
}

export interface FrameCounts {
  /** Of slices, splats and the composite. */
  readonly sliceFragments: number;
  /** The smoke's resolution, as a share of the frame's. */
  readonly resolution: number;
  readonly drawCalls: number;
  /** The mean of the frames. */
  readonly scriptMs: number;
  /** The most in any frame. */
  readonly uploadMegabytes: number;
  readonly webglMegabytes: number;
}

/** Script costs the same at any size, and a software GPU draws a small frame much sooner. */
const TIMING_SCALE = 1 / 8;

const TIMED_STEPS = roundOf(TIERS.headset.density.period);

/** Plays in which script is compiled, as in a guest's first seconds. They are not timed, and draw no slices. */
const WARMING_PLAYS = 4;

interface TimedFrame {
  readonly calls: number;
  readonly milliseconds: number;
  readonly bytes: number;
}

/** Colour and depth. A headset's multisampling stays in tile memory. */
const FRAME_BYTES = 2 * EYE.width * EYE.height * 8;

/** Plays recorded smoke through the viewer's own pacer and stage, at a headset's size and rate. */
export class HeadsetFrames {
  readonly #renderer = new WebGLRenderer();
  readonly #stage = new Stage(this.#renderer);
  readonly #gear = new GuestGear(this.#renderer);
  readonly #scene = new Scene().add(this.#stage.root, this.#gear.root);
  readonly #recording: Recording;
  #plays = 0;

  constructor(recording: Recording) {
    this.#recording = recording;
    this.#stage.audience = fullAudience();
    this.#renderer.info.autoReset = false;
  }

  async count(viewpoint: Viewpoint): Promise<FrameCounts> {
    const [renderer, stage] = [this.#renderer, this.#stage];
    stage.smoke.slices.mesh.visible = false;
    for (; this.#plays < WARMING_PLAYS; this.#plays++) await this.#play(viewpoint);
    stage.smoke.slices.mesh.visible = true;

    const frames = await this.#play(viewpoint);
    const played = {
      drawCalls: Math.max(...frames.map(({ calls }) => calls)),
      scriptMs: frames.reduce((sum, { milliseconds }) => sum + milliseconds, 0) / frames.length,
      uploadMegabytes: Math.max(...frames.map(({ bytes }) => bytes)) / 1e6,
    };

    const { sky, updates } = this.#recording;
    renderer.setSize(2 * EYE.width, EYE.height, false);
    const drawn = countFragments(renderer, stage.smoke, () => {
      stage.prepare(this.#scene, stereoRig(viewpoint, 1), sky, updates.at(-1)!.time, DISPLAYS.headset);
    });

    const bytes = stage.atlas!.bytes + stage.smoke.bytes + sceneBytes(this.#scene) + FRAME_BYTES;
    const sliceFragments = drawn + stage.smoke.compositeFragments;
    return { sliceFragments, resolution: stage.smoke.resolution, ...played, webglMegabytes: bytes / 1e6 };
  }

  dispose(): void {
    this.#gear.dispose();
    this.#stage.dispose();
    this.#renderer.dispose();
  }

  async #play(viewpoint: Viewpoint): Promise<TimedFrame[]> {
    const [renderer, stage] = [this.#renderer, this.#stage];
    const { sky, updates } = this.#recording;
    const camera = stereoRig(viewpoint, TIMING_SCALE);
    renderer.setSize(2 * EYE.width * TIMING_SCALE, EYE.height * TIMING_SCALE, false);

    let [uploaded, shown] = [0, 0];
    const pacer = new SmokePacer(replayThread(this.#recording), {
      onUpdate: (format, update, share) => {
        uploaded += stage.showSmoke(format, update, share);
        if (share === 1) shown++;
      },
      onLatency: () => {},
      onFailure: reportError,
    });

    const frames: TimedFrame[] = [];
    const live = { ...sky, epoch: 0 };
    const seconds = 1 / FRAMES_PER_SECOND;
    for (let time = updates[0].time; shown < updates.length; time += seconds) {
      const isTimed = shown >= updates.length - TIMED_STEPS;
      uploaded = 0;
      renderer.info.reset();

      const began = performance.now();
      pacer.frame(live, { time, seconds, tier: 'headset', mode: 'solve', viewing: stage.viewing });
      // The frames just before are drawn too, so that none that is timed makes a target or compiles a shader.
      if (shown >= updates.length - TIMED_STEPS - 1) {
        this.#gear.update(camera);
        stage.prepare(this.#scene, camera, sky, time, DISPLAYS.headset);
        renderer.render(this.#scene, camera);
        const milliseconds = performance.now() - began;
        if (isTimed)
          frames.push({
            calls: renderer.info.render.calls,
            milliseconds,
            bytes: uploaded + stage.smoke.uploadedBytes,
          });
      }
      await this.#frameDrawn();
    }
    return frames;
  }

  /** Otherwise the next frame's script would wait for the GPU, and that wait would be timed. */
  #frameDrawn(): Promise<void> {
    const gl = this.#renderer.getContext();
    gl.readPixels(0, 0, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, new Uint8Array(4));
    return new Promise((resolve) => setTimeout(resolve));
  }
}

/** Does the page's share of asking for a step, and answers with the next recorded one. */
function replayThread({ format, updates }: Recording): Thread {
  const reporter = new TrailReporter();
  let next = 0;
  return {
    abandon: () => {},
    compile: async () => {},
    start: async () => ({ ...format }),
    advance: (sky, time) => {
      structuredClone(reporter.report(sky, time));
      return next < updates.length ? Promise.resolve(updates[next++]) : new Promise(() => {});
    },
    recycle: () => {},
  };
}
