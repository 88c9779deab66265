import { createRandom, randomDirection } from '../../../shared/math/random.ts';
import { fraction, smoothstep } from '../../../shared/math/scalar.ts';
import { type Vec3, addScaled, cross, normalize, scale, vec3 } from '../../../shared/math/vector.ts';
import type { Commands } from '../gpu/commands.ts';
import type { Gpu } from '../gpu/gpu.ts';
import type { Bindings } from '../gpu/kernel.ts';
import { type FieldValues, Records, structLiteral } from '../gpu/records.ts';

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
  { wavelength: 2, speed: 0.11, slide: vec3(-0.13, 0.17, 0.1), fullAge: 1.5, halfAge: 10 },
  { wavelength: 5, speed: 0.04, slide: vec3(0.09, -0.11, 0.13), fullAge: 8, halfAge: 100 },
];

const TILE_TEXELS = 48;
const TILE_WAVES = 64;

/** Turns across the tile of a typical wave. */
const TILE_TURNS = 4.5;

/** Root mean square of a component of the tile, which leaves its peaks inside [−1, 1]. */
const TILE_LEVEL = 0.25;

export function octavesLiteral(cellSize: number, strength: number): string {
  return structLiteral('density/eddies.wgsl', 'Octaves', {
    tilesPerMetre: EDDY_OCTAVES.map(({ wavelength }) => 1 / (wavelength * TILE_TURNS)),
    // An eddy that the cells cannot resolve would only add grain.
    speed: EDDY_OCTAVES.map(({ wavelength, speed }) => {
      return (strength * smoothstep(2, 4.5, wavelength / cellSize) * speed) / TILE_LEVEL;
    }),
    fullAge: EDDY_OCTAVES.map(({ fullAge }) => fullAge),
    halfAge: EDDY_OCTAVES.map(({ halfAge }) => halfAge),
  });
}

/** What density/eddies.wgsl reads. */
export class Eddies {
  readonly #gpu: Gpu;
  readonly #slides: Records;
  readonly #tile: GPUTexture;
  readonly #sampler: GPUSampler;
  #isFilled = false;

  constructor(gpu: Gpu) {
    this.#gpu = gpu;
    this.#slides = new Records(gpu, 'density/eddies.wgsl', 'Slides');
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

    // Each column of a mat3x3f takes four words.
    const offsets = EDDY_OCTAVES.flatMap(({ wavelength, slide }) => {
      const { x, y, z } = scale(
        vec3(),
        addScaled(vec3(), anchor, slide, time),
        1 / (wavelength * TILE_TURNS),
      );
      return [fraction(x), fraction(y), fraction(z), 0];
    });
    return { slides: this.#slides.write({ offsets }), eddyTile: this.#tile, repeating: this.#sampler };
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
