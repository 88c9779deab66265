import { Color, Mesh, type Texture, Vector3 } from 'three';
import { smoothstep } from '../../../shared/math/scalar.ts';
import { RENDER_ORDER, createFoliageMaterial } from './material.ts';
import { fractalNoise, noise } from './noise.ts';
import { Painter } from './painter.ts';
import { SUN, createRamp, pigment, sampleRamp } from './palette.ts';
import { meander } from './terrain.ts';
import { paintVolcano } from './volcano.ts';

/** Rings of hills from near to far. Lengths are metres; `forest` is how strongly single trees show. */
const RANGES = [
  { radius: 720, low: 8, high: 58, peaks: 2.6, columns: 360, rows: 6, forest: 0.19, seed: 11 },
  { radius: 1300, low: 40, high: 140, peaks: 2.3, columns: 320, rows: 6, forest: 0.08, seed: 37 },
  { radius: 2300, low: 120, high: 290, peaks: 2.5, columns: 300, rows: 5, forest: 0.02, seed: 62 },
  { radius: 4200, low: 280, high: 620, peaks: 2.9, columns: 320, rows: 4, forest: 0, seed: 90 },
];

type Range = (typeof RANGES)[number];

const FOREST = createRamp('#0f3757', '#174c58', '#2f6e4e', '#7fa548');
const VALLEY_MIST = pigment('#b9d8ee');

/** Metres of hillside that one tile of grain covers, about. */
const TILE = 230;

/** Metres. A lower ridge would lie on the fields like a stain. */
const LOWEST_CREST = 24;

/** The point at `bearing` radians that is `climb` of the way from a range's foot to its crest. */
function slopePoint(out: Vector3, range: Range, bearing: number, climb: number): Vector3 {
  const east = Math.sin(bearing);
  const north = Math.cos(bearing);
  const foot = 0.56 + 0.3 * noise(range.seed + 4.5 * east, 4.5 * north);
  const radius = range.radius * (foot + (1 - foot) * climb);
  out.set(east * radius, 0, -north * radius);

  const outline = fractalNoise(range.seed + range.peaks * east, range.seed + range.peaks * north, 5);
  const crest = range.low + (range.high - range.low) * (2.1 * outline - 0.55);
  const spurScale = 13 / range.radius;
  const spur = Math.abs(2 * noise(range.seed + out.x * spurScale, out.z * spurScale) - 1);
  const profile = Math.sin((climb * Math.PI) / 2) * (1 - spur * (0.42 - 0.34 * climb));
  const valley = range === RANGES[0] ? smoothstep(30, 220, Math.abs(out.z - meander(out.x) + 38)) : 1;

  return out.setY(Math.hypot(Math.max(0, crest), LOWEST_CREST) * profile * valley - 2);
}

export function createHills(grain: Texture): Mesh {
  const painter = new Painter();

  const point = new Vector3();
  const along = new Vector3();
  const uphill = new Vector3();
  const color = new Color();

  for (const range of RANGES) {
    const tiles = Math.round((2 * Math.PI * range.radius) / TILE);
    const step = (2 * Math.PI) / range.columns;

    for (let row = 0; row < range.rows; row++) {
      const climb = row / (range.rows - 1);
      for (let column = 0; column <= range.columns; column++) {
        slopePoint(point, range, column * step, climb);
        slopePoint(along, range, (column + 1) * step, climb).sub(point);
        slopePoint(uphill, range, column * step, climb + 0.1).sub(point);
        const facing = along.cross(uphill).normalize().dot(SUN);

        sampleRamp(color, FOREST, smoothstep(0.1, 0.95, facing));
        const mist =
          (1 - smoothstep(0, 0.75 * range.high, point.y)) * Math.min(1, (range.radius - 600) / 1700);
        painter.forest.set(
          (tiles * column) / range.columns,
          (1.5 * point.y + 45 * climb) / TILE,
          range.forest,
        );
        painter.vertex(point, color.lerp(VALLEY_MIST, mist));
      }
    }
    painter.sheet(range.columns + 1, range.rows);
  }

  paintVolcano(painter);

  const hills = new Mesh(painter.toGeometry(), createFoliageMaterial(grain));
  hills.name = 'hills';
  hills.renderOrder = RENDER_ORDER.hills;
  return hills;
}
