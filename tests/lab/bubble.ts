import { HALF_WIDTH, heaviside } from '../../client/stalls/ramune/level-set.ts';
import { EAST, NORTH, NORTH_EAST } from '../../client/stalls/ramune/mesh.ts';
import { TwoPhaseFlow, circle } from '../../client/stalls/ramune/two-phase-flow.ts';
import { plot } from './plots.ts';

/** Case 1 of Hysing et al. 2009, and what their code TP2D gave for it. */
const CASE_1 = { densities: [1000, 100], viscosities: [10, 1], surfaceTension: 24.5, gravity: 0.98 };
const END = 3;
export const HYSING = { maxRiseVelocity: 0.2417, centreAtT3: 1.0813, minCircularity: 0.9013 };

/** A tenth of the vessel's width across. */
const SMALL_RADIUS = 0.05;

/** The pieces of the zero contour, by marching squares between the centres of the finest cells. */
function outlineOf({ mesh, distance: { value }, finest }) {
  const pieces = [];
  for (let leaf = 0; leaf < mesh.leaves; leaf++) {
    if (Math.abs(value[leaf]) > 3 * finest) continue;
    const corners = [leaf, ...[EAST, NORTH_EAST, NORTH].map((side) => mesh.around[8 * leaf + side])];
    const places = [
      [0, 0],
      [1, 0],
      [1, 1],
      [0, 1],
    ];
    const crossings = corners.flatMap((corner, index) => {
      const next = (index + 1) % 4;
      const [from, to] = [value[corner], value[corners[next]]];
      const along = (axis) =>
        places[index][axis] + (from / (from - to)) * (places[next][axis] - places[index][axis]);
      return from < 0 === to < 0
        ? []
        : [[mesh.x[leaf] + finest * along(0), mesh.y[leaf] + finest * along(1)]];
    });
    if (crossings.length > 0) pieces.push(crossings);
  }
  return pieces;
}

/** Area, height of the centre, rise velocity and circularity of all the gas. */
export function measure(flow) {
  const { mesh, distance, velocity, finest } = flow;
  let [area, height, speed] = [0, 0, 0];
  for (let leaf = 0; leaf < mesh.leaves; leaf++) {
    const gas = mesh.size[leaf] ** 2 * (1 - heaviside(distance.value[leaf], HALF_WIDTH * finest));
    area += gas;
    height += gas * mesh.y[leaf];
    speed += gas * velocity[1].value[leaf];
  }
  const perimeter = outlineOf(flow).reduce(
    (sum, [[x, y], [toX, toY]]) => sum + Math.hypot(toX - x, toY - y),
    0,
  );
  return {
    time: flow.time,
    area,
    centre: height / area,
    speed: speed / area,
    circularity: (2 * Math.sqrt(Math.PI * area)) / perimeter,
  };
}

/** Areas are not restored here, so that `areaChange` is the scheme's own. */
export async function run(_device, { finest }) {
  const settings = { levels: [finest - 2, finest], keepsAreas: false };
  const flow = new TwoPhaseFlow(CASE_1, settings, circle(0.5, 0.5, 0.25));
  const history = [measure(flow)];
  let [steps, mostCells] = [0, 0];
  while (flow.time < END - 1e-9) {
    flow.step(END - flow.time);
    mostCells = Math.max(mostCells, flow.mesh.leaves);
    if (++steps % 4 === 0 || flow.time > END - 1e-9) history.push(measure(flow));
  }

  const small = new TwoPhaseFlow(CASE_1, settings, circle(0.5, 0.5, SMALL_RADIUS));
  let smallCells = 0;
  for (; small.time < 0.2; small.step()) smallCells = Math.max(smallCells, small.mesh.leaves);

  const uniformCells = 4 ** finest / 2;
  const changes = history.map(({ area }) => Math.abs(area / history[0].area - 1));
  const figures = {
    maxRiseVelocity: Math.max(...history.map(({ speed }) => speed)),
    centreAtT3: history.at(-1).centre,
    minCircularity: Math.min(...history.map(({ circularity }) => circularity)),
    areaChange: Math.max(...changes),
    cellsSaved: uniformCells / smallCells,
    levels: settings.levels,
    steps,
    mostCells,
    uniformCells,
  };
  return { figures, material: { history, outline: outlineOf(flow) } };
}

export function illustrate(_figures, { history, outline }) {
  const against = (name, key, mark) =>
    plot({ title: `Rising bubble: ${name}`, x: 't', y: name }, [
      { name: 'Enryu', points: history.map((moment) => [moment.time, moment[key]]) },
      { name: 'Hysing et al. 2009', points: [mark], marks: true },
    ]);
  return {
    'bubble-velocity.svg': against('rise velocity', 'speed', [0.9213, HYSING.maxRiseVelocity]),
    'bubble-circularity.svg': against('circularity', 'circularity', [1.9041, HYSING.minCircularity]),
    'bubble-outline.svg': plot({ title: 'Rising bubble at t = 3', x: 'x', y: 'y' }, [
      { name: 'Enryu', points: outline.map(([point]) => point), marks: true },
    ]),
  };
}
