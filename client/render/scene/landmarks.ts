import { BoxGeometry, CylinderGeometry, Vector3 } from 'three';
import { RIVER, WATER_LEVEL } from '../../../shared/sky/venue.ts';
import type { Painter } from './painter.ts';
import { pigment } from './palette.ts';

const VERMILION = pigment('#e8502f');
const SLATE = pigment('#4b566b');
const WEATHERED_RED = pigment('#a9503f');
const PLASTER = pigment('#f7f0e0');
const CRIMSON = pigment('#dd3238');

/** The few built things that say where we are and give the far bank its scale. */
export function paintLandmarks(painter: Painter): void {
  paintTorii(painter, 31, -114);
  paintPagoda(painter, -74, -205);
  paintBridge(painter, 104);
  paintCurtain(painter, -24, -108, 16);
}

function paintTorii(painter: Painter, x: number, z: number): void {
  for (const side of [-1, 1]) {
    painter.tube(
      [new Vector3(x + 2.3 * side, 0, z), new Vector3(x + 2.05 * side, 5.6, z)],
      0.3,
      0.26,
      VERMILION,
      6,
    );
    painter.solid(
      new BoxGeometry(3.7, 0.26, 0.8).rotateZ(0.06 * side).translate(x + 1.8 * side, 6.05, z),
      SLATE,
    );
  }
  painter.solid(new BoxGeometry(6.5, 0.42, 0.5).translate(x, 5.7, z), VERMILION);
  painter.solid(new BoxGeometry(5.9, 0.36, 0.3).translate(x, 4.4, z), VERMILION);
  painter.solid(new BoxGeometry(0.4, 1, 0.3).translate(x, 5, z), VERMILION);
}

function paintPagoda(painter: Painter, x: number, z: number): void {
  const storeyHeight = 3.3;
  for (let storey = 0; storey < 5; storey++) {
    const width = 5 - 0.4 * storey;
    const floor = 2 + storey * storeyHeight;
    const roof = new CylinderGeometry(storey === 4 ? 0.2 : 0.55 * width, width + 1.7, 1.5, 4);
    painter.solid(new BoxGeometry(width, 5, width).translate(x, floor + 0.5, z), WEATHERED_RED);
    painter.solid(roof.rotateY(Math.PI / 4).translate(x, floor + 3.5, z), SLATE);
  }
  painter.tube([new Vector3(x, 19, z), new Vector3(x, 25.5, z)], 0.32, 0.1, SLATE);
}

/** An arched footbridge over the river at `x`. */
function paintBridge(painter: Painter, x: number): void {
  const bays = 16;
  const deckPoint = (bay: number, offset: number, lift: number) => {
    const share = bay / bays;
    const z = RIVER.nearZ + 6 + (RIVER.farZ - RIVER.nearZ - 12) * share;
    return new Vector3(x + offset, 15 * share * (1 - share) + lift, z);
  };
  const arch = (offset: number, lift: number) =>
    Array.from({ length: bays + 1 }, (_, bay) => deckPoint(bay, offset, lift));

  for (const offset of [-1.8, 1.8]) {
    painter.tube(arch(offset, 0), 0.36, 0.36, VERMILION, 4);
    painter.tube(arch(offset, 1.3), 0.12, 0.12, VERMILION, 3);
    for (let bay = 0; bay <= bays; bay++) {
      const foot = deckPoint(bay, offset, 0);
      painter.tube([foot, deckPoint(bay, offset, 1.6)], 0.13, 0.13, VERMILION, 3);
      if (bay % 3 === 2) painter.tube([foot.clone().setY(WATER_LEVEL), foot], 0.3, 0.3, SLATE, 4);
    }
  }

  for (let bay = 0; bay <= bays; bay++) {
    painter.vertex(deckPoint(bay, -1.8, 0.2), PLASTER);
    painter.vertex(deckPoint(bay, 1.8, 0.2), PLASTER);
  }
  painter.sheet(2, bays + 1);
}

/** The red and white curtain of a celebration, which screens the firing crew. */
function paintCurtain(painter: Painter, x: number, z: number, stripes: number): void {
  for (let stripe = 0; stripe < stripes; stripe++) {
    const panel = new BoxGeometry(0.7, 1.6, 0.05).translate(x + 0.7 * stripe, 0.85, z);
    painter.solid(panel, stripe % 2 === 0 ? CRIMSON : PLASTER);
  }
}
