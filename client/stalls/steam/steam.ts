import { GRAVITY } from '../../../shared/flight/physics.ts';
import { type Vec3, addScaled, scale, subtract, vec3 } from '../../../shared/math/vector.ts';
import { batchLiteral } from '../../smoke/flow/batch-settings.ts';
import { GridBatch } from '../../smoke/flow/grid-batch.ts';
import { type GridShape, NO_WALLS, cellCount } from '../../smoke/flow/grid-shape.ts';
import { WindSurroundings } from '../../smoke/flow/wind-surroundings.ts';
import { Commands, compiling, submit } from '../../smoke/gpu/commands.ts';
import { Gpu, type Kernels } from '../../smoke/gpu/gpu.ts';
import type { Bindings } from '../../smoke/gpu/kernel.ts';
import { Readback } from '../../smoke/gpu/readback.ts';
import { Records } from '../../smoke/gpu/records.ts';
import {
  BRICK,
  LIVELY_PAGE,
  ROW_BRICKS,
  ROW_BYTES,
  type SmokeUpdate,
  rowsFor,
} from '../../smoke/output/pages.ts';
import { FULL_CELL_DEPTH } from '../../smoke/physics/lighting.ts';
import { POT_RADIUS } from '../common/measures.ts';
import { lowCornerOf } from './grids.ts';
import { FAN_RADIUS, type Kitchen, LATENT_HEAT } from './kitchen.ts';

/** Per second. */
const PHASE_RATE = 6;

/** Eq. 14, with the weight of a gram of droplets in 1.2 kg of air. The viscosity is that of eddies smaller than a cell. */
const AIR = {
  buoyancy: GRAVITY / 290,
  smokeWeight: GRAVITY / 1200,
  viscosity: 2e-5,
  heatDiffusivity: 0,
  cooling: 0,
  smokeFading: 0,
  diffusionSweeps: 0,
};

/** Of heat and vapour, in m²/s: twice the molecular ones. */
const DIFFUSIVITY = 5e-5;

/** Of transport, in each step of the flow. */
const SUBSTEPS = 3;

const CONFINEMENT = 4;

/** Metres: of the dome of air that the lid holds. */
const LID_REACH = 0.15;

/** Steam over a pot (Sano 2015, section 4). The air goes through the sky's own passes; the water is kept beside them. */
export class Steam {
  readonly gpu: Gpu;
  readonly batch: GridBatch;
  time = 0;

  readonly #kernel: Kernels;
  readonly #kitchen: Records;
  readonly #lighting: Records;
  readonly #readback: Readback;
  readonly #bricks: Vec3;
  readonly #texels: GPUBuffer;
  readonly #occupancy: GPUBuffer;
  #moisture: readonly [GPUBuffer, GPUBuffer];

  /** Its cells are whole bricks. With no walls given, it has a floor and is open elsewhere. */
  constructor(device: GPUDevice, shape: GridShape) {
    const gpu = (this.gpu = new Gpu(device));
    const settings = {
      walls: { ...NO_WALLS, low: vec3(0, 1, 0) },
      ...shape,
      count: 1,
      air: AIR,
      confinement: CONFINEMENT,
      jets: true,
      canopies: true,
    };
    this.batch = new GridBatch(gpu, settings, new WindSurroundings(gpu), { SUBSTEPS, DIFFUSIVITY });
    this.#kernel = gpu.kernels({ batch: batchLiteral(settings), FULL_CELL_DEPTH });
    this.#kitchen = new Records(gpu, 'steam/phase.wgsl', 'Kitchen');
    this.#lighting = new Records(gpu, 'steam/light.wgsl', 'Lighting');
    this.#readback = new Readback(gpu);

    const bytes = 16 * cellCount(shape.cells);
    this.#moisture = [gpu.buffer('moisture', bytes), gpu.buffer('moisture', bytes)];
    this.#bricks = scale(vec3(), shape.cells, 1 / BRICK);
    this.#texels = gpu.buffer('texels', ROW_BYTES * rowsFor(cellCount(this.#bricks)));
    this.#occupancy = gpu.buffer('occupancy', 4 * cellCount(this.#bricks));
  }

  /** Four floats a cell, as in steam/moisture.wgsl. */
  get moisture(): GPUBuffer {
    return this.#moisture[0];
  }

  async step(dt: number, kitchen: Kitchen): Promise<void> {
    const { batch } = this;
    const { lid, lidVelocity, fan, ...day } = kitchen;
    const inGrid = (place: Vec3) => subtract(vec3(), place, lowCornerOf(batch.shape));
    this.time += dt;
    this.#kitchen.write({
      phaseRate: PHASE_RATE,
      latentHeat: LATENT_HEAT,
      ...day,
      lid,
      potRadius: POT_RADIUS,
      time: this.time % 1000,
    });

    // To the flow, the lid is a canopy and the fan a jet.
    const canopy = {
      canopyCenter: inGrid(addScaled(vec3(), lid, vec3(0, -1, 0), 0.01)),
      canopyRadius: LID_REACH,
      canopyAxis: vec3(0, 1, 0),
      canopyVelocity: lidVelocity,
    };
    const jet = fan && {
      jetStart: inGrid(fan.place),
      jetEnd: inGrid(fan.place),
      jetRadius: FAN_RADIUS,
      jetVelocity: fan.velocity,
      jetTemperature: 0,
      jetSmoke: 0,
    };
    batch.place([{ slot: 0, origin: vec3(), shift: vec3(), fresh: false, canopy, jet }], dt);

    const commands = new Commands();
    batch.predict(commands);
    batch.measureDivergence(commands);
    batch.cyclePressure(commands);
    batch.project(commands);
    for (let substep = 0; substep < SUBSTEPS; substep++) this.#rewrite(commands, 'steam/transport.wgsl', {});
    this.#rewrite(commands, 'steam/phase.wgsl', {
      kitchen: this.#kitchen.buffer,
      scalarsOut: batch.scalars.advance(),
    });
    await this.#run(commands);
  }

  /** The droplets as lit bricks, in the frame of the grid's low corner. `eye` is from the middle of the broth. */
  async picture(eye: Vec3, toSun: Vec3): Promise<SmokeUpdate> {
    const { shape } = this.batch;
    const { x: across, y: up, z: deep } = this.#bricks;
    const count = cellCount(this.#bricks);
    const lighting = this.#lighting.write({
      eye: scale(vec3(), subtract(vec3(), eye, lowCornerOf(shape)), 1 / shape.cellSize),
      toSun,
    });
    this.gpu.device.queue.writeBuffer(this.#occupancy, 0, new Uint32Array(count));

    const commands = new Commands();
    const bindings = { lighting, moisture: this.moisture, texels: this.#texels, occupancy: this.#occupancy };
    commands.run(
      this.#kernel('steam/light.wgsl'),
      bindings,
      { groups: [across, up, deep], cells: cellCount(shape.cells) },
      22,
    );
    await this.#run(commands);

    const stretches = [this.#texels, this.#occupancy].map((buffer) => ({ buffer, bytes: buffer.size }));
    return this.#readback.read(stretches, (data) => {
      const bricks = new Int32Array(4 * ROW_BRICKS * rowsFor(count));
      new Int32Array(data, this.#texels.size, count).forEach((occupancy, place) =>
        bricks.set(
          [place % across, Math.floor(place / across) % up, Math.floor(place / (across * up)), occupancy],
          4 * place,
        ),
      );
      const texels = new Uint8Array(data.slice(0, this.#texels.size));
      return {
        time: this.time,
        pages: [{ id: LIVELY_PAGE, first: 0, count }],
        bricks,
        texels,
        bricksInUse: count,
        grids: [],
      };
    });
  }

  #rewrite(commands: Commands, shader: string, more: Bindings): void {
    const [moisture, moistureOut] = this.#moisture;
    this.batch.run(commands, shader, { ...more, moisture, moistureOut }, this.batch.shape.cells, 40);
    this.#moisture = [moistureOut, moisture];
  }

  async #run({ dispatches }: Commands): Promise<void> {
    await compiling(dispatches);
    submit(this.gpu.device, dispatches);
  }
}
