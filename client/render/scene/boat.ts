import { BoxGeometry, Vector3 } from 'three';
import { paintLantern } from './lanterns.ts';
import type { Painter } from './painter.ts';
import { pigment } from './palette.ts';
import { VIEWPOINTS } from './viewpoints.ts';

const STRAKES = [pigment('#5a3d2b'), pigment('#8a5c38'), pigment('#c9935a')];
const PLANKS = [pigment('#d9b27c'), pigment('#c89e68')];
const TIMBER = pigment('#e0b57a');
const THATCH = pigment('#46536b');
const FELT = pigment('#dc3434');

/** From the stern to the bow, in metres from where a guest stands: along x, half the beam, and the rise of the sheer. */
const STATIONS = [
  [-7.5, 0.9, 0.3],
  [-6, 1.35, 0.1],
  [-3, 1.55, 0],
  [0, 1.55, 0],
  [2, 1.25, 0.12],
  [3.5, 0.65, 0.42],
  [4.7, 0.05, 0.95],
];

const at = (x: number, y: number, z: number) => new Vector3(x, y, z).add(VIEWPOINTS.boat.feet);

/** A flat-bottomed pleasure boat at anchor, with an open foredeck and a roof aft. */
export function paintBoat(painter: Painter): void {
  for (const side of [-1, 1]) {
    for (const [x, beam, sheer] of STATIONS) {
      STRAKES.forEach((paint, strake) => {
        painter.vertex(at(x, -0.4 + (0.42 + sheer / 2) * strake, side * beam * (0.8 + 0.1 * strake)), paint);
      });
    }
    painter.sheet(STRAKES.length, STATIONS.length);
    const gunwale = STATIONS.map(([x, beam, sheer]) => at(x, 0.45 + sheer, side * beam));
    painter.tube(gunwale, 0.06, 0.06, TIMBER, 4);
  }
  const [[stern, sternBeam]] = STATIONS;
  painter.solid(
    new BoxGeometry(0.08, 1.1, 1.8 * sternBeam).translate(...at(stern, 0.15, 0).toArray()),
    STRAKES[1],
  );

  const planks = 8;
  for (let plank = 0; plank < planks; plank++) {
    for (const [x, beam] of STATIONS) {
      for (const edge of [plank, plank + 1])
        painter.vertex(at(x, 0, 0.9 * beam * ((2 * edge) / planks - 1)), PLANKS[plank % 2]);
    }
    painter.sheet(2, STATIONS.length);
  }
  painter.solid(new BoxGeometry(3.4, 0.1, 2).translate(...at(-4.3, 0.06, 0).toArray()), FELT);

  // Lanterns hang from poles on the dragons' side, where they frame the view and hide none of it.
  for (const [x, z, paper] of [
    [-1.9, -1.5, 1],
    [1.9, -1.25, 0],
  ]) {
    const hook = at(x - 0.25 * Math.sign(x), 2.25, z - 0.25);
    painter.tube(
      [at(x, 0, z), at(x, 1.9, z - 0.03), at(x - 0.08 * Math.sign(x), 2.2, z - 0.1), hook],
      0.03,
      0.012,
      TIMBER,
    );
    paintLantern(painter, hook, paper);
  }

  const ridge = at(-4.9, 2.6, 0);
  for (const side of [-1, 1]) {
    for (const x of [-6.3, -4.9, -3.3])
      painter.tube([at(x, 0, 1.25 * side), at(x, 2.1, 1.25 * side)], 0.07, 0.07, STRAKES[0], 4);
    const slope = new BoxGeometry(4, 0.08, 1.8).translate(0, 0, 0.88 * side).rotateX(0.38 * side);
    painter.solid(slope.translate(ridge.x, ridge.y, ridge.z), THATCH);
    [-6.2, -4.9, -3.6].forEach((x, index) => paintLantern(painter, at(x, 1.92, 1.55 * side), index % 2));
  }
}
