import {
  BoxGeometry,
  type BufferGeometry,
  CircleGeometry,
  CylinderGeometry,
  type Mesh,
  SphereGeometry,
  TorusGeometry,
} from 'three';
import type { StallName } from '../../../shared/site/stalls.ts';
import type { Painter } from '../../render/scene/painter.ts';
import { pigment } from '../../render/scene/palette.ts';
import { createSolid, lathe } from '../../render/scene/solids.ts';
import { BOTTLE, BROTH_HEIGHT, POT_RADIUS, TANK_CELLS, TANK_SCALE, TANK_WATER } from './measures.ts';

// What stands on the three counters whether or not anyone is playing.

export const TIMBER = pigment('#d9a566');
export const LACQUER = pigment('#cf3a1f');
const IRON = pigment('#4a4650');
const BROTH = pigment('#c98a3a');
const CURTAIN = pigment('#1d2a52');
const TILE = pigment('#e4f1f4');
const WATER = pigment('#58b9d6');
export const CAP = pigment('#2f7fe0');
const GLASS = pigment('#7fdad4');

/** Radish, egg, konjac and fish cake: colour, radius and height. */
const ODEN = [
  [pigment('#ecc884'), 0.05, 0.035],
  [pigment('#f7e3bd'), 0.034, 0.05],
  [pigment('#8d8480'), 0.045, 0.025],
  [pigment('#b8692e'), 0.04, 0.03],
] as const;

/** A bottle of ramune has a pinch in its neck, which holds the marble. */
export function bottleShape(sides: number): BufferGeometry {
  const { radius, foot, height } = BOTTLE;
  const [wide, top] = [radius + 0.008, foot + height];
  return lathe(sides, [
    [0.1, 0],
    [wide - 0.006, 0.008],
    [wide, foot],
    [wide, top - 0.01],
    [wide, top],
    [0.125, top + 0.035],
    [0.075, top + 0.075],
    [0.058, top + 0.1],
    [0.078, top + 0.135],
    [0.08, top + 0.175],
    [0.058, top + 0.225],
    [0.046, top + 0.27],
  ]);
}

export function paintLid(painter: Painter, height = 0): void {
  painter.solid(
    new CylinderGeometry(POT_RADIUS - 0.02, POT_RADIUS - 0.01, 0.022, 28).translate(0, height + 0.03, 0),
    TIMBER,
  );
  for (const z of [-0.07, 0.07])
    painter.solid(new BoxGeometry(0.38, 0.04, 0.025).translate(0, height + 0.06, z), pigment('#a8733c'));
}

function paintPot(painter: Painter): void {
  const rim = BROTH_HEIGHT + 0.02;
  painter.solid(
    lathe(28, [
      [0.15, 0.03],
      [0.215, 0.06],
      [POT_RADIUS + 0.008, 0.12],
      [POT_RADIUS + 0.01, rim],
    ]),
    IRON,
  );
  painter.solid(new CylinderGeometry(0.17, 0.19, 0.04, 16).translate(0, 0.02, 0), LACQUER);
  painter.solid(
    new TorusGeometry(POT_RADIUS + 0.008, 0.011, 5, 28).rotateX(Math.PI / 2).translate(0, rim, 0),
    IRON,
  );
  painter.solid(
    new CircleGeometry(POT_RADIUS + 0.005, 28).rotateX(-Math.PI / 2).translate(0, BROTH_HEIGHT, 0),
    BROTH,
  );
  for (const side of [-1, 1])
    painter.solid(
      new TorusGeometry(0.045, 0.009, 4, 10)
        .rotateX(Math.PI / 2)
        .translate(side * (POT_RADIUS + 0.025), rim - 0.03, 0),
      IRON,
    );

  for (let piece = 0; piece < 11; piece++) {
    const [color, radius, height] = ODEN[piece % ODEN.length];
    const shape =
      piece % 4 === 1
        ? new SphereGeometry(radius, 8, 5).scale(1.25, 0.8, 1)
        : new CylinderGeometry(radius, radius, height, piece % 4 === 2 ? 3 : 10);
    painter.solid(
      shape
        .rotateY(piece)
        .translate(0.056 * Math.sqrt(piece + 0.4), BROTH_HEIGHT, 0)
        .rotateY(2.4 * piece),
      color,
    );
  }
}

/** Bottles of the size that is sold. */
function paintCrate(painter: Painter): void {
  for (const x of [-0.62, -0.5, -0.38, 0.38, 0.5]) {
    painter.solid(bottleShape(10).scale(0.3, 0.3, 0.3).translate(x, 0, -0.2), GLASS);
    painter.solid(new CylinderGeometry(0.017, 0.018, 0.022, 8).translate(x, 0.255, -0.2), CAP);
  }
}

/** Dark cloth behind the counter, against which steam and glass show. */
function paintCurtain(painter: Painter): void {
  for (let strip = -2; strip <= 2; strip++) {
    const folds = [1.55, 0.5, -0.1].map(
      (y, row) => [y, -0.55, CURTAIN.clone().multiplyScalar(1.25 - 0.2 * row + 0.06 * (strip % 2))] as const,
    );
    painter.ribbon(0.36 * strip - 0.18, 0.36 * strip + 0.18, folds);
  }
}

function paintMat(painter: Painter): void {
  for (let stripe = -9; stripe <= 9; stripe++) {
    const straw = pigment(Math.abs(stripe) === 9 ? '#27408f' : stripe % 2 === 0 ? '#8a9a55' : '#94a35e');
    painter.ribbon(0.085 * stripe - 0.0425, 0.085 * stripe + 0.0425, [
      [0.002, -0.4, straw.clone().multiplyScalar(0.7)],
      [0.002, 0.36, straw],
    ]);
  }
}

/** What stays while the stall is played with. */
export function createFixture(name: StallName): Mesh {
  return createSolid((painter) => {
    paintCurtain(painter);
    paintMat(painter);
    if (name === 'steam') paintPot(painter);
    if (name === 'ramune') paintCrate(painter);
  });
}

/** What the real thing replaces, once it has loaded. */
export function createStandIn(name: StallName): Mesh {
  return createSolid((painter) => {
    if (name === 'steam') paintLid(painter, BROTH_HEIGHT);
    if (name === 'ramune') painter.solid(bottleShape(10), GLASS);
    if (name !== 'water') return;

    const [width, height, depth] = [TANK_CELLS.x, TANK_CELLS.y, TANK_CELLS.z].map(
      (cells) => cells * TANK_SCALE,
    );
    const [column, level] = [TANK_WATER.x * TANK_SCALE, TANK_WATER.y * TANK_SCALE];
    painter.solid(new BoxGeometry(width, height, 0.02).translate(0, height / 2, -depth / 2), TILE);
    painter.solid(new BoxGeometry(width, 0.03, depth).translate(0, 0.015, 0), TILE);
    painter.solid(new BoxGeometry(column, level, depth).translate((column - width) / 2, level / 2, 0), WATER);
  });
}
