import { clamp } from '../../../../shared/math/scalar.ts';
import { firstWhere } from '../../../../shared/math/search.ts';
import type { Cue, Position, Show } from '../../../../shared/show/show.ts';
import { lanesOf } from './draft.ts';

/** Pixels: the lanes' names, the room before second 0, the ruler, the music, and a cue's mark at its largest. */
export const GUTTER = 84;
export const LEAD = 20;
export const RULER = 20;
export const HEAD = RULER + 32;
export const MARK = 9;

/** Pixels above the first lane and below the last. */
const MARGIN = 4;

/** Pixels within which a cue is drawn to a marker. */
const SNAP = 9;

export interface Point {
  readonly x: number;
  readonly y: number;
}

/** Where things are in the visible part of the timeline. The lanes share its height, however many there are. */
export class Layout {
  readonly show: Show;
  readonly lanes: readonly Position[];
  readonly pixelsPerSecond: number;
  readonly laneHeight: number;
  /** Pixels from a cue's point within which a press takes it. */
  readonly reach: number;
  readonly #scrolled: number;
  readonly #indexes: ReadonlyMap<string, number>;

  constructor(show: Show, pixelsPerSecond: number, scrolled: number, height: number) {
    this.show = show;
    this.pixelsPerSecond = pixelsPerSecond;
    this.#scrolled = scrolled;
    this.lanes = [...lanesOf(show).values()];
    this.laneHeight = (height - HEAD - 2 * MARGIN) / this.lanes.length;
    this.reach = clamp(this.laneHeight / 2, MARK - 3, MARK);
    this.#indexes = new Map([...lanesOf(show).keys()].map((key, index) => [key, index]));
  }

  xOf(time: number): number {
    return GUTTER + LEAD + time * this.pixelsPerSecond - this.#scrolled;
  }

  timeAt(x: number): number {
    return (x - this.xOf(0)) / this.pixelsPerSecond;
  }

  /** Of the middle of a lane. */
  yOf(lane: number): number {
    return HEAD + MARGIN + (lane + 0.5) * this.laneHeight;
  }

  laneAt(y: number): number {
    return Math.round((y - this.yOf(0)) / this.laneHeight);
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
    const { reach } = this;
    return this.cuesBetween(Math.min(a.x, b.x) - reach, Math.max(a.x, b.x) + reach).filter((cue) => {
      const { y } = this.pointOf(cue);
      return y + reach >= Math.min(a.y, b.y) && y - reach <= Math.max(a.y, b.y);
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
