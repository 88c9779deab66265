import { GridBatch } from '../../client/smoke/flow/grid-batch.ts';
import { WindSurroundings } from '../../client/smoke/flow/wind-surroundings.ts';
import { Commands, compiling, submit } from '../../client/smoke/gpu/commands.ts';
import { Gpu } from '../../client/smoke/gpu/gpu.ts';
import { vec3 } from '../../shared/math/vector.ts';
import { cellsOf } from '../support/read-gpu.ts';

export const INERT_AIR = {
  buoyancy: 0,
  smokeWeight: 0,
  viscosity: 0,
  heatDiffusivity: 0,
  cooling: 0,
  smokeFading: 0,
  diffusionSweeps: 1,
};

/** One grid that stands still in still air, and goes through the festival's passes. */
export function openBox(device: GPUDevice, settings) {
  const gpu = new Gpu(device);
  const batch = new GridBatch(gpu, { air: INERT_AIR, count: 1, ...settings }, new WindSurroundings(gpu));

  async function run(record: (commands: Commands) => void) {
    const commands = new Commands();
    record(commands);
    await compiling(commands.dispatches);
    submit(device, commands.dispatches);
  }

  const place = (dt: number, jet?) =>
    batch.place([{ slot: 0, origin: vec3(), shift: vec3(), fresh: false, jet }], dt);

  function project(commands: Commands, cycles: number) {
    batch.measureDivergence(commands);
    for (let cycle = 0; cycle < cycles; cycle++) batch.cyclePressure(commands);
    batch.project(commands);
  }

  function step(dt: number, cycles: number, jet?) {
    place(dt, jet);
    return run((commands) => {
      batch.predict(commands);
      project(commands, cycles);
    });
  }

  /** `velocityAt` takes metres from the low corner, and is asked for each component on its own face. */
  function setVelocity(velocityAt: (x: number, y: number, z: number) => number[]) {
    const texture = batch.velocity.current;
    const { width, height, depthOrArrayLayers: depth } = texture;
    const values = new Float16Array(4 * width * height * depth);
    for (const texel of cellsOf(vec3(width, height, depth))) {
      for (const axis of [0, 1, 2]) {
        const face = texel.map((at, along) => (at - (along === axis ? 1 : 0.5)) * settings.cellSize);
        values[4 * ((texel[2] * height + texel[1]) * width + texel[0]) + axis] = velocityAt(...face)[axis];
      }
    }
    const layout = { bytesPerRow: 8 * width, rowsPerImage: height };
    device.queue.writeTexture({ texture }, values.buffer, layout, [width, height, depth]);
  }

  return { gpu, batch, run, place, project, step, setVelocity };
}
