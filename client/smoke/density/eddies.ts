import { createRandom, randomDirection } from '../../../shared/math/random.ts';
import { fraction, smoothstep } from '../../../shared/math/scalar.ts';
import { type Vec3, addScaled, cross, normalize, scale, vec3 } from '../../../shared/math/vector.ts';
import { Commands, submit } from '../gpu/commands.ts';
import type { Gpu } from '../gpu/gpu.ts';
import type { Bindings } from '../gpu/kernel.ts';
import { type FieldValues, Records } from '../gpu/records.ts';
import { EDDY_OCTAVES } from './eddy-octaves.ts';

const TILE_TEXELS = 48;
const TILE_WAVES = 64;

/** Turns across the tile of a typical wave. */
const TILE_TURNS = 4.5;

/** Root mean square of a component of the tile, which leaves its peaks inside [−1, 1]. */
const TILE_LEVEL = 0.25;

/** The host's side of density/eddies.wgsl. */
export class Eddies {
  readonly #octaves: Records;
  readonly #tile: GPUTexture;
  readonly #sampler: GPUSampler;

  constructor(gpu: Gpu, cellSize: number, strength: number) {
    this.#tile = gpu.volume('eddy tile', vec3(TILE_TEXELS, TILE_TEXELS, TILE_TEXELS), 'rgba8snorm');
    this.#sampler = gpu.device.createSampler({
      minFilter: 'linear',
      magFilter: 'linear',
      addressModeU: 'repeat',
      addressModeV: 'repeat',
      addressModeW: 'repeat',
    });
    fillTile(gpu, this.#tile);

    this.#octaves = new Records(gpu, 'density/eddies.wgsl', 'Octave', EDDY_OCTAVES.length);
    EDDY_OCTAVES.forEach(({ wavelength, speed, fullAge, halfAge }, index) => {
      // An eddy that the cells cannot resolve would only add grain.
      const resolved = smoothstep(2, 4.5, wavelength / cellSize);
      const tilesPerMetre = 1 / (wavelength * TILE_TURNS);
      this.#octaves.set(index, { tilesPerMetre, speed: (strength * resolved * speed) / TILE_LEVEL, fullAge, halfAge });
    });
  }

  bindings(anchor: Vec3, time: number): Bindings {
    const offsets = EDDY_OCTAVES.map(({ wavelength, slide }) => {
      const { x, y, z } = scale(vec3(), addScaled(vec3(), anchor, slide, time), 1 / (wavelength * TILE_TURNS));
      return { offset: vec3(fraction(x), fraction(y), fraction(z)) };
    });
    return { octaves: this.#octaves.write(...offsets), eddyTile: this.#tile, repeating: this.#sampler };
  }
}

function fillTile(gpu: Gpu, tileOut: GPUTexture): void {
  const random = createRandom(1);
  const waves = Array.from({ length: TILE_WAVES }, (): FieldValues => {
    const along = scale(vec3(), randomDirection(vec3(), random), TILE_TURNS * (0.65 + 0.7 * random()));
    const turns = vec3(Math.round(along.x), Math.round(along.y), Math.round(along.z));
    const across = normalize(vec3(), cross(vec3(), turns, randomDirection(vec3(), random)));
    return { turns, phase: random(), amplitude: scale(across, across, TILE_LEVEL * Math.sqrt(6 / TILE_WAVES)) };
  });

  const shader = 'density/eddy-tile.wgsl';
  const bindings = { tileOut, waves: new Records(gpu, shader, 'EddyWave', TILE_WAVES).write(...waves) };
  const groups = TILE_TEXELS / 4;
  const commands = new Commands();
  commands.run(gpu.kernel(shader), bindings, { groups: [groups, groups, groups], cells: TILE_TEXELS ** 3 }, 4);
  submit(gpu.device, commands.dispatches);
}
