import { type Vec3, vec3 } from '../../../shared/math/vector.ts';
import type { SkyView } from '../../../shared/sky/view.ts';
import type { BatchSettings } from '../../smoke/flow/batch-settings.ts';
import type { Flow, LocalBox } from '../../smoke/flow/flow.ts';
import { GridBatch } from '../../smoke/flow/grid-batch.ts';
import { MovingGrid } from '../../smoke/flow/moving-grid.ts';
import { EXCHANGES } from '../../smoke/flow/overlapping-grids.ts';
import { jetOf, strideOf } from '../../smoke/flow/stirring.ts';
import { WindSurroundings } from '../../smoke/flow/wind-surroundings.ts';
import type { Commands } from '../../smoke/gpu/commands.ts';
import type { Gpu } from '../../smoke/gpu/gpu.ts';
import type { Box } from '../../smoke/output/pages.ts';

export interface UniformSettings extends Omit<BatchSettings, 'count'> {
  readonly center: Vec3;
}

/**
 * What overlapping grids save: one fine grid over a whole box of still air, for a sky's first dragon. It goes
 * through the same passes as a local grid, and the smoke takes it for one. Nothing moves in the global grid.
 */
export class UniformGrid implements Flow {
  readonly global: GridBatch;
  readonly local: GridBatch;
  readonly globalBox: Box;
  readonly localBoxes: readonly LocalBox[];
  #isFresh = true;

  constructor(gpu: Gpu, settings: UniformSettings) {
    const stillAir = new WindSurroundings(gpu);
    this.local = new GridBatch(gpu, { ...settings, count: 1, jets: true }, stillAir);
    this.global = new GridBatch(
      gpu,
      { cells: vec3(1, 1, 1), cellSize: 1, count: 1, air: settings.air },
      stillAir,
    );

    const grid = new MovingGrid(settings);
    grid.moveTo(settings.center);
    this.globalBox = grid.box;
    this.localBoxes = [{ ...grid.box, cellSize: settings.cellSize }];
  }

  step(commands: Commands, sky: SkyView, time: number, dt: number): void {
    const { local } = this;
    const stride = strideOf(sky.dragons[0], sky.wind, time, dt);
    const jet = stride && jetOf(stride, this.globalBox.low, local.shape.cellSize);
    local.place([{ slot: 0, origin: vec3(), shift: vec3(), fresh: this.#isFresh, jet }], dt);
    this.#isFresh = false;

    local.predict(commands);
    local.measureDivergence(commands);
    for (let cycle = 0; cycle < EXCHANGES; cycle++) local.cyclePressure(commands);
    local.project(commands);
  }
}
