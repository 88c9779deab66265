import { type Vec3, subtract, vec3 } from '../../../shared/math/vector.ts';
import type { SkyView } from '../../../shared/sky/view.ts';
import { driftAt } from '../../../shared/wind/wind.ts';
import type { Commands } from '../gpu/commands.ts';
import type { Gpu } from '../gpu/gpu.ts';
import type { Bindings } from '../gpu/kernel.ts';
import { Records } from '../gpu/records.ts';
import type { Box } from '../output/pages.ts';
import type { Air } from '../physics/air.ts';
import { batchLiteral } from './batch-settings.ts';
import type { Flow, LocalBox } from './flow.ts';
import { GridBatch } from './grid-batch.ts';
import { type GridShape, withGhosts } from './grid-shape.ts';
import type { Push } from './gust-grid.ts';
import { type LocalSettings, LocalGrids } from './local-grids.ts';
import { MovingGrid } from './moving-grid.ts';
import { WindSurroundings } from './wind-surroundings.ts';

export interface GlobalSettings extends GridShape {
  /** The point of the scene that the grid stays centred on while the air drifts through it. */
  readonly center: Vec3;
  /** Its cells are large, so it is stepped only once in this many steps. */
  readonly period: number;
}

export interface FlowSettings {
  readonly air: Air;
  readonly global: GlobalSettings;
  readonly local: LocalSettings;
}

/** Rounds of boundary transfer, V-cycle and interior transfer in a pressure solve. */
export const EXCHANGES = 2;

/** Seconds in which the global flow returns to the wind. */
const RELAXATION_TIME = 4;

/** One coarse grid over the sky and a fine one on each burning canister, each bang and a fan's gusts (Yabana 2022, section 4.2). */
export class OverlappingGrids implements Flow {
  readonly global: GridBatch;
  readonly local: GridBatch;

  readonly #settings: GlobalSettings;
  readonly #wind: WindSurroundings;
  readonly #globalGrid: MovingGrid;
  readonly #localGrids: LocalGrids;
  readonly #children: Records;
  #steps = 0;
  #globalLag = 0;

  constructor(gpu: Gpu, { air, global, local }: FlowSettings) {
    this.#settings = global;
    this.#wind = new WindSurroundings(gpu);
    this.#globalGrid = new MovingGrid(global);
    this.#localGrids = new LocalGrids(local);
    this.#children = new Records(gpu, 'flow/overlap.wgsl', 'Children');

    const parent = { shader: 'flow/surroundings-parent.wgsl', bindings: () => this.parentBindings() };
    const globalBatch = { ...global, air, count: 1 };
    const localBatch = { ...local, air, jets: true };
    this.global = new GridBatch(gpu, globalBatch, this.#wind, { child: batchLiteral(localBatch) });
    this.local = new GridBatch(gpu, localBatch, parent, { parent: batchLiteral(globalBatch) });
  }

  get globalBox(): Box {
    return this.#globalGrid.box;
  }

  get localBoxes(): readonly LocalBox[] {
    return this.#localGrids.boxes;
  }

  /** The paper's flow chart, fig. 4.4. Boundary transfer of velocity is part of the local grids' advection. */
  step(commands: Commands, sky: SkyView, time: number, dt: number, pushes: readonly Push[] = []): void {
    const { global, local } = this;
    const globalIsDue = this.#placeGlobal(sky, time, dt);
    local.place(this.#localGrids.follow(sky, time, dt, this.globalBox.low, pushes), dt);
    const stepped = globalIsDue ? [global, local] : [local];

    for (const batch of stepped) batch.predict(commands);
    if (globalIsDue) this.transferInteriorVelocity(commands);

    for (const batch of stepped) batch.measureDivergence(commands);
    for (let exchange = 0; exchange < EXCHANGES; exchange++) {
      if (globalIsDue) {
        if (exchange === 0) this.transferInteriorPressure(commands);
        global.cyclePressure(commands);
      }
      if (globalIsDue || exchange === 0) this.transferBoundaryPressure(commands);
      local.cyclePressure(commands);
    }

    for (const batch of stepped) batch.project(commands);
  }

  protected parentBindings(): Bindings {
    const { velocity, scalars, multigrid } = this.global;
    return {
      parentVelocity: velocity.current,
      parentScalars: scalars.current,
      parentPressure: multigrid.pressure,
    };
  }

  protected transferBoundaryPressure(commands: Commands): void {
    const cells = withGhosts(this.local.shape.cells);
    this.local.run(commands, 'pressure/transfer-boundary.wgsl', this.parentBindings(), cells, 2);
  }

  protected transferInteriorVelocity(commands: Commands): void {
    this.global.transform(commands, 'flow/transfer-interior.wgsl', this.#childBindings(), 32);
  }

  protected transferInteriorPressure(commands: Commands): void {
    this.global.run(
      commands,
      'pressure/transfer-interior.wgsl',
      this.#childBindings(),
      this.global.shape.cells,
      1,
    );
  }

  #childBindings(): Bindings {
    const { grids, velocity, scalars, multigrid, count } = this.local;
    return {
      childGrids: grids.buffer,
      children: this.#children.write({ count }),
      childVelocity: velocity.current,
      childScalars: scalars.current,
      childPressure: multigrid.pressure,
    };
  }

  /** False when the global grid sits this step out. */
  #placeGlobal({ wind }: SkyView, time: number, dt: number): boolean {
    this.#globalLag += dt;
    if (this.#steps++ % this.#settings.period !== 0) return false;

    const move = this.#globalGrid.moveTo(
      subtract(vec3(), this.#settings.center, driftAt(vec3(), wind, time)),
    );
    this.#wind.update(wind, this.globalBox.low, time, 1 - Math.exp(-this.#globalLag / RELAXATION_TIME));
    this.global.place([{ ...move, slot: 0, origin: vec3() }], this.#globalLag);
    this.#globalLag = 0;
    return true;
  }
}
