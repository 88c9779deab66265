import { BoxGeometry, Color, Vector3 } from 'three';
import type { Vec3 } from '../../../shared/math/vector.ts';
import type { Painter } from './painter.ts';
import { SUN, createRamp, pigment, sampleRamp } from './palette.ts';
import { onGround } from './terrain.ts';
import { VIEWPOINTS } from './viewpoints.ts';

const CLOTHS = [createRamp('#a3243a', '#dc3434', '#ff6a45'), createRamp('#b9bad2', '#f3e6d6', '#fffaea')];
const WICKER = [pigment('#d3a563'), pigment('#b9874a')];
const LEATHER = pigment('#7a4630');
const ROPE = pigment('#e8dcc0');

/** The envelope's outline, as radius and height above the basket's floor, in metres. */
const OUTLINE = [
  [1.3, 4.6],
  [3.6, 7.2],
  [5.8, 10.4],
  [6.7, 13.2],
  [6.3, 15.8],
  [4.7, 18],
  [2.4, 19.3],
  [0, 19.7],
];
const GORES = 16;

/** Metres. */
const BASKET = { half: 1.1, height: 1.02, bands: 6 };
const MOORING = onGround(-72, -8);

/** A tethered hot-air balloon, which holds its basket level with the dragons. */
export function paintBalloon(painter: Painter): void {
  const { feet, yaw } = VIEWPOINTS.balloon;
  const up = new Vector3(0, 1, 0);
  const at = (x: number, y: number, z: number) => new Vector3(x, y, z).applyAxisAngle(up, yaw).add(feet);
  paintEnvelope(painter, feet);

  const { half, height, bands } = BASKET;
  const corners = [
    [-1, -1],
    [1, -1],
    [1, 1],
    [-1, 1],
    [-1, -1],
  ];
  for (let band = 0; band < bands; band++) {
    for (const [x, z] of corners) {
      const paint = WICKER[band % 2].clone().multiplyScalar(0.86 + 0.07 * (z - x));
      for (const edge of [band, band + 1])
        painter.vertex(at(half * x, (height * edge) / bands, half * z), paint);
    }
    painter.sheet(2, corners.length);
  }
  painter.solid(
    new BoxGeometry(2 * half, 0.08, 2 * half).rotateY(yaw).translate(feet.x, feet.y - 0.04, feet.z),
    WICKER[1],
  );

  corners.slice(1).forEach(([x, z], index) => {
    const [lastX, lastZ] = corners[index];
    const top = at(half * x, height, half * z);
    painter.tube([at(half * lastX, height, half * lastZ), top], 0.06, 0.06, LEATHER, 6);
    painter.tube([top, at(0.92 * x, OUTLINE[0][1], 0.92 * z)], 0.008, 0.008, ROPE, 4);
  });

  const tether = Array.from({ length: 7 }, (_, step) => {
    const point = new Vector3().lerpVectors(MOORING, feet, step / 6);
    return point.setY(feet.y * (step / 6) ** 1.25);
  });
  painter.tube(tether, 0.04, 0.03, ROPE, 3);
}

/** Each gore has its own vertices, so that the stripes stay crisp, and swells between its seams. */
function paintEnvelope(painter: Painter, feet: Vec3): void {
  const color = new Color();
  const point = new Vector3();
  const normal = new Vector3();

  for (let gore = 0; gore < GORES; gore++) {
    for (const [radius, height] of OUTLINE) {
      for (const across of [0, 0.5, 1]) {
        const turn = (2 * Math.PI * (gore + across)) / GORES;
        point.setFromCylindricalCoords(radius * (across === 0.5 ? 1.03 : 1), turn, height);
        normal.setFromCylindricalCoords(radius, turn + 0.5 * (across - 0.5), height - 13).normalize();
        painter.vertex(point.add(feet), sampleRamp(color, CLOTHS[gore % 2], 0.5 + 0.5 * normal.dot(SUN)));
      }
    }
    painter.sheet(3, OUTLINE.length);
  }
}
