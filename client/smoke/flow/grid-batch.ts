import type { Vec3 } from '../../../shared/math/vector.ts';
import { type Commands, overCells } from '../gpu/commands.ts';
import type { Gpu, Kernels } from '../gpu/gpu.ts';
import type { Bindings } from '../gpu/kernel.ts';
import { Records } from '../gpu/records.ts';
import type { Constants } from '../gpu/shaders.ts';
import { type BatchSettings, batchLiteral, textureSize } from './batch-settings.ts';
import { Field } from './field.ts';
import { withGhosts } from './grid-shape.ts';
import { Multigrid } from './multigrid.ts';
import type { Stirring } from './stirring.ts';

/** Where one grid of a batch is in this step. See `Grid` in flow/layout.wgsl. */
export interface Placement extends Partial<Stirring> {
  readonly slot: number;
  readonly origin: Vec3;
  readonly shift: Vec3;
  readonly fresh: boolean;
  /** Where these are missing, a grid has its batch's cells and air, and the smoke follows it fully. */
  readonly cellSize?: number;
  readonly cooling?: number;
  readonly confinementShare?: number;
  readonly weight?: number;
  readonly superposed?: number;
}

/** What lies beyond a batch's open sides: a shader that gives its state, and what that shader reads. */
export interface Surroundings {
  readonly shader: string;
  bindings(): Bindings;
}

/** Confinement is an explicit force that grows with the flow, so a long step must take less of it. */
const MOST_CONFINEMENT_PER_STEP = 0.7;

/** Equal staggered grids that go through the passes of Yabana 2022, section 4.1, in the same dispatches. */
export class GridBatch {
  readonly shape: BatchSettings;
  readonly velocity: Field;
  readonly scalars: Field;
  readonly multigrid: Multigrid;
  readonly grids: Records;
  /** Grids in this step. */
  count = 0;

  readonly #gpu: Gpu;
  readonly #kernel: Kernels;
  readonly #step: Records;
  readonly #surroundings: Surroundings;
  /** What the last advection gave, which the next one reads, and where the next one writes. */
  #advected: readonly [GPUTexture, GPUTexture];

  /** `related` describes other batches that this one's passes read. */
  constructor(gpu: Gpu, settings: BatchSettings, surroundings: Surroundings, related: Constants = {}) {
    this.#gpu = gpu;
    this.#kernel = gpu.kernels({ batch: batchLiteral(settings), ...related });
    this.#step = new Records(gpu, 'flow/site.wgsl', 'Step');
    this.#surroundings = surroundings;

    this.shape = settings;
    this.velocity = new Field(gpu, 'velocity', textureSize(settings));
    this.#advected = [
      gpu.volume('advected', textureSize(settings)),
      gpu.volume('advected', textureSize(settings)),
    ];
    this.scalars = new Field(gpu, 'scalars', textureSize(settings));
    this.multigrid = new Multigrid(gpu, settings, settings.count);
    this.grids = new Records(gpu, 'flow/layout.wgsl', 'Grid', settings.count);
  }

  /** Begins a step. The last step's commands must have been submitted. */
  place(placements: readonly Placement[], dt: number): void {
    this.count = placements.length;
    this.#step.write({
      dt,
      confinement: Math.min(this.shape.confinement ?? 0, MOST_CONFINEMENT_PER_STEP / dt),
    });
    const { cellSize, air } = this.shape;
    const usual = { cellSize, cooling: air.cooling, confinementShare: 1, weight: 1, superposed: 0 };
    const unstirred = { jetRadius: 0, canopyRadius: 0, bangRadius: 0 };
    this.grids.write(
      ...placements.map(({ fresh, jet, canopy, bang, ...place }) => {
        return { ...usual, ...place, fresh: Number(fresh), ...unstirred, ...jet, ...canopy, ...bang };
      }),
    );
  }

  /** Everything but pressure: the result is u*** of eq. 4.12. */
  predict(commands: Commands): void {
    this.#advect(commands);
    this.#addForces(commands);
    this.#diffuse(commands);
  }

  measureDivergence(commands: Commands): void {
    this.run(commands, 'pressure/divergence.wgsl', {}, this.shape.cells, 12);
  }

  cyclePressure(commands: Commands): void {
    this.multigrid.cycle(commands, this.grids.buffer, this.count);
  }

  project(commands: Commands): void {
    const bindings = { velocity: this.velocity.current, velocityOut: this.velocity.advance() };
    this.run(commands, 'pressure/project.wgsl', bindings, withGhosts(this.shape.cells), 20);
  }

  /** Runs a pass over `cells` of each grid, with the batch's own resources bound. */
  run(
    commands: Commands,
    shader: string | string[],
    more: Bindings,
    cells: Vec3,
    bytesPerCell: number,
  ): void {
    const bindings = {
      ...this.#gpu.samplers,
      step: this.#step.buffer,
      grids: this.grids.buffer,
      velocity: this.velocity.current,
      pressure: this.multigrid.pressure,
      source: this.multigrid.source,
      ...more,
    };
    commands.run(this.#kernel(...[shader].flat()), bindings, overCells(cells, this.count), bytesPerCell);
  }

  /** Runs a pass that rewrites both velocity and scalars. */
  transform(commands: Commands, shader: string | string[], more: Bindings, bytesPerCell: number): void {
    const bindings = {
      velocity: this.velocity.current,
      scalars: this.scalars.current,
      velocityOut: this.velocity.advance(more.velocity as GPUTexture | undefined),
      scalarsOut: this.scalars.advance(more.scalars as GPUTexture | undefined),
      ...more,
    };
    this.run(commands, shader, bindings, withGhosts(this.shape.cells), bytesPerCell);
  }

  #advect(commands: Commands): void {
    const [advected, velocityOut] = this.#advected;
    const { shader } = this.#surroundings;
    const bindings = { ...this.#surroundings.bindings(), advected, velocityOut };
    this.transform(commands, ['flow/advect.wgsl', shader], bindings, 40);
    this.velocity.current = velocityOut;
    this.#advected = [velocityOut, advected];
  }

  #addForces(commands: Commands): void {
    const confined = Boolean(this.shape.confinement);
    const [vorticity, confinement] = [this.velocity.spare(), this.scalars.spare()];
    if (confined) {
      const cells = withGhosts(this.shape.cells);
      this.run(commands, 'flow/curl.wgsl', { vorticityOut: vorticity }, cells, 16);
      this.run(commands, 'flow/confine.wgsl', { vorticity, confinementOut: confinement }, cells, 16);
    }

    const bindings = { ...this.#surroundings.bindings(), confinement };
    this.transform(commands, ['flow/forces.wgsl', this.#surroundings.shader], bindings, confined ? 40 : 32);
  }

  #diffuse(commands: Commands): void {
    const given = { velocity: this.velocity.current, scalars: this.scalars.current };
    for (let sweep = 0; sweep < this.shape.air.diffusionSweeps; sweep++) {
      const guess = { velocityGuess: this.velocity.current, scalarsGuess: this.scalars.current };
      this.transform(commands, 'flow/diffuse.wgsl', { ...given, ...guess }, sweep === 0 ? 32 : 48);
    }
  }
}
