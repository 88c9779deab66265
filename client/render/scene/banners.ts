import {
  BufferGeometry,
  type Color,
  DoubleSide,
  DynamicDrawUsage,
  Float32BufferAttribute,
  Mesh,
  Vector3,
} from 'three';
import fragment from '../../../shaders/scene/banners.frag.glsl?raw';
import vertex from '../../../shaders/scene/banners.vert.glsl?raw';
import { sinTurns } from '../../../shared/math/scalar.ts';
import { type Wind, windAt } from '../../../shared/wind/wind.ts';
import { type BannerPrints, createBannerPrint } from './banner-print.ts';
import { RENDER_ORDER, createMaterial } from './material.ts';
import type { Painter } from './painter.ts';
import { pigment } from './palette.ts';
import { onGround } from './terrain.ts';
import { type Panel, WIDE_CLOTH, WIDE_POSTS } from './wide-banner.ts';

/** Metres. */
const POLE_HEIGHT = 4.1;
const CLOTH_WIDTH = 0.68;
const CLOTH_HEIGHT = 2.7;

const COLUMNS = 5;
const ROWS = 12;

const INDIGO = pigment('#27408f');
const CRIMSON = pigment('#dc3434');
const POLE = pigment('#d8c48e');

const BANNERS = [
  { head: onGround(-8.6, -12.2, POLE_HEIGHT), dye: CRIMSON },
  { head: onGround(-11.6, -11.8, POLE_HEIGHT), dye: INDIGO },
  { head: onGround(6.2, -12.6, POLE_HEIGHT), dye: INDIGO },
  { head: onGround(8.9, -12.2, POLE_HEIGHT), dye: CRIMSON },
  { head: onGround(-5, 14, POLE_HEIGHT), dye: INDIGO },
  { head: onGround(4, 14, POLE_HEIGHT), dye: CRIMSON },
];

const NOBORI_INDICES = 6 * BANNERS.length * (ROWS - 1) * (COLUMNS - 1);

/** Metres a second at which the cloth is half as lively as in a gale. */
const LIVELY_SPEED = 1.5;

/** Metres a second along +x: stands for the hang of the crossbar, which a calm leaves facing the audience. */
const RESTING_BIAS = 0.15;

export function paintBannerPoles(painter: Painter): void {
  for (const { head } of BANNERS) {
    painter.tube([onGround(head.x, head.z), head.clone().setY(head.y + 0.15)], 0.028, 0.018, POLE);
  }
}

/** Nobori that swing round their poles to point downwind. The cloth moves on the CPU, as an occluder must. */
export function createBanners() {
  const geometry = createCloth();
  const { position, normal } = geometry.attributes;
  geometry.setDrawRange(0, NOBORI_INDICES);

  const plain = createBannerPrint();
  const uniforms = { noboriPrint: { value: plain }, widePrint: { value: plain } };
  const mesh = new Mesh(
    geometry,
    createMaterial(vertex, fragment, {
      uniforms,
      vertexColors: true,
      side: DoubleSide,
      transparent: true,
      forceSinglePass: true,
    }),
  );
  mesh.name = 'banners';
  mesh.frustumCulled = false;
  mesh.renderOrder = RENDER_ORDER.banners;

  const air = new Vector3();
  const point = new Vector3();

  function blow(banner: number, wind: Wind, time: number, beat: number): void {
    const { head } = BANNERS[banner];
    windAt(air, wind, head, time);
    const speed = air.setY(0).length();
    const liveliness = 0.12 + speed / (speed + LIVELY_SPEED);
    const heading = Math.atan2(air.z, air.x + RESTING_BIAS);

    for (let row = 0; row < ROWS; row++) {
      const down = row / (ROWS - 1);
      const freedom = liveliness * Math.min(1, 3 * down);
      point.copy(head).setY(head.y - CLOTH_HEIGHT * down);

      // Walking out from the pole in equal steps bends the cloth without stretching it.
      for (let column = 0; column < COLUMNS; column++) {
        const out = column / (COLUMNS - 1);
        const swell = sinTurns(0.55 * beat - 1.1 * down - 0.5 * out + 0.37 * banner);
        const flutter = sinTurns(1.45 * beat - 2.2 * down - 0.9 * out + 0.61 * banner);
        const angle = heading + freedom * (0.55 * swell + 0.45 * out * flutter);

        const index = (banner * ROWS + row) * COLUMNS + column;
        position.setXYZ(index, point.x, point.y, point.z);
        normal.setXYZ(index, -Math.sin(angle), 0, Math.cos(angle));
        point.x += (Math.cos(angle) * CLOTH_WIDTH) / (COLUMNS - 1);
        point.z += (Math.sin(angle) * CLOTH_WIDTH) / (COLUMNS - 1);
      }
    }
  }

  /** Frees the GPU's copies. three uploads a print again when it is next drawn. */
  function freePrints(): void {
    uniforms.noboriPrint.value.dispose();
    uniforms.widePrint.value.dispose();
  }

  return {
    mesh,
    freePrints,
    /** With an event's prints, the wide banner goes up too. They are freed when others replace them. */
    showPrints(prints: BannerPrints | undefined): void {
      freePrints();
      uniforms.noboriPrint.value = prints?.nobori ?? plain;
      uniforms.widePrint.value = prints?.wide ?? plain;
      geometry.setDrawRange(0, prints ? Infinity : NOBORI_INDICES);
    },
    /** `beat` is the time that the flutter follows. */
    update(wind: Wind, time: number, beat: number): void {
      for (let banner = 0; banner < BANNERS.length; banner++) blow(banner, wind, time, beat);
      position.needsUpdate = true;
      normal.needsUpdate = true;
    },
  };
}

/** The nobori, which `blow` then places, and after them the wide banner and its posts. */
function createCloth(): BufferGeometry {
  const uvs: number[] = [];
  const colors: number[] = [];
  const prints: number[] = [];
  const positions: number[] = [];
  const indices: number[] = [];

  function addSheet(columns: number, rows: number, dye: Color, print: number[], panel?: Panel): void {
    const { left = 0, right = 0, bottom = 0, top = 0, z = 0 } = panel ?? {};
    for (let row = 0; row < rows; row++) {
      for (let column = 0; column < columns; column++) {
        const corner = uvs.length / 2;
        const [u, v] = [column / (columns - 1), 1 - row / (rows - 1)];
        uvs.push(u, v);
        colors.push(dye.r, dye.g, dye.b);
        prints.push(...print);
        positions.push(left + u * (right - left), bottom + v * (top - bottom), z);
        if (row === 0 || column === 0) continue;
        indices.push(
          corner,
          corner - columns,
          corner - 1,
          corner - 1,
          corner - columns,
          corner - columns - 1,
        );
      }
    }
  }

  for (const { dye } of BANNERS) addSheet(COLUMNS, ROWS, dye, [1, 0]);
  addSheet(2, 2, INDIGO, [0, 1], WIDE_CLOTH);
  for (const post of WIDE_POSTS) addSheet(2, 2, POLE, [0, 0], post);

  const normals = positions.map((_, index) => (index % 3 === 2 ? 1 : 0));
  return new BufferGeometry()
    .setAttribute('position', new Float32BufferAttribute(positions, 3).setUsage(DynamicDrawUsage))
    .setAttribute('normal', new Float32BufferAttribute(normals, 3).setUsage(DynamicDrawUsage))
    .setAttribute('uv', new Float32BufferAttribute(uvs, 2))
    .setAttribute('color', new Float32BufferAttribute(colors, 3))
    .setAttribute('prints', new Float32BufferAttribute(prints, 2))
    .setIndex(indices);
}
