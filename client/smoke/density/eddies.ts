import { createRandom, randomDirection } from '../../../shared/math/random.ts';
import { fraction } from '../../../shared/math/scalar.ts';
import { type Vec3, addScaled, cross, normalize, scale, vec3 } from '../../../shared/math/vector.ts';
import type { Commands } from '../gpu/commands.ts';
import type { Gpu } from '../gpu/gpu.ts';
import type { Bindings } from '../gpu/kernel.ts';
import { type FieldValues, Records } from '../gpu/records.ts';
import { LEVELS } from '../output/pages.ts';

interface EddyOctave {
  /** Metres. */
  readonly wavelength: number;
  /** Root mean square of each component, in metres a second, before age weakens it. */
  readonly speed: number;
  /** Metres a second at which the pattern slides through the air. */
  readonly slide: Vec3;
  /** Seconds. See `Octaves` in density/eddies.wgsl. */
  readonly fullAge: number;
  readonly halfAge: number;
}

/** Small eddies come first and die soonest, so billows grow with the smoke's age. */
const EDDY_OCTAVES: readonly EddyOctave[] = [
  { wavelength: 0.9, speed: 0.21, slide: vec3(0.21, 0.13, -0.17), fullAge: 0.3, halfAge: 3 },
  { wavelength: 2, speed: 0.13, slide: vec3(-0.13, 0.17, 0.1), fullAge: 1, halfAge: 4 },
  { wavelength: 5, speed: 0.04, slide: vec3(0.09, -0.11, 0.13), fullAge: 8, halfAge: 100 },
  { wavelength: 12, speed: 0.1, slide: vec3(-0.2, 0.12, 0.17), fullAge: 55, halfAge: 400 },
  { wavelength: 28, speed: 0.2, slide: vec3(0.3, -0.14, -0.25), fullAge: 55, halfAge: 1000 },
];

/** A level has this many octaves: the finest that its cells can hold. */
const OCTAVES_IN_LEVEL = 2;

/** Cells to a wavelength. A smaller eddy would only add grain. */
const FEWEST_CELLS = 3.2;

const TILE_TEXELS = 48;
const TILE_WAVES = 64;

/** Turns across the tile of a typical wave. */
const TILE_TURNS = 4.5;

/** Root mean square of a component of the tile, which leaves its peaks inside [−1, 1]. */
const TILE_LEVEL = 0.25;

function octavesFor(cellSize: number): readonly EddyOctave[] {
  const finest = EDDY_OCTAVES.findLastIndex(({ wavelength }) => wavelength < FEWEST_CELLS * cellSize) + 1;
  const first = Math.min(finest, EDDY_OCTAVES.length - OCTAVES_IN_LEVEL);
  return EDDY_OCTAVES.slice(first, first + OCTAVES_IN_LEVEL);
}

/** What density/eddies.wgsl reads. */
export class Eddies {
  readonly #gpu: Gpu;
  readonly #octaves: Records;
  readonly #cellSize: number;
  readonly #strength: number;
  readonly #tile: GPUTexture;
  readonly #sampler: GPUSampler;
  #isFilled = false;

  /** `cellSize` is that of level 0. */
  constructor(gpu: Gpu, cellSize: number, strength: number) {
    this.#gpu = gpu;
    this.#cellSize = cellSize;
    this.#strength = strength;
    this.#octaves = new Records(gpu, 'density/eddies.wgsl', 'Octaves', LEVELS);
    this.#tile = gpu.volume('eddy tile', vec3(TILE_TEXELS, TILE_TEXELS, TILE_TEXELS), 'rgba8snorm');
    this.#sampler = gpu.device.createSampler({
      minFilter: 'linear',
      magFilter: 'linear',
      addressModeU: 'repeat',
      addressModeV: 'repeat',
      addressModeW: 'repeat',
    });
  }

  bindings(commands: Commands, anchor: Vec3, time: number): Bindings {
    if (!this.#isFilled) fillTile(this.#gpu, commands, this.#tile);
    this.#isFilled = true;

    const levels = Array.from({ length: LEVELS }, (_, level) => this.#octavesAt(level, anchor, time));
    return { octavesByLevel: this.#octaves.write(...levels), eddyTile: this.#tile, repeating: this.#sampler };
  }

  #octavesAt(level: number, anchor: Vec3, time: number): FieldValues {
    const cellSize = this.#cellSize * 2 ** level;
    const octaves = octavesFor(cellSize);
    return {
      tilesPerMetre: octaves.map(({ wavelength }) => 1 / (wavelength * TILE_TURNS)),
      speed: octaves.map(({ speed }) => (this.#strength * speed) / TILE_LEVEL),
      fullAge: octaves.map(({ fullAge }) => fullAge),
      halfAge: octaves.map(({ halfAge }) => halfAge),
      // Each column of a mat2x3f takes four words.
      offsets: octaves.flatMap(({ wavelength, slide }) => {
        const { x, y, z } = scale(
          vec3(),
          addScaled(vec3(), anchor, slide, time),
          1 / (wavelength * TILE_TURNS),
        );
        return [fraction(x), fraction(y), fraction(z), 0];
      }),
    };
  }
}

function fillTile(gpu: Gpu, commands: Commands, tileOut: GPUTexture): void {
  const random = createRandom(1);
  const waves = Array.from({ length: TILE_WAVES }, (): FieldValues => {
    const along = scale(vec3(), randomDirection(vec3(), random), TILE_TURNS * (0.65 + 0.7 * random()));
    const turns = vec3(Math.round(along.x), Math.round(along.y), Math.round(along.z));
    const across = normalize(vec3(), cross(vec3(), turns, randomDirection(vec3(), random)));
    return {
      turns,
      phase: random(),
      amplitude: scale(across, across, TILE_LEVEL * Math.sqrt(6 / TILE_WAVES)),
    };
  });

  const shader = 'density/eddy-tile.wgsl';
  const bindings = { tileOut, waves: new Records(gpu, shader, 'EddyWave', TILE_WAVES).write(...waves) };
  const groups = TILE_TEXELS / 4;
  commands.run(
    gpu.kernels({})(shader),
    bindings,
    { groups: [groups, groups, groups], cells: TILE_TEXELS ** 3 },
    4,
  );
}
