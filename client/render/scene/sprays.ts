import { CustomBlending, DoubleSide, OneFactor, type ShaderMaterial, type Texture, ZeroFactor } from 'three';
import vertex from '../../../shaders/scene/foliage.vert.glsl?raw';
import fragment from '../../../shaders/scene/spray.frag.glsl?raw';
import { createRandom } from '../../../shared/math/random.ts';
import { createMaterial } from './material.ts';
import { createTexture } from './texture.ts';

const SIZE = 256;
const LEAVES = 150;

/** Texels from a leaf's middle to its tip and to its edge. */
const LEAF = { length: 15, width: 7 };

/** For cards of leaves, whose `forest` coordinates run from −0.5 to 0.5. At zero it is solid, as for a trunk. */
export function createSprayMaterial(
  uniforms: ShaderMaterial['uniforms'] = { spray: { value: createSpray() } },
): ShaderMaterial {
  return createMaterial(vertex, fragment, {
    vertexColors: true,
    side: DoubleSide,
    uniforms,
    // Alpha only smooths the leaves' edges, and must not make the canvas see-through.
    alphaToCoverage: true,
    blending: CustomBlending,
    blendSrc: OneFactor,
    blendDst: ZeroFactor,
    blendSrcAlpha: ZeroFactor,
    blendDstAlpha: OneFactor,
  });
}

/** Leaves that fan out from the origin, with their tone in red and their outline in alpha. */
function createSpray(): Texture {
  const bytes = new Uint8ClampedArray(4 * SIZE * SIZE);
  for (let texel = 0; texel < bytes.length; texel += 4) bytes[texel] = 128;

  const random = createRandom(17);
  for (let leaf = LEAVES - 1; leaf >= 0; leaf--) {
    const reach = (SIZE / 2 - LEAF.length - 3) * (leaf / LEAVES) ** 0.62;
    const bearing = 2 * Math.PI * random();
    const heading = bearing + 1.8 * (random() - 0.5);
    paintLeaf(bytes, reach * Math.cos(bearing), reach * Math.sin(bearing), heading, 50 + 155 * random());
  }
  return createTexture(bytes, SIZE, SIZE);
}

function paintLeaf(bytes: Uint8ClampedArray, x: number, y: number, heading: number, tone: number): void {
  const [cosine, sine] = [Math.cos(heading), Math.sin(heading)];
  for (let row = Math.floor(y - LEAF.length); row <= y + LEAF.length; row++) {
    for (let column = Math.floor(x - LEAF.length); column <= x + LEAF.length; column++) {
      const along = ((column - x) * cosine + (row - y) * sine) / LEAF.length;
      const across = (row - y) * cosine - (column - x) * sine;
      const inside = LEAF.width * (1 - along * along) * (1 - 0.3 * along) - Math.abs(across);
      if (Math.abs(along) >= 1 || inside < -1) continue;

      const texel = 4 * ((row & (SIZE - 1)) * SIZE + (column & (SIZE - 1)));
      if (inside > 0) bytes[texel] = tone + 14 * Math.sign(across) + 22 * along;
      bytes[texel + 3] = Math.max(bytes[texel + 3], 128 * (1 + inside));
    }
  }
}
