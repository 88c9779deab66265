import { BrickTable, NO_BRICK, brickKey } from '../../smoke/bricks/brick-table.ts';
import {
  BRICK,
  LIVELY_PAGE,
  ROW_BRICKS,
  type SmokeUpdate,
  levelOf,
  occupiedPlanes,
  rowsFor,
} from '../../smoke/output/pages.ts';

/** A row of an update, and the row of the atlas that takes it. */
export interface RowMove {
  readonly page: number;
  readonly from: number;
  readonly to: number;
}

/** For a moment a brick can be in two pages, and each page ends in a row that is partly empty. */
const SPARE_SHARE = 0.3;
const SPARE_ROWS = 16;

export const BOX_NUMBERS = 6;

/** Which brick lies in which slot of the atlas, and which of them there is something to draw of. */
export class BrickIndex {
  readonly rows: number;
  /** As in `SmokeUpdate`, by slot. */
  readonly bricks: Int32Array<ArrayBuffer>;
  /** Slots to draw. */
  readonly drawn: Uint16Array;
  /** For each slot, the centre of the box around its smoke, then its half size. In cells of level 0. */
  readonly boxes: Float64Array;
  drawnCount = 0;

  readonly #freeRows: number[];
  readonly #lively: BrickTable;
  readonly #pages = new Map<number, number[]>();

  constructor(capacity: number) {
    this.rows = rowsFor(capacity * (1 + SPARE_SHARE)) + SPARE_ROWS;
    this.bricks = new Int32Array(4 * this.rows * ROW_BRICKS);
    this.drawn = new Uint16Array(this.rows * ROW_BRICKS);
    this.boxes = new Float64Array(BOX_NUMBERS * this.rows * ROW_BRICKS);
    this.#lively = new BrickTable(Math.max(1, capacity));
    this.#freeRows = Array.from({ length: this.rows }, (_, index) => index);
  }

  /** Whether an update can be uploaded beside the pages that it replaces, while they are still drawn. */
  hasRoomFor(update: SmokeUpdate): boolean {
    return update.pages.reduce((rows, { count }) => rows + rowsFor(count), 0) <= this.#freeRows.length;
  }

  /** Finds rows for an update, in the order of its own. Unless it `hasRoomFor` them, nothing may be drawn before `show`. */
  reserve(update: SmokeUpdate): RowMove[] {
    if (!this.hasRoomFor(update)) this.#release(update);
    this.#freeRows.sort((a, b) => a - b);

    return update.pages.flatMap(({ id, first, count }) => {
      const rows = count === 0 ? [] : this.#freeRows.splice(0, rowsFor(count));
      return rows.map((to, index) => ({ page: id, from: first / ROW_BRICKS + index, to }));
    });
  }

  /** Draws the update's pages from now on, in place of the last ones. */
  show(update: SmokeUpdate, moves: readonly RowMove[]): void {
    this.#release(update);

    const numbers = 4 * ROW_BRICKS;
    for (const { page, from, to } of moves) {
      this.#pages.get(page)!.push(to);
      this.bricks.set(update.bricks.subarray(from * numbers, (from + 1) * numbers), to * numbers);
      for (let slot = to * ROW_BRICKS; slot < (to + 1) * ROW_BRICKS; slot++) this.#fitBox(slot);
    }
    this.#listDrawn();
  }

  #release({ pages }: SmokeUpdate): void {
    for (const { id } of pages) {
      this.#freeRows.push(...(this.#pages.get(id) ?? []));
      this.#pages.set(id, []);
    }
  }

  /** As `occupiedSpan` in slices/slice.vert.glsl. */
  #fitBox(slot: number): void {
    const size = 1 << levelOf(this.bricks[4 * slot + 3]);
    for (let axis = 0; axis < 3; axis++) {
      const planes = occupiedPlanes(this.bricks[4 * slot + 3], axis);
      const low = Math.max(0.5, 31 - Math.clz32(planes & -planes) - 1.5);
      const high = Math.min(BRICK + 0.5, 31 - Math.clz32(planes) + 0.5);
      this.boxes[BOX_NUMBERS * slot + axis] =
        size * (BRICK * this.bricks[4 * slot + axis] + (low + high) / 2);
      this.boxes[BOX_NUMBERS * slot + 3 + axis] = (size * (high - low)) / 2;
    }
  }

  #listDrawn(): void {
    const { bricks } = this;
    const keyOf = (slot: number): number =>
      brickKey(bricks[4 * slot], bricks[4 * slot + 1], bricks[4 * slot + 2], levelOf(bricks[4 * slot + 3]));
    const lively = this.#lively;
    lively.clear();
    this.drawnCount = 0;

    // The lively page is the first that any update names.
    for (const [id, rows] of this.#pages) {
      for (const row of rows) {
        for (let slot = row * ROW_BRICKS; slot < (row + 1) * ROW_BRICKS; slot++) {
          if (bricks[4 * slot + 3] === 0) continue;
          if (id === LIVELY_PAGE) lively.set(keyOf(slot), slot);
          if (id === LIVELY_PAGE || lively.get(keyOf(slot)) === NO_BRICK)
            this.drawn[this.drawnCount++] = slot;
        }
      }
    }
  }
}
