import { createRoot } from 'react-dom/client';
import { countFragments } from '../../client/pages/bench/count-fragments.ts';
import { StageCanvas, createFestivalXR } from '../../client/pages/viewer/stage-canvas.tsx';
import { DISPLAYS } from '../../client/render/display.ts';
import { TIERS } from '../../client/smoke/tiers.ts';
import { SmokeThread } from '../../client/smoke/worker/smoke-thread.ts';
import { replaySky } from '../../shared/sky/replay.ts';

// The viewer's canvas, stage and smoke worker, under a clock that moves only when it is told to.

const xr = createFestivalXR();
const thread = new SmokeThread();
const gpu = thread.openGpu();
const shown = { sky: undefined, time: 0, slices: undefined, format: undefined, tier: undefined };
const { promise: mounted, resolve: onMounted } = Promise.withResolvers();

function onFrame(stage, { scene, camera }) {
  if (shown.sky)
    stage.prepare(scene, camera, shown.sky, shown.time, {
      ...DISPLAYS[shown.tier],
      ...shown.display,
      slices: shown.slices,
    });
}

createRoot(document.getElementById('root')).render(
  <StageCanvas
    xr={xr}
    frameloop="never"
    onStage={(stage, three) => void onMounted({ stage, three })}
    onFrame={onFrame}
  />,
);

async function stepTo(time) {
  const { stage } = await mounted;
  const update = await thread.advance(shown.sky, time, stage.viewing);
  stage.showSmoke(shown.format, update);
  thread.recycle(update);
  shown.time = time;
  return update.bricksInUse;
}

export const studio = {
  mounted,
  xr,

  /** Lays the smoke that the log has drawn by `time`. */
  async open({ log, tier, mode, time, view }) {
    if (view) await studio.lookFrom(view);
    if (mode === 'solve' && ['none', 'failed'].includes(await gpu))
      throw new Error('This browser has no WebGPU.');
    const format = await thread.start(tier, mode);
    Object.assign(shown, { sky: replaySky(log), slices: DISPLAYS[tier].slices, format, tier });
    return stepTo(time);
  },

  /** Shows smoke that was solved elsewhere. */
  async show({ log, format, updates }) {
    const { stage } = await mounted;
    for (const update of updates)
      stage.showSmoke(format, { ...update, texels: Uint8Array.fromBase64(update.texels) });
    Object.assign(shown, { sky: replaySky(log), time: updates.at(-1).time, tier: 'ultra' });
  },

  /** Steps the smoke to `time` at its tier's rate, or at so many steps a second. Gives the bricks in use. */
  async runTo({ time, rate = TIERS[shown.tier].stepsPerSecond }) {
    const from = shown.time;
    const steps = Math.ceil((time - from) * rate - 1e-6);
    let bricks;
    for (let step = 1; step <= steps; step++) bricks = await stepTo(from + ((time - from) * step) / steps);
    return bricks;
  },

  /** A stroke of the fan, for the next step. */
  blow(gust) {
    thread.blow({ ...gust, time: shown.time });
  },

  /** Smoke is made for this view from now on. */
  async lookFrom({ position, target, fov = 90 }) {
    const { stage, three } = await mounted;
    const { camera } = three;
    camera.position.copy(position);
    camera.lookAt(target.x, target.y, target.z);
    camera.fov = fov;
    camera.updateProjectionMatrix();
    stage.lookFrom(camera);
  },

  /** Resolves once the scenery has been painted for it. */
  async moveSun(sun) {
    const { stage } = await mounted;
    stage.showSun(sun);
    while (stage.viewing.sun !== sun) await new Promise((resolve) => setTimeout(resolve, 20));
  },

  /** A PNG, in base64. */
  async shoot({ slices, display, ...view }) {
    shown.display = display;
    const { three } = await mounted;
    await studio.lookFrom(view);
    shown.slices = slices ? { ...DISPLAYS[shown.tier].slices, ...slices } : DISPLAYS[shown.tier].slices;
    three.advance(performance.now());
    return three.gl.domElement.toDataURL().split(',')[1];
  },

  /** Of slices, splats and the composite, in a frame that may have so many `fragments`. */
  async countFragments({ fragments, ...view }) {
    const { stage, three } = await mounted;
    await studio.lookFrom(view);
    shown.slices = { ...DISPLAYS[shown.tier].slices, fragments };
    return (
      countFragments(three.gl, stage.smoke, () => onFrame(stage, three)) + stage.smoke.compositeFragments
    );
  },

  /** Both eyes of the emulated headset, side by side. */
  async shootStereo({ position, target }) {
    const { three } = await mounted;
    const head = three.camera.clone();
    head.position.copy(position);
    head.lookAt(target.x, target.y, target.z);
    globalThis.headset.position.set(...head.position.toArray());
    globalThis.headset.quaternion.set(...head.quaternion.toArray());

    const session = await xr.enterVR();
    three.gl.xr.setAnimationLoop((time, frame) => three.advance(time, true, frame));
    const frame = () => new Promise((resolve) => session.requestAnimationFrame(resolve));
    await frame();
    await frame();
    const picture = await frame().then(() => three.gl.domElement.toDataURL().split(',')[1]);
    await session.end();
    return picture;
  },
};

globalThis.studio = studio;
