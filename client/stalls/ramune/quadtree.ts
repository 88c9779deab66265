export const NONE = -1;

/** The bits of a lineage that say left or right, and lower or upper. */
const X_BITS = 0x5555;
const Y_BITS = 0xaaaa;

/**
 * Cells over a square, whose root is level 0. Each knows its lineage: two bits for each generation, the root's child
 * highest. A neighbour's lineage is then a sum, and the way to it a short climb and descent (Ueda, Fujisawa and
 * Miura, section 2.2). It has eight levels at most.
 */
export class Quadtree {
  count = 0;
  readonly level: Uint8Array;
  readonly lineage: Uint16Array;
  /** Among the cells of its level. */
  readonly column: Uint16Array;
  readonly row: Uint16Array;
  readonly parent: Int32Array;
  /** Its four children lie together: lower left, lower right, upper left, upper right. */
  readonly firstChild: Int32Array;

  constructor(capacity: number) {
    this.level = new Uint8Array(capacity);
    [this.lineage, this.column, this.row] = Array.from({ length: 3 }, () => new Uint16Array(capacity));
    [this.parent, this.firstChild] = Array.from({ length: 2 }, () => new Int32Array(capacity));
    this.clear();
  }

  clear(): void {
    this.count = 1;
    this.parent[0] = this.firstChild[0] = NONE;
  }

  /** Coarser neighbours are split first, so that no two leaves that share a side differ by more than a level. */
  split(cell: number): void {
    const level = this.level[cell];
    const [outX, outY] = [2 * (this.lineage[cell] & 1) - 1, (this.lineage[cell] & 2) - 1];
    for (const other of [this.neighbour(cell, outX, 0), this.neighbour(cell, 0, outY)])
      if (other !== NONE && this.level[other] < level) this.split(other);

    this.firstChild[cell] = this.count;
    for (let birth = 0; birth < 4; birth++) {
      const child = this.count++;
      this.level[child] = level + 1;
      this.lineage[child] = 4 * this.lineage[cell] + birth;
      this.column[child] = 2 * this.column[cell] + (birth & 1);
      this.row[child] = 2 * this.row[cell] + (birth >> 1);
      this.parent[child] = cell;
      this.firstChild[child] = NONE;
    }
  }

  /** The cell of the same level one step away, or the leaf that covers its place. `NONE` beyond the square. */
  neighbour(cell: number, right: number, up: number): number {
    const level = this.level[cell];
    if ((this.column[cell] + right) >>> level !== 0 || (this.row[cell] + up) >>> level !== 0) return NONE;

    const own = this.lineage[cell];
    const wanted = stepped(own, X_BITS, right) | stepped(own, Y_BITS, up);
    let ancestor = cell;
    for (let differing = own ^ wanted; differing !== 0; differing >>= 2) ancestor = this.parent[ancestor];
    return this.descend(ancestor, level, wanted);
  }

  /** From an ancestor to the cell of this level and lineage, or as far toward it as the tree goes. */
  descend(from: number, level: number, lineage: number): number {
    let cell = from;
    for (let left = level - this.level[from] - 1; left >= 0 && this.firstChild[cell] !== NONE; left--)
      cell = this.firstChild[cell] + ((lineage >> (2 * left)) & 3);
    return cell;
  }
}

/** Adds −1, 0 or 1 to the number that lies in every other bit. The bits between pass the carry on. */
function stepped(lineage: number, bits: number, step: number): number {
  return ((step > 0 ? lineage | ~bits : lineage & bits) + step) & bits;
}
