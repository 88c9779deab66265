import { Color, Vector3 } from 'three';
import { smoothstep } from '../../../shared/math/scalar.ts';
import { noise } from './noise.ts';
import type { Painter } from './painter.ts';
import { SUN, createRamp, pigment, sampleRamp } from './palette.ts';

/** Metres. The summit stands 10° high, under the smoke and a little right of the first view's middle. */
const SUMMIT = new Vector3(470, 730, -4000);
const CRATER_RADIUS = 85;
const FOOT_RADIUS = 1750;

/** Metres outward over which the flank falls to 37% of its height. */
const FLANK = 860;

const COLUMNS = 60;
const ROWS = 12;

/** Bare summer rock, in the colours it has through four kilometres of air. */
const ROCK = createRamp('#7299cd', '#84a5d2', '#adb6d3');
const MIST = pigment('#b4cfe6');

/** The half of a cone that faces the valley. */
export function paintVolcano(painter: Painter): void {
  const point = new Vector3();
  const outward = new Vector3();
  const color = new Color();

  for (let row = 0; row < ROWS; row++) {
    const reach = (FOOT_RADIUS - CRATER_RADIUS) * (1 - row / (ROWS - 1)) ** 2;
    for (let column = 0; column < COLUMNS; column++) {
      const gully = noise(0.62 * column + 0.9 * noise(0.2 * column, 0.6 * row), 0.22 * row) - 0.5;
      outward.setFromCylindricalCoords(1, 3.8 * (column / (COLUMNS - 1) - 0.53), 0);
      point.copy(SUMMIT).addScaledVector(outward, CRATER_RADIUS + reach);
      point.y = SUMMIT.y * Math.exp(-reach / FLANK) + 14 * gully;

      sampleRamp(color, ROCK, 0.28 + 0.5 * outward.dot(SUN) + 0.5 * gully);
      painter.hazedVertex(point, color.lerp(MIST, 1 - smoothstep(160, 660, point.y)));
    }
  }
  painter.sheet(COLUMNS, ROWS);
}
