import { BoxGeometry } from 'three';
import { MORTARS } from '../../../shared/sky/venue.ts';
import type { Painter } from './painter.ts';
import { pigment } from './palette.ts';
import { onGround } from './terrain.ts';

const STEEL = pigment('#4a505c');
const TIMBER = pigment('#d9b27c');

/** At each site, three tubes in a timber rack. */
export function paintMortars(painter: Painter): void {
  for (const { x, z } of MORTARS) {
    for (const offset of [-0.5, 0, 0.5]) {
      const height = offset === 0 ? 1.5 : 1.2;
      painter.tube([onGround(x + offset, z), onGround(x + offset, z, height)], 0.16, 0.16, STEEL, 6);
    }
    for (const height of [0.15, 0.8]) {
      painter.solid(new BoxGeometry(1.7, 0.16, 0.5).translate(x, height, z), TIMBER);
    }
  }
}
