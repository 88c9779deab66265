import { BoxGeometry, type Color, CylinderGeometry, SphereGeometry, Vector3 } from 'three';
import { paintLantern } from './lanterns.ts';
import { paintLettering } from './lettering.ts';
import type { Painter } from './painter.ts';
import { DYES, pigment } from './palette.ts';
import { STALL, STALL_X } from './stall-sites.ts';

const TIMBER = pigment('#e0b57a');
const DARK_TIMBER = pigment('#7a5236');
const WHITE = pigment('#fff8ea');
const RED = pigment('#dc3434');
const INDIGO = pigment('#27408f');
const WATER_BLUE = pigment('#2f9fd6');
const SAFFRON = pigment('#f5b92e');
const MATCHA = pigment('#2f9a72');
const INK = pigment('#2b2428');

const COUNTER = STALL.counter;
const FRONT = STALL.z - STALL.depth / 2;

interface Stall {
  readonly x: number;
  readonly sign: string;
  readonly cloth: Color;
  readonly ink: Color;
  /** What can be played with is not painted here. See client/stalls/common/props.ts. */
  paintWares?(painter: Painter, x: number): void;
}

export const STALLS: readonly Stall[] = [
  {
    x: STALL_X.water,
    sign: '水そう',
    cloth: MATCHA,
    ink: WHITE,
  },
  { x: -6.3, sign: 'おめん', cloth: SAFFRON, ink: INK, paintWares: paintMasks },
  { x: STALL_X.steam, sign: 'おでん', cloth: RED, ink: WHITE, paintWares: paintBowls },
  { x: STALL_X.ramune, sign: 'ラムネ', cloth: INDIGO, ink: WHITE },
  { x: 6.3, sign: 'かき氷', cloth: WATER_BLUE, ink: WHITE, paintWares: paintShavedIce },
];

export function paintStalls(painter: Painter): void {
  for (const stall of STALLS) {
    paintBooth(painter, stall);
    stall.paintWares?.(painter, stall.x);
  }
  for (const x of [-6.5, 6.8]) paintBench(painter, x, 0.5);
}

function paintBooth(painter: Painter, { x, sign, cloth, ink }: Stall): void {
  const { width, depth, eaves, z } = STALL;
  const [left, right, back] = [x - width / 2, x + width / 2, z + depth / 2];
  for (const postX of [left, right]) {
    for (const postZ of [FRONT, back]) {
      painter.tube([new Vector3(postX, 0, postZ), new Vector3(postX, eaves, postZ)], 0.045, 0.045, TIMBER, 4);
    }
  }

  // The sun is behind the stalls, and shines through their cloth.
  const stripes = 8;
  for (let stripe = 0; stripe < stripes; stripe++) {
    const [from, to] = [stripe, stripe + 1].map((edge) => left + (width * edge) / stripes);
    const dye = stripe % 2 === 0 ? cloth : WHITE;
    const shaded = dye.clone().multiplyScalar(0.82);
    painter.ribbon(from, to, [
      [eaves, FRONT - 0.25, dye],
      [eaves + 0.55, z, shaded],
      [eaves, back, dye],
      [1.1, back, shaded],
    ]);
    painter.ribbon(from, to, [
      [COUNTER, FRONT, shaded],
      [0.08, FRONT, dye],
    ]);
  }

  const signZ = FRONT - 0.26;
  painter.ribbon(left, right, [
    [eaves + 0.02, signZ, cloth],
    [eaves - 0.6, signZ, cloth.clone().multiplyScalar(0.9)],
  ]);
  paintLettering(painter, sign, new Vector3(x, eaves - 0.29, signZ - 0.02), new Vector3(-0.46, 0, 0), ink);
  painter.solid(new BoxGeometry(width + 0.1, 0.06, 0.9).translate(x, COUNTER, FRONT + 0.33), TIMBER);
  paintLantern(painter, new Vector3(left + 0.05, eaves - 0.6, signZ - 0.05), 0);
}

/** An upright cylinder on the counter. */
function stand(
  painter: Painter,
  x: number,
  lift: number,
  radii: [number, number],
  height: number,
  color: Color,
  sides = 6,
): void {
  const shape = new CylinderGeometry(radii[1], radii[0], height, sides);
  painter.solid(shape.translate(x, COUNTER + 0.03 + lift + height / 2, FRONT + 0.25), color);
}

function paintBowls(painter: Painter, x: number): void {
  for (let bowl = 0; bowl < 3; bowl++)
    stand(painter, x + 1.2, 0.05 * bowl, [0.05, 0.1], 0.07, bowl % 2 ? WHITE : RED);
}

function paintShavedIce(painter: Painter, x: number): void {
  painter.solid(new BoxGeometry(0.4, 0.62, 0.4).translate(x + 1, COUNTER + 0.33, FRONT + 0.4), INDIGO);
  painter.solid(
    new CylinderGeometry(0.2, 0.2, 0.03, 10)
      .rotateX(Math.PI / 2)
      .translate(x + 1, COUNTER + 0.5, FRONT + 0.17),
    SAFFRON,
  );
  [DYES.red, DYES.lime, DYES.yellow, DYES.turquoise].forEach((syrup, cup) => {
    stand(painter, x - 1.1 + 0.42 * cup, 0, [0.06, 0.11], 0.13, WHITE);
    stand(painter, x - 1.1 + 0.42 * cup, 0.13, [0.11, 0.025], 0.15, syrup);
  });
}

/** Fox masks on a rack. */
function paintMasks(painter: Painter, x: number): void {
  const z = FRONT + 0.6;
  painter.solid(new BoxGeometry(2.8, 0.9, 0.03).translate(x, COUNTER + 0.48, z + 0.06), DARK_TIMBER);
  for (let mask = 0; mask < 8; mask++) {
    const center = new Vector3(x - 1.05 + 0.3 * mask, COUNTER + (mask % 2 ? 0.25 : 0.64), z);
    const paper = [WHITE, RED, WHITE, SAFFRON, WHITE][mask % 5];
    const face = (points: number[], color: Color, forward: number) => {
      const corners = [0, 2, 4].map((at) =>
        painter.vertex(new Vector3(points[at], points[at + 1], -forward).add(center), color),
      );
      painter.triangle(corners[0], corners[1], corners[2]);
    };
    for (const side of [-1, 1]) {
      face([0, 0.09, 0.13 * side, 0.03, 0, -0.16], paper, 0);
      face([0, 0.09, 0.13 * side, 0.03, 0.12 * side, 0.2], paper, 0);
      face([0.025 * side, 0, 0.1 * side, 0.04, 0.06 * side, -0.015], paper === WHITE ? RED : INK, 0.01);
    }
  }
}

/** A bench in red felt, under a paper parasol. */
function paintBench(painter: Painter, x: number, z: number): void {
  painter.solid(new BoxGeometry(2, 0.14, 0.7).translate(x, 0.4, z), RED);
  for (const side of [-1, 1])
    painter.solid(new BoxGeometry(0.08, 0.34, 0.56).translate(x + 0.8 * side, 0.17, z), DARK_TIMBER);

  const top = new Vector3(x - 0.3, 2.75, z + 0.6);
  painter.tube([new Vector3(top.x, 0, top.z), top], 0.025, 0.02, TIMBER, 4);
  painter.solid(new SphereGeometry(0.05, 4, 2).translate(top.x, top.y, top.z), INK);
  const ribs = 20;
  const edge = (rib: number) =>
    new Vector3().setFromCylindricalCoords(1.3, (2 * Math.PI * rib) / ribs, -0.42).add(top);
  for (let rib = 0; rib < ribs; rib++) {
    const glow = RED.clone().multiplyScalar(rib % 2 ? 1.12 : 0.95);
    painter.triangle(
      painter.vertex(top, RED.clone().multiplyScalar(0.7)),
      painter.vertex(edge(rib), glow),
      painter.vertex(edge(rib + 1), glow),
    );
  }
}
