import { BubbleAreas } from './bubble-areas.ts';
import { addChange, advect, settleSlopes } from './cip.ts';
import { HALF_WIDTH, curvatureAt, heaviside, reinitialise } from './level-set.ts';
import { Mesh, type Parity, type Profile, sizeAt } from './mesh.ts';
import { Projection } from './projection.ts';
import { diffuse } from './viscosity.ts';

export interface Fluids {
  /** Of the liquid, then of the gas. */
  readonly densities: readonly [number, number];
  readonly viscosities: readonly [number, number];
  readonly surfaceTension: number;
  readonly gravity: number;
}

export interface FlowSettings {
  /** Of the cells everywhere, and of those near the interface. At most 8. */
  readonly levels: readonly [number, number];
  /** See `BubbleAreas`. */
  readonly keepsAreas: boolean;
}

/** A signed distance, below zero inside the gas. */
export type Shape = (x: number, y: number) => number;

export const circle =
  (centreX: number, centreY: number, radius: number): Shape =>
  (x, y) =>
    Math.hypot(x - centreX, y - centreY) - radius;

/** The sides let the flow slip, and the floor and the lid hold it. */
const [ACROSS, UPWARD, EVEN]: Parity[] = [
  [-1, -1],
  [1, -1],
  [1, 1],
];

/** Finest cells on each side of the interface that are of the finest level. */
const BAND = 4;

/** Steps between two buildings of the tree, and the most finest cells that the flow may cross in a step. */
const REBUILD_STEPS = 4;
const COURANT = 0.35;

/** Brackbill's limit on the step is for an inviscid sheet, and this many times it has proved stable. */
const CAPILLARY_STEPS = 1.3;

/** Share by which each building draws the velocity's slopes back to its values, from which they would drift. */
const SLOPE_SETTLING = 0.05;

/** Share of a finest cell's area that a step may leave unaccounted for in any leaf, and where areas are given back. */
const TOLERANCE = { strict: 2e-5, mended: 2e-3 };

/** Liquid and gas in a closed vessel, in 2D on a quadtree, after Ueda, Fujisawa and Miura. See docs/stalls.md. */
export class TwoPhaseFlow {
  fluids: Fluids;
  time = 0;
  mesh: Mesh;
  /** The level set. */
  distance: Profile;
  velocity: readonly [Profile, Profile];
  readonly finest: number;

  readonly #projection: Projection;
  readonly #levels: FlowSettings['levels'];
  readonly #areas: BubbleAreas | undefined;
  readonly #work: readonly Float64Array[];
  readonly #mixture: Readonly<Record<'density' | 'viscosity' | 'crossed' | 'jump', Float64Array>>;
  #pressure: Profile;
  #spareMesh: Mesh;
  /** For the velocity, the level set and the pressure, in that order. */
  #spares: Profile[];
  #arrivals: Shape[];
  #steps = 0;

  constructor(fluids: Fluids, { levels, keepsAreas }: FlowSettings, gas: Shape) {
    const mesh = (this.mesh = new Mesh(levels[1]));
    const slots = () => new Float64Array(mesh.capacity);
    const profiles = () => [ACROSS, UPWARD, EVEN, EVEN].map((parity) => mesh.createProfile(parity));
    this.fluids = fluids;
    this.finest = sizeAt(levels[1]);
    this.#projection = new Projection(
      mesh.size.length,
      TOLERANCE[keepsAreas ? 'mended' : 'strict'] * this.finest ** 2,
    );
    this.#levels = levels;
    this.#areas = keepsAreas ? new BubbleAreas(mesh.size.length, this.finest) : undefined;
    this.#work = Array.from({ length: 3 }, slots);
    this.#mixture = { density: slots(), viscosity: slots(), crossed: slots(), jump: slots() };
    this.#spareMesh = new Mesh(levels[1]);
    this.#spares = profiles();

    const [u, v, distance, pressure] = profiles();
    [this.velocity, this.distance, this.#pressure] = [[u, v], distance, pressure];
    distance.value.fill(1e3);
    mesh.build(() => false);
    this.#arrivals = [gas];
    this.#rebuild();
  }

  /** It appears within a few steps. */
  addGas(shape: Shape): void {
    this.#arrivals.push(shape);
  }

  /** Takes the longest step that is stable, up to `longest`, and gives its length. */
  step(longest = Infinity): number {
    const { mesh } = this;
    const dt = Math.min(longest, this.#stableStep());
    const [u, v, distance, pressure] = this.#spares;
    const [across, upward] = this.velocity;
    advect(mesh, u, across, across.value, upward.value, dt);
    advect(mesh, v, upward, across.value, upward.value, dt);
    advect(mesh, distance, this.distance, across.value, upward.value, dt);
    this.#spares = [across, upward, this.distance, pressure];
    [this.velocity, this.distance] = [[u, v], distance];
    for (const profile of [u, v, distance]) mesh.spreadProfile(profile);

    this.#mix();
    const [changeU, changeV, rest] = this.#work;
    const changes = [changeU, changeV];
    const sweeps = this.#sweepsFor(dt);
    changes.forEach((change, axis) =>
      diffuse(mesh, [change, rest], this.velocity, axis, this.#mixture, dt, sweeps),
    );
    this.#projection.apply(
      mesh,
      this.#mixture,
      this.fluids.gravity,
      [u.value, v.value],
      changes,
      this.#pressure.value,
      dt,
    );
    changes.forEach((change, axis) => addChange(mesh, this.velocity[axis], change));

    this.time += dt;
    if (++this.#steps % REBUILD_STEPS === 0) {
      reinitialise(mesh, distance, this.#work);
      this.#areas?.restore(mesh, distance, rest);
      for (const profile of this.velocity) settleSlopes(mesh, profile, () => SLOPE_SETTLING);
      this.#rebuild();
    }
    return dt;
  }

  #stableStep(): number {
    const { densities, surfaceTension } = this.fluids;
    const [{ value: u }, { value: v }] = this.velocity;
    let fastest = 1e-9;
    for (let leaf = 0; leaf < this.mesh.leaves; leaf++)
      fastest = Math.max(fastest, Math.max(Math.abs(u[leaf]), Math.abs(v[leaf])) / this.mesh.size[leaf]);
    const capillary = Math.sqrt(
      ((densities[0] + densities[1]) * this.finest ** 3) / (4 * Math.PI * surfaceTension),
    );
    return Math.min(COURANT / fastest, CAPILLARY_STEPS * capillary);
  }

  /** Enough to leave a fiftieth of the change undone. */
  #sweepsFor(dt: number): number {
    const { densities, viscosities } = this.fluids;
    const strength =
      (4 * dt * Math.max(viscosities[0] / densities[0], viscosities[1] / densities[1])) / this.finest ** 2;
    return Math.ceil(Math.log(0.02) / (2 * Math.log(strength / (1 + strength))));
  }

  #mix(): void {
    const { mesh } = this;
    const {
      densities: [liquid, gas],
      viscosities,
      surfaceTension,
    } = this.fluids;
    const { density, viscosity, crossed, jump } = this.#mixture;
    const { value } = this.distance;
    const halfWidth = HALF_WIDTH * this.finest;

    for (let leaf = 0; leaf < mesh.leaves; leaf++) {
      const share = heaviside(value[leaf], halfWidth);
      density[leaf] = gas + share * (liquid - gas);
      viscosity[leaf] = viscosities[1] + share * (viscosities[0] - viscosities[1]);
      // Tension is shared out by density, or it would fling the gas about.
      crossed[leaf] = (share * (density[leaf] + gas)) / (liquid + gas);
      jump[leaf] =
        Math.abs(value[leaf]) < 2 * halfWidth ? surfaceTension * curvatureAt(mesh, value, leaf) : 0;
    }
    mesh.spread(viscosity, EVEN);
  }

  /** Grows a new tree around the interface, and carries everything over to it. */
  #rebuild(): void {
    const [old, mesh] = [this.mesh, this.#spareMesh];
    const { tree } = mesh;
    const [coarsest, finest] = this.#levels;
    const arrivals = this.#arrivals.splice(0);
    const profiles = [...this.velocity, this.distance, this.#pressure];
    old.spread(this.#pressure.value, EVEN);

    // Where a new cell lies in the old tree: a slot, and how far from that one's centre.
    let [slot, offsetX, offsetY, x, y] = [0, 0, 0, 0, 0];
    const locate = (cell: number) => {
      const size = sizeAt(tree.level[cell]);
      x = (tree.column[cell] + 0.5) * size;
      y = (tree.row[cell] + 0.5) * size;
      slot = old.slotOf[old.tree.descend(0, tree.level[cell], tree.lineage[cell])];
      offsetX = slot < old.leaves ? x - old.x[slot] : 0;
      offsetY = slot < old.leaves ? y - old.y[slot] : 0;
    };
    const read = ({ value, slopeX, slopeY }: Profile) =>
      value[slot] + slopeX[slot] * offsetX + slopeY[slot] * offsetY;
    const distanceHere = () =>
      arrivals.reduce((least, shape) => Math.min(least, shape(x, y)), read(this.distance));

    mesh.build((cell) => {
      const level = tree.level[cell];
      if (level < coarsest || level >= finest) return level < coarsest;
      locate(cell);
      return Math.abs(distanceHere()) < BAND * this.finest + 1.5 * sizeAt(level) - 2 * this.finest;
    });

    const [u, v, distance, pressure] = this.#spares;
    const isNew = this.#work[0];
    for (let leaf = 0; leaf < mesh.leaves; leaf++) {
      locate(mesh.cellOf[leaf]);
      for (let index = 0; index < profiles.length; index++) {
        this.#spares[index].value[leaf] = read(profiles[index]);
        this.#spares[index].slopeX[leaf] = profiles[index].slopeX[slot];
        this.#spares[index].slopeY[leaf] = profiles[index].slopeY[slot];
      }
      const here = distanceHere();
      isNew[leaf] = Number(here < distance.value[leaf]);
      distance.value[leaf] = here;
    }

    [this.mesh, this.#spareMesh, this.#spares] = [mesh, old, profiles];
    [this.velocity, this.distance, this.#pressure] = [[u, v], distance, pressure];
    for (const profile of [u, v, distance]) mesh.spreadProfile(profile);
    if (arrivals.length > 0) settleSlopes(mesh, distance, (leaf) => isNew[leaf]);
    this.#areas?.note(mesh, distance.value);
  }
}
