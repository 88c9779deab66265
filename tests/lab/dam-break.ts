import { THRESHOLD, USUAL } from '../../client/stalls/water/constants.ts';
import { Flip } from '../../client/stalls/water/flip.ts';
import { Surface } from '../../client/stalls/water/surface.ts';
import { GRAVITY } from '../../shared/flight/physics.ts';
import { vec3 } from '../../shared/math/vector.ts';
import { interpolate } from '../support/statistics.ts';
import { plot } from './plots.ts';

/** T and Z of the front, for a column twice as high as wide: Martin and Moyce 1952. */
const MARTIN_MOYCE = [
  [0.41, 1.11],
  [0.84, 1.22],
  [1.19, 1.44],
  [1.43, 1.67],
  [1.63, 1.89],
  [1.83, 2.11],
  [1.98, 2.33],
  [2.2, 2.56],
  [2.32, 2.78],
  [2.51, 3],
  [2.65, 3.22],
  [2.83, 3.44],
  [2.98, 3.67],
  [3.11, 3.89],
  [3.33, 4.11],
];

/** In T: how far a gate that vanishes runs ahead of their real one. */
const GATE_DELAY = 0.2;

/** The paper's box, cell and step. It gives no size for its column. */
const PAPER = { cells: vec3(16, 16, 16), cellSize: 0.1, block: vec3(7, 14, 7) };
const PAPER_STEP = 0.01;

/** How far along a line from the wall the water reaches, in cells. */
function reach(length: number, densityAt: (along: number) => number): number {
  let along = length;
  while (along > 0 && densityAt(along) <= THRESHOLD) along -= 1 / 32;
  return along;
}

export function collapse(width = 12) {
  const cells = vec3(5 * width, 2 * width + 2, 4);
  const flip = new Flip({
    ...USUAL,
    cells,
    cellSize: PAPER.cellSize,
    block: vec3(width, 2 * width, cells.z),
  });
  const surface = new Surface(cells);
  const rate = Math.sqrt(GRAVITY / (width * PAPER.cellSize));
  const series = { T: [], Z: [], tau: [], H: [] };

  for (let step = 0; Math.SQRT2 * rate * step * PAPER_STEP < 3.5; step++) {
    surface.build(flip.particles);
    series.tau.push(rate * step * PAPER_STEP);
    series.T.push(Math.SQRT2 * series.tau.at(-1));
    series.Z.push(reach(cells.x, (x) => surface.densityAt(x, 0.25, cells.z / 2)) / width);
    series.H.push(reach(cells.y, (y) => surface.densityAt(1.5, y, cells.z / 2)));
    flip.step(PAPER_STEP, USUAL);
  }

  const errors = MARTIN_MOYCE.map(([T, Z]) =>
    Math.abs(interpolate(series.T, series.Z, T - GATE_DELAY) / Z - 1),
  );
  return { ...series, H: series.H.map((height) => height / series.H[0]), frontError: Math.max(...errors) };
}

/** For each threshold, the volume at every step over the first. */
export function volumesOf(method, steps: number, thresholds = [THRESHOLD]) {
  const flip = new Flip({ ...PAPER, ...method });
  const surface = new Surface(PAPER.cells);
  const volumes = thresholds.map(() => []);
  for (let step = 0; step <= steps; step++) {
    surface.build(flip.particles);
    thresholds.forEach((threshold, index) => volumes[index].push(surface.volume(threshold)));
    flip.step(PAPER_STEP, method);
  }
  return volumes.map((history) => history.map((volume) => volume / history[0]));
}

export function swingOf(volumes: number[]) {
  const [max, min] = [Math.max(...volumes), Math.min(...volumes)];
  return { max, min, swing: max - min };
}

/** Tables 4.1 to 4.3, by the paper's method alone. Its θ is taken to be 1 at half the density of water at rest. */
function study(steps: number) {
  const thetas = [1.1, 1, 0.9, 0.8, 0.7];
  return [2, 1.5, 1].flatMap((radius) =>
    [0.5, 1, 1.5].flatMap((gamma) => {
      const runs = volumesOf(
        { radius, gamma, evening: 0, flipShare: 1 },
        steps,
        thetas.map((theta) => theta / 2),
      );
      return runs.map((volumes, index) => ({ radius, gamma, threshold: thetas[index], ...swingOf(volumes) }));
    }),
  );
}

export async function run(_device, { steps, sweep }) {
  const [volumes] = volumesOf(USUAL, steps);
  const { max, min, swing } = swingOf(volumes);
  const figures = {
    ...collapse(),
    volumeSwing: swing,
    largestVolume: max,
    smallestVolume: min,
    steps,
    sweep: sweep && study(steps),
  };
  return { figures, material: volumes };
}

export function illustrate({ T, Z }, volumes) {
  return {
    'dam-break-front.svg': plot(
      { title: 'Dam break: the front', x: `T, with the gate's ${GATE_DELAY} added to ours`, y: 'Z' },
      [
        { name: 'Enryu', points: T.map((time, index) => [time + GATE_DELAY, Z[index]]) },
        { name: 'Martin and Moyce 1952', points: MARTIN_MOYCE, marks: true },
      ],
    ),
    'dam-break-volume.svg': plot({ title: 'Dam break: volume over its first', x: 'step', y: 'V / V₀' }, [
      { name: 'Enryu', points: volumes.map((volume, step) => [step, volume]) },
    ]),
  };
}
