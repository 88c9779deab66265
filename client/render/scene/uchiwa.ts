import { type Color, type Mesh, Vector3 } from 'three';
import type { Painter } from './painter.ts';
import { pigment } from './palette.ts';
import { createSolid } from './solids.ts';

const PAPER = pigment('#fffaf0');
const PAPER_ON_RIB = pigment('#e9dfc8');
const INDIGO = pigment('#27408f');
const VERMILION = pigment('#e8502f');
const BAMBOO = pigment('#d9b873');

/** Metres: from the hand to the middle of the paper, and the paper's half width and half height. */
export const UCHIWA = { middle: 0.19, across: 0.118, up: 0.105 } as const;

/** Where the ribs spread from the handle. */
const NECK = 0.06;
const RIBS = 24;

/** Metres by which each layer of print stands off the paper, on both faces. */
const LAYER = 0.0006;

const point = new Vector3();

/** A round paper fan on a bamboo handle, printed with a dragon's coil. The hand is at its origin, y is up the handle, and it faces ±z. */
export function createUchiwa(): Mesh {
  const mesh = createSolid((painter) => {
    painter.tube([new Vector3(0, -0.05, 0), new Vector3(0, NECK + 0.004, 0)], 0.0065, 0.0055, BAMBOO, 8);
    paintPaper(painter);
    for (const face of [1, -1]) {
      paintRibs(painter, face * LAYER);
      paintCoil(painter, 2 * face * LAYER);
    }
  });
  mesh.name = 'uchiwa';
  return mesh;
}

/** A point of the paper: `out` is 1 on its edge, and `angle` runs clockwise from the top. */
function onPaper(angle: number, out: number, z: number): Vector3 {
  const { middle, across, up } = UCHIWA;
  return point.set(out * across * Math.sin(angle), middle + out * up * Math.cos(angle), z);
}

function paintPaper(painter: Painter): void {
  const ring = (from: number, to: number, paint: Color): void => {
    for (let step = 0; step <= 48; step++)
      for (const out of [from, to]) painter.vertex(onPaper((Math.PI * step) / 24, out, 0), paint);
    painter.sheet(2, 49);
  };
  ring(0, 0.95, PAPER);
  ring(0.95, 1, INDIGO);
}

/** Bare between the neck and the paper, and showing through it from there to the edge. */
function paintRibs(painter: Painter, z: number): void {
  const neck = new Vector3(0, NECK, z);
  for (let rib = 0; rib <= RIBS; rib++) {
    const tip = onPaper(2.5 * ((2 * rib) / RIBS - 1), 0.95, z).clone();
    const pasted = neck.clone().lerp(tip, Math.min(1, 0.058 / neck.distanceTo(tip)));
    paintLine(painter, [neck, pasted], () => 0.0011, BAMBOO);
    paintLine(painter, [pasted, tip], () => 0.0005, PAPER_ON_RIB);
  }
}

function paintCoil(painter: Painter, z: number): void {
  const coil = Array.from({ length: 65 }, (_, step) => {
    return onPaper((5 * Math.PI * step) / 64, 0.04 + (0.62 * step) / 64, z).clone();
  });
  for (const part of coil) part.y += 0.012;
  paintLine(painter, coil, (share) => 0.0085 * Math.sqrt(Math.sin(Math.PI * share ** 1.4)), VERMILION);
}

/** A flat stroke. `halfWidth` is given the share of the way along it. */
function paintLine(
  painter: Painter,
  path: readonly Vector3[],
  halfWidth: (share: number) => number,
  paint: Color,
): void {
  const last = path.length - 1;
  path.forEach((middle, step) => {
    const along = path[Math.min(last, step + 1)].clone().sub(path[Math.max(0, step - 1)]);
    const aside = new Vector3(along.y, -along.x, 0).setLength(halfWidth(step / last));
    for (const side of [-1, 1]) painter.vertex(point.copy(middle).addScaledVector(aside, side), paint);
  });
  painter.sheet(2, path.length);
}
