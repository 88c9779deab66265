import { clamp } from '../../../shared/math/scalar.ts';
import { type Vec3, lerp, subtract, vec3 } from '../../../shared/math/vector.ts';
import type { SkyView } from '../../../shared/sky/view.ts';
import { type Bang, bangsOf, expectedCenter, liftOf } from '../path/bangs.ts';
import { BANG_TEMPERATURE } from '../path/thermal.ts';
import type { LocalBox } from './flow.ts';
import type { Placement } from './grid-batch.ts';
import type { GridShape } from './grid-shape.ts';
import { GustGrid, type Push } from './gust-grid.ts';
import { MovingGrid } from './moving-grid.ts';
import { type Stride, canopyOf, jetOf, strideOf } from './stirring.ts';

export interface LocalSettings extends GridShape {
  /** At most 255. Canisters come first, then a fan's gusts, then the largest bangs. What gets none is in the global flow alone. */
  readonly count: number;
  /** ε, per second. */
  readonly confinement: number;
  /** The canopy is an obstacle. The grid must then be tall enough to hold it as well as the payload. */
  readonly canopies: boolean;
}

interface Held {
  readonly slot: number;
  readonly grid: MovingGrid;
}

/** A bang's grid is this many of its radii wide. Its air mixes with what it draws in, and hardly cools otherwise. */
const THERMAL = { width: 5.6, cooling: 0.02, confinementShare: 0.2 } as const;

/** The most grids that bangs take at once, as a share of all. */
const BANGS_SHARE = 0.5;

/** The most grids that a fan takes at once. */
const MOST_GUST_GRIDS = 3;

/** Share of the vorticity confinement that a gust's grid has. */
const GUST_CONFINEMENT = 0.3;

/** Seconds. A grid trails its payload a little, because the smoke is behind it. */
const LAG = 0.25;

/** Metres of grid kept around the payload, at the least. */
const PAYLOAD_MARGIN = 1.25;

/** Metres by which a grid with a canopy is raised, to hold the wake above it. */
const WAKE_ROOM = 1.5;

/** Gives each burning dragon, each rising bang and a fan's gusts a local grid, and keeps it there. */
export class LocalGrids {
  /** In the order of the last placements: bangs first, so that a dragon's finer flow prevails over theirs. Gusts add to both. */
  boxes: LocalBox[] = [];
  readonly #settings: LocalSettings;
  readonly #dragons = new Map<number, Held>();
  readonly #bangs = new Map<Bang, Held>();
  readonly #gusts = new Map<GustGrid, Held>();
  readonly #free: number[];
  #time: number | undefined;

  constructor(settings: LocalSettings) {
    this.#settings = settings;
    this.#free = Array.from({ length: settings.count }, (_, index) => settings.count - 1 - index);
  }

  follow(sky: SkyView, time: number, dt: number, anchor: Vec3, pushes: readonly Push[]): Placement[] {
    const strides = sky.dragons.flatMap((dragon) => strideOf(dragon, sky.wind, time, dt) ?? []);
    const burning = new Set(strides.map(({ dragon }) => dragon.id));
    for (const id of this.#dragons.keys()) if (!burning.has(id)) this.#release(this.#dragons, id);
    for (const bang of this.#bangs.keys()) if (liftOf(bang, time) === 0) this.#release(this.#bangs, bang);
    for (const gust of this.#gusts.keys()) if (gust.weightAt(time) === 0) this.#release(this.#gusts, gust);

    for (const id of burning) if (!this.#dragons.has(id)) this.#assignDragon(id);
    for (const push of pushes) this.#assignPush(push);
    const span = { from: this.#time ?? time - dt, to: (this.#time = time) };
    for (const bang of sky.shells.flatMap((shell) => bangsOf(shell, sky.wind, span))) this.#assignBang(bang);

    this.boxes = [];
    const place = (
      { slot, grid }: Held,
      center: Vec3,
      holds?: Pick<LocalBox, 'bangId' | 'isFanned'>,
    ): Placement => {
      const move = grid.moveTo(center);
      const { box, cellSize } = grid;
      this.boxes.push({ ...box, cellSize, ...holds });
      return { ...move, slot, cellSize, origin: subtract(vec3(), box.low, anchor) };
    };

    const ofBangs = [...this.#bangs].map(([bang, held]): Placement => {
      const placement = place(held, expectedCenter(bang, sky.wind, time), { bangId: bang.id });
      const heat = {
        bangCenter: subtract(vec3(), bang.center, anchor),
        bangRadius: bang.radius,
        bangTemperature: BANG_TEMPERATURE,
      };
      const { cooling, confinementShare } = THERMAL;
      const weight = liftOf(bang, time);
      return { ...placement, cooling, confinementShare, weight, bang: placement.fresh ? heat : undefined };
    });

    const ofDragons = strides.flatMap((stride) => {
      const held = this.#dragons.get(stride.dragon.id);
      if (!held) return [];
      return {
        ...place(held, this.#centerFor(stride)),
        jet: jetOf(stride, anchor, this.#settings.cellSize),
        canopy: this.#settings.canopies ? canopyOf(stride, anchor) : undefined,
      };
    });

    const ofGusts = [...this.#gusts.keys()].map((gust): Placement => {
      const stirred = { jet: gust.jetAt(time, anchor), weight: gust.weightAt(time) };
      return {
        ...place(gust, gust.center, { isFanned: true }),
        ...stirred,
        confinementShare: GUST_CONFINEMENT,
        superposed: 1,
      };
    });
    return [...ofBangs, ...ofDragons, ...ofGusts];
  }

  #release<Key>(holders: Map<Key, Held>, key: Key): void {
    this.#free.push(holders.get(key)!.slot);
    holders.delete(key);
  }

  /** The oldest bang that is no larger than this gives up its grid. */
  #evictBang(radius: number): void {
    const bang = [...this.#bangs.keys()].find((other) => other.radius <= radius);
    if (bang) this.#release(this.#bangs, bang);
  }

  #assignDragon(id: number): void {
    if (this.#free.length === 0) this.#evictBang(Infinity);
    const slot = this.#free.pop();
    if (slot !== undefined) this.#dragons.set(id, { slot, grid: new MovingGrid(this.#settings) });
  }

  /** If it fits in no grid of an earlier gust and the fan has all its grids, the one that was pushed longest ago goes. */
  #assignPush(push: Push): void {
    const grids = [...this.#gusts.keys()].toSorted((a, b) => b.pushedAt - a.pushedAt);
    if (grids.some((grid) => grid.take(push))) return;
    if (grids.length === MOST_GUST_GRIDS) this.#release(this.#gusts, grids.at(-1)!);
    if (this.#free.length === 0) this.#evictBang(Infinity);
    const slot = this.#free.pop();
    if (slot === undefined) return;
    const grid = new GustGrid(slot, this.#settings, push);
    this.#gusts.set(grid, grid);
  }

  #assignBang(bang: Bang): void {
    const { cells, count } = this.#settings;
    const hasRoom = (): boolean => this.#free.length > 0 && this.#bangs.size < BANGS_SHARE * count;
    if (!hasRoom()) this.#evictBang(bang.radius);
    if (!hasRoom()) return;
    const grid = new MovingGrid({ cells, cellSize: (THERMAL.width * bang.radius) / cells.x });
    this.#bangs.set(bang, { slot: this.#free.pop()!, grid });
  }

  #centerFor({ from, to, seconds }: Stride): Vec3 {
    const { cells, cellSize, canopies } = this.#settings;
    const center = lerp(vec3(), to.payload, from.payload, LAG / seconds);
    if (canopies) {
      lerp(center, center, to.canopy, 0.5);
      center.y += WAKE_ROOM;
    }

    for (const axis of ['x', 'y', 'z'] as const) {
      const reach = Math.max(0, (cells[axis] * cellSize) / 2 - PAYLOAD_MARGIN);
      center[axis] = clamp(center[axis], to.payload[axis] - reach, to.payload[axis] + reach);
    }
    return center;
  }
}
