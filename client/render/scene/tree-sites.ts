import { createRandom } from '../../../shared/math/random.ts';
import { HAMLETS } from './hamlets.ts';
import { noise } from './noise.ts';
import { meander } from './terrain.ts';

/** Where a tree stands and how tall it is, in metres. */
export interface TreeSite {
  readonly x: number;
  readonly z: number;
  readonly height: number;
}

/** Beside and behind the audience, clear of their view of the smoke. */
const NEAR_TREES: readonly TreeSite[] = [
  { x: -27, z: -6, height: 10 },
  { x: -39, z: 4, height: 12 },
  { x: 33, z: -4, height: 10.5 },
  { x: 44, z: 9, height: 9 },
  { x: -24, z: 29, height: 10 },
  { x: -7, z: 32, height: 8.5 },
  { x: 19, z: 30, height: 11 },
];

/** Trees stay out of the field where the mortars stand and canopies land. */
export function planTrees(): TreeSite[] {
  const random = createRandom(23);
  const sites = [...NEAR_TREES];
  const plant = (x: number, across: number, height: number) =>
    sites.push({ x, z: across + meander(x), height });

  // The line behind the mortars rises and falls, so that the hills show through it.
  for (let x = -210; x < 210; x += 3 + 4.5 * random()) {
    const vigour = noise(x / 27 + 4, 3.5);
    plant(x, -122 - 22 * random(), 4 + 10.5 * vigour * (0.65 + 0.5 * random()));
  }

  // Along the levee, and along both banks up and down the river.
  for (const side of [-1, 1]) {
    for (let x = 52; x < 260; x += 0.2 * x + 16 * random())
      plant(side * x, 28 + 5 * random(), 7 + 5 * random());
    for (let x = 130; x < 560; x += 8 + 34 * random() ** 2) {
      plant(side * x, -70 - 14 * random(), 5 + 7 * random());
      plant(side * (x + 20), -6 + 14 * random(), 5 + 7 * random());
    }
  }

  // Groves round the pagoda, behind the hamlets, and along the dikes.
  const plantGrove = (x: number, across: number, count: number, length: number) => {
    for (let tree = 0; tree < count; tree++) {
      const along = length * (random() - 0.5);
      plant(x + along, across - 0.29 * along + 14 * (random() - 0.5), 4.5 + 6 * random());
    }
  };
  plantGrove(-92, -214, 7, 26);
  plantGrove(-56, -214, 6, 22);
  for (const { x, z } of HAMLETS) plantGrove(x, z - meander(x) - 34, 16, 90);
  for (let grove = 0; grove < 20; grove++) {
    const bearing = 2 * Math.PI * random();
    const reach = 310 + 170 * random();
    const across = reach * Math.cos(bearing);
    if (Math.abs(across + 38) > 70) plantGrove(reach * Math.sin(bearing), across, 11, 55);
  }
  return sites;
}
