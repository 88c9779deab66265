import { BufferGeometry, DoubleSide, DynamicDrawUsage, Float32BufferAttribute, Mesh, Vector3 } from 'three';
import fragment from '../../../shaders/scene/banners.frag.glsl?raw';
import vertex from '../../../shaders/scene/banners.vert.glsl?raw';
import { sinTurns } from '../../../shared/math/scalar.ts';
import { type Wind, windAt } from '../../../shared/wind/wind.ts';
import { createBannerPrint } from './banner-print.ts';
import { RENDER_ORDER, createMaterial } from './material.ts';
import type { Painter } from './painter.ts';
import { pigment } from './palette.ts';
import { onGround } from './terrain.ts';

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
  const position = new Float32BufferAttribute(3 * BANNERS.length * ROWS * COLUMNS, 3).setUsage(
    DynamicDrawUsage,
  );
  const normal = position.clone();
  geometry.setAttribute('position', position).setAttribute('normal', normal);

  const uniforms = { print: { value: createBannerPrint() } };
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

  return {
    mesh,
    /** `beat` is the time that the flutter follows. */
    update(wind: Wind, time: number, beat: number): void {
      for (let banner = 0; banner < BANNERS.length; banner++) blow(banner, wind, time, beat);
      position.needsUpdate = true;
      normal.needsUpdate = true;
    },
  };
}

/** The parts of the cloth that never change. */
function createCloth(): BufferGeometry {
  const uvs: number[] = [];
  const colors: number[] = [];
  const indices: number[] = [];

  for (const { dye } of BANNERS) {
    for (let row = 0; row < ROWS; row++) {
      for (let column = 0; column < COLUMNS; column++) {
        const corner = uvs.length / 2;
        uvs.push(column / (COLUMNS - 1), 1 - row / (ROWS - 1));
        colors.push(dye.r, dye.g, dye.b);
        if (row === 0 || column === 0) continue;
        indices.push(
          corner,
          corner - COLUMNS,
          corner - 1,
          corner - 1,
          corner - COLUMNS,
          corner - COLUMNS - 1,
        );
      }
    }
  }

  return new BufferGeometry()
    .setAttribute('uv', new Float32BufferAttribute(uvs, 2))
    .setAttribute('color', new Float32BufferAttribute(colors, 3))
    .setIndex(indices);
}
