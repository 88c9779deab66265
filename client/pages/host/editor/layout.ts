import { firstWhere } from '../../../../shared/math/search.ts';
import type { Cue, Position, Show } from '../../../../shared/show/show.ts';
import { lanesOf } from './draft.ts';

/** Pixels: the lanes' names, the room before second 0, the ruler, the music, a lane, and a cue's mark. */
export const GUTTER = 92;
export const LEAD = 28;
export const RULER = 24;
export const HEAD = RULER + 52;
export const LANE = 36;
export const MARK = 9;

/** Pixels within which a cue is drawn to a marker. */
const SNAP = 9;

export interface Point {
  readonly x: number;
  readonly y: number;
}

/** Where things are in the visible part of the timeline. */
export class Layout {
  readonly show: Show;
  readonly lanes: readonly Position[];
  readonly pixelsPerSecond: number;
  readonly #scroll: Point;
  readonly #indexes: ReadonlyMap<string, number>;

  constructor(show: Show, pixelsPerSecond: number, scroll: Point) {
    this.show = show;
    this.pixelsPerSecond = pixelsPerSecond;
    this.#scroll = scroll;
    this.lanes = [...lanesOf(show).values()];
    this.#indexes = new Map([...lanesOf(show).keys()].map((key, index) => [key, index]));
  }

  xOf(time: number): number {
    return GUTTER + LEAD + time * this.pixelsPerSecond - this.#scroll.x;
  }

  timeAt(x: number): number {
    return (x - this.xOf(0)) / this.pixelsPerSecond;
  }

  /** Of the middle of a lane. */
  yOf(lane: number): number {
    return HEAD + (lane + 0.5) * LANE - this.#scroll.y;
  }

  laneAt(y: number): number {
    return Math.round((y - this.yOf(0)) / LANE);
  }

  pointOf({ time, position }: Cue): Point {
    return { x: this.xOf(time), y: this.yOf(this.#indexes.get(position.join())!) };
  }

  /** Those that burst between two x. */
  cuesBetween(left: number, right: number): readonly Cue[] {
    const { cues } = this.show;
    return cues.slice(...[left, right].map((x) => firstWhere(cues, ({ time }) => time >= this.timeAt(x))));
  }

  /** Those whose marks touch the rectangle between two corners. */
  cuesIn(a: Point, b: Point): Cue[] {
    return this.cuesBetween(Math.min(a.x, b.x) - MARK, Math.max(a.x, b.x) + MARK).filter((cue) => {
      const { y } = this.pointOf(cue);
      return y + MARK >= Math.min(a.y, b.y) && y - MARK <= Math.max(a.y, b.y);
    });
  }

  /** To a marker close by, if `toMarkers`, and else to a tenth of a second. */
  snap(time: number, toMarkers: boolean): number {
    const near = this.show.markers.filter(
      (marker) => toMarkers && Math.abs(marker - time) * this.pixelsPerSecond <= SNAP,
    );
    return (
      near.toSorted((a, b) => Math.abs(a - time) - Math.abs(b - time))[0] ??
      Math.max(0, Math.round(10 * time) / 10)
    );
  }
}
