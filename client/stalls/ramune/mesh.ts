import { NONE, Quadtree } from './quadtree.ts';

/** The vessel is the left half of the tree's square. */
export const WIDTH = 1;
export const HEIGHT = 2;

/** A leaf's neighbours, in the order of `around`. */
export const [WEST, EAST, SOUTH, NORTH, SOUTH_WEST, SOUTH_EAST, NORTH_WEST, NORTH_EAST] = [
  0, 1, 2, 3, 4, 5, 6, 7,
];
const RIGHT = [-1, 1, 0, 0, -1, 1, -1, 1];
const UP = [0, 0, -1, 1, -1, -1, 1, 1];

/** What a quantity is multiplied by in the mirror of a side wall, and in that of the floor or the lid. */
export type Parity = readonly [sides: number, ends: number];

/** A quantity as CIP carries it: in each slot a value and its slopes. */
export interface Profile {
  readonly value: Float64Array;
  readonly slopeX: Float64Array;
  readonly slopeY: Float64Array;
  readonly parity: Parity;
}

export const sizeAt = (level: number): number => HEIGHT / (1 << level);

/**
 * A quadtree laid out for stencils. Values lie in slots: first the leaves, then the parents, then ghosts for the
 * places that a coarser leaf or a wall covers. So every leaf has eight neighbours of its own size.
 */
export class Mesh {
  readonly capacity: number;
  readonly tree: Quadtree;
  leaves = 0;
  /** By the tree's cell. */
  readonly slotOf: Int32Array;
  /** By leaf. */
  readonly cellOf: Int32Array;
  readonly size: Float64Array;
  readonly x: Float64Array;
  readonly y: Float64Array;
  readonly around: Int32Array;

  /** Four slots for each face: two leaves on its low side and two on its high. A side with one has it twice. */
  readonly faceCells: Int32Array;
  /** 0 where a face looks along x, 1 along y. */
  readonly faceAxis: Uint8Array;
  faces = 0;

  #parents = 0;
  #slots = 0;
  /** For a ghost: the slot that it copies, how far from that one's centre it is, and 1 or 2 if it mirrors in x or y. */
  readonly #source: Int32Array;
  readonly #offsetX: Float64Array;
  readonly #offsetY: Float64Array;
  readonly #mirror: Uint8Array;

  constructor(finestLevel: number) {
    // Enough for the finest cells everywhere, or for a chequer of two levels with all its ghosts.
    const capacity = (this.capacity = 2 * 4 ** finestLevel);
    const leaves = 4 ** finestLevel / 2;
    this.tree = new Quadtree(capacity);
    [this.slotOf, this.cellOf, this.#source] = Array.from({ length: 3 }, () => new Int32Array(capacity));
    [this.size, this.x, this.y] = Array.from({ length: 3 }, () => new Float64Array(leaves));
    [this.#offsetX, this.#offsetY] = Array.from({ length: 2 }, () => new Float64Array(capacity));
    [this.around, this.faceCells] = Array.from({ length: 2 }, () => new Int32Array(8 * leaves));
    this.faceAxis = new Uint8Array(2 * leaves);
    this.#mirror = new Uint8Array(capacity);
  }

  createProfile(parity: Parity): Profile {
    const [value, slopeX, slopeY] = Array.from({ length: 3 }, () => new Float64Array(this.capacity));
    return { value, slopeX, slopeY, parity };
  }

  /** Grows the tree afresh. `wantsSplit` is asked of each of the vessel's cells, the coarser first. */
  build(wantsSplit: (cell: number) => boolean): void {
    const { tree } = this;
    tree.clear();
    tree.split(0);
    for (let cell = 1; cell < tree.count; cell++)
      if (tree.firstChild[cell] === NONE && this.#isInside(cell) && wantsSplit(cell)) tree.split(cell);

    this.leaves = 0;
    const parents: number[] = [];
    for (const half of [0, 2]) this.#list(tree.firstChild[0] + half, parents);
    this.#slots = this.leaves;
    for (const cell of parents) this.cellOf[(this.slotOf[cell] = this.#slots++)] = cell;
    this.#parents = this.#slots;

    this.faces = 0;
    for (let leaf = 0; leaf < this.leaves; leaf++) this.#surround(leaf);
  }

  /** Fills the slots beyond the leaves. With no slopes, a ghost takes a coarser leaf's value as it is. */
  spread(value: Float64Array, [sides, ends]: Parity, slopeX?: Float64Array, slopeY?: Float64Array): void {
    const { slotOf, cellOf } = this;
    const { firstChild } = this.tree;
    for (let slot = this.leaves; slot < this.#parents; slot++) {
      const child = firstChild[cellOf[slot]];
      value[slot] =
        (value[slotOf[child]] +
          value[slotOf[child + 1]] +
          value[slotOf[child + 2]] +
          value[slotOf[child + 3]]) /
        4;
    }

    for (let slot = this.#parents; slot < this.#slots; slot++) {
      const source = this.#source[slot];
      const mirror = this.#mirror[slot];
      if (mirror !== 0) value[slot] = (mirror === 1 ? sides : ends) * value[source];
      else if (!slopeX) value[slot] = value[source];
      else
        value[slot] =
          value[source] + slopeX[source] * this.#offsetX[slot] + slopeY![source] * this.#offsetY[slot];
    }
  }

  spreadProfile({ value, slopeX, slopeY, parity }: Profile): void {
    this.spread(slopeX, [-parity[0], parity[1]]);
    this.spread(slopeY, [parity[0], -parity[1]]);
    this.spread(value, parity, slopeX, slopeY);
  }

  #isInside(cell: number): boolean {
    return this.tree.column[cell] * sizeAt(this.tree.level[cell]) < WIDTH;
  }

  /** Parents come after their children, in which order they can be averaged. */
  #list(cell: number, parents: number[]): void {
    const { tree } = this;
    if (tree.firstChild[cell] !== NONE) {
      for (let birth = 0; birth < 4; birth++) this.#list(tree.firstChild[cell] + birth, parents);
      parents.push(cell);
      return;
    }
    const leaf = (this.slotOf[cell] = this.leaves++);
    const size = (this.size[leaf] = sizeAt(tree.level[cell]));
    this.cellOf[leaf] = cell;
    this.x[leaf] = (tree.column[cell] + 0.5) * size;
    this.y[leaf] = (tree.row[cell] + 0.5) * size;
  }

  #surround(leaf: number): void {
    const { tree, around, slotOf } = this;
    const cell = this.cellOf[leaf];
    for (let side = 0; side < 8; side++) {
      const x = this.x[leaf] + RIGHT[side] * this.size[leaf];
      const y = this.y[leaf] + UP[side] * this.size[leaf];
      const isBeside = x < 0 || x > WIDTH;
      if (isBeside || y < 0 || y > HEIGHT) {
        // A corner mirrors the neighbour that lies along the wall.
        const along = isBeside ? SOUTH + Number(UP[side] > 0) : Number(RIGHT[side] > 0);
        around[8 * leaf + side] = this.#addGhost(
          side < SOUTH_WEST ? leaf : around[8 * leaf + along],
          isBeside ? 1 : 2,
          x,
          y,
        );
        continue;
      }

      const other = tree.neighbour(cell, RIGHT[side], UP[side]);
      const isCoarser = tree.level[other] < tree.level[cell];
      around[8 * leaf + side] = isCoarser ? this.#addGhost(slotOf[other], 0, x, y) : slotOf[other];
      if (!isCoarser && side < SOUTH_WEST) this.#addFace(leaf, side, other);
    }
  }

  #addGhost(source: number, mirror: number, x: number, y: number): number {
    const slot = this.#slots++;
    this.#source[slot] = source;
    this.#mirror[slot] = mirror;
    if (mirror === 0) {
      this.#offsetX[slot] = x - this.x[source];
      this.#offsetY[slot] = y - this.y[source];
    }
    return slot;
  }

  /** A face between two levels is the coarser leaf's whole side. One between equals is listed by the lower. */
  #addFace(leaf: number, side: number, other: number): void {
    const [axis, isHigh] = [side >> 1, side & 1];
    const child = this.tree.firstChild[other];
    if (child === NONE && !isHigh) return;

    const nearest = child + (isHigh ? 0 : 1 << axis);
    const at = 4 * this.faces;
    this.faceAxis[this.faces++] = axis;
    this.faceCells[at + 2 - 2 * isHigh] = this.faceCells[at + 3 - 2 * isHigh] = leaf;
    this.faceCells[at + 2 * isHigh] = this.slotOf[child === NONE ? other : nearest];
    this.faceCells[at + 2 * isHigh + 1] = this.slotOf[child === NONE ? other : nearest + (2 >> axis)];
  }
}
