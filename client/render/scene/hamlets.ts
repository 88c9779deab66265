import { BoxGeometry, CylinderGeometry } from 'three';
import { createRandom } from '../../../shared/math/random.ts';
import type { Painter } from './painter.ts';
import { pigment } from './palette.ts';

/** The middle of each hamlet, in metres. */
export const HAMLETS = [
  { x: 70, z: -330 },
  { x: -190, z: -370 },
  { x: 290, z: -270 },
  { x: -330, z: 210 },
  { x: 220, z: 260 },
];

const HOUSES = 6;

/** Radians: houses line up with the paddies. */
const STREET_TURN = 0.28;

const WALL = pigment('#f1e8d4');
const ROOFS = ['#56637a', '#6d7688', '#48586e', '#9a6552'].map(pigment);

export function paintHamlets(painter: Painter): void {
  const random = createRandom(29);
  for (const hamlet of HAMLETS) {
    for (let house = 0; house < HOUSES; house++) {
      const x = hamlet.x + 13 * (house - HOUSES / 2) + 4 * random();
      const z = hamlet.z + (house % 2 === 0 ? -9 : 9) + 8 * random();
      const length = 8 + 5 * random();
      const eaves = 2.8 + 2 * random();

      const walls = new BoxGeometry(length, eaves, 6).translate(0, eaves / 2, 0);
      const roof = new CylinderGeometry(0.5, 1, 1, 4).rotateY(Math.PI / 4);
      roof.scale(0.9 * length, 2.2, 5.8).translate(0, eaves + 1, 0);
      painter.solid(walls.rotateY(STREET_TURN).translate(x, 0, z), WALL);
      painter.solid(roof.rotateY(STREET_TURN).translate(x, 0, z), ROOFS[house % ROOFS.length]);
    }
  }
}
