import type { Contour } from './outlines.ts';

export interface Pixel {
  readonly x: number;
  readonly y: number;
}

/** Pixels along each side of an em, and of the bitmap, which leaves room for descenders. */
export const EM_PIXELS = 128;
export const BITMAP_SIDE = 176;

/** A pixel's neighbours, clockwise from above, as offsets in the bitmap. */
const AROUND = [
  [0, -1],
  [1, -1],
  [1, 0],
  [1, 1],
  [0, 1],
  [-1, 1],
  [-1, 0],
  [-1, -1],
].map(([x, y]) => y * BITMAP_SIDE + x);

/** Pixels behind it from which a walk takes its heading. */
const HEADING_PIXELS = 6;

/** Pixels. A shorter branch is a corner of the outline, and no stroke. */
const SHORTEST_BRANCH = 5;

const pixelAt = (index: number): Pixel => ({ x: index % BITMAP_SIDE, y: Math.floor(index / BITMAP_SIDE) });

/** The middle lines of a glyph's strokes, as chains of pixels, with y down. */
export function skeletonOf(contours: readonly Contour[]): Pixel[][] {
  const bitmap = fill(contours);
  return trace(bitmap, thin(bitmap)).map((chain) => chain.map(pixelAt));
}

/** By the non-zero rule, since strokes overlap. The bitmap's edge stays empty. */
function fill(contours: readonly Contour[]): Uint8Array {
  const crossings = Array.from({ length: BITMAP_SIDE }, () => [] as { x: number; turn: number }[]);
  for (const contour of contours) {
    const points = contour.map(([x, y]) => [
      BITMAP_SIDE / 2 + EM_PIXELS * x,
      BITMAP_SIDE / 2 - EM_PIXELS * y,
    ]);
    for (const [index, [x, y]] of points.entries()) {
      const [toX, toY] = points[(index + 1) % points.length];
      const last = Math.min(Math.max(y, toY), BITMAP_SIDE - 1);
      for (let row = Math.max(1, Math.ceil(Math.min(y, toY))); row < last; row++)
        crossings[row].push({ x: x + ((toX - x) * (row - y)) / (toY - y), turn: Math.sign(toY - y) });
    }
  }

  const bitmap = new Uint8Array(BITMAP_SIDE ** 2);
  for (const [row, unsorted] of crossings.entries()) {
    const sorted = unsorted.toSorted((a, b) => a.x - b.x);
    const indexOf = (x: number) => row * BITMAP_SIDE + Math.min(BITMAP_SIDE - 1, Math.max(1, Math.ceil(x)));
    let winding = 0;
    for (const [index, { x, turn }] of sorted.entries())
      if ((winding += turn) !== 0) bitmap.fill(1, indexOf(x), indexOf(sorted[index + 1].x));
  }
  return bitmap;
}

/** Wears the bitmap down to lines one pixel wide (Guo and Hall 1989, algorithm A1). Gives the pixels that are left. */
function thin(bitmap: Uint8Array): number[] {
  let inked: number[] = [];
  for (let index = 0; index < bitmap.length; index++) if (bitmap[index]) inked.push(index);

  function isSpare(index: number, pass: number): boolean {
    const [n, ne, e, se, s, sw, w, nw] = AROUND.map((offset) => bitmap[index + offset]);
    const groups = (~n & (ne | e)) + (~e & (se | s)) + (~s & (sw | w)) + (~w & (nw | n));
    const sides = Math.min(
      (nw | n) + (ne | e) + (se | s) + (sw | w),
      (n | ne) + (e | se) + (s | sw) + (w | nw),
    );
    const isKept = pass % 2 === 0 ? (s | sw | (nw ^ 1)) & w : (n | ne | (se ^ 1)) & e;
    return groups === 1 && sides >= 2 && sides <= 3 && !isKept;
  }

  for (let pass = 0, idle = 0; idle < 2; pass++) {
    const spare = inked.filter((index) => isSpare(index, pass));
    for (const index of spare) bitmap[index] = 0;
    inked = inked.filter((index) => bitmap[index]);
    idle = spare.length > 0 ? 0 : idle + 1;
  }
  return inked;
}

function straightest(chain: readonly number[], choices: readonly number[]): number {
  const [behind, here] = [chain.at(-HEADING_PIXELS) ?? chain[0], chain.at(-1)!].map(pixelAt);
  const alignment = (index: number) => {
    const { x, y } = pixelAt(index);
    const along = (x - here.x) * (here.x - behind.x) + (y - here.y) * (here.y - behind.y);
    return along / Math.hypot(x - here.x, y - here.y);
  };
  return choices.reduce((best, index) => (alignment(index) > alignment(best) ? index : best));
}

/** Walks from each free end, as straight on as it can, and then round whatever loops are left. */
function trace(bitmap: Uint8Array, inked: readonly number[]): number[][] {
  const left = new Set(inked);
  const neighbours = (index: number) => AROUND.map((offset) => index + offset).filter((at) => bitmap[at]);
  const onward = (index: number) => neighbours(index).filter((at) => left.has(at));

  const chains: number[][] = [];
  while (left.size > 0) {
    const rest = [...left];
    const start =
      rest.find((index) => neighbours(index).length <= 1) ??
      rest.find((index) => onward(index).length <= 1) ??
      rest[0];
    const chain = [start];
    left.delete(start);
    for (let choices = onward(start); choices.length > 0; choices = onward(chain.at(-1)!)) {
      chain.push(straightest(chain, choices));
      left.delete(chain.at(-1)!);
    }
    const isAlone = chain.every((index) => neighbours(index).every((at) => chain.includes(at)));
    if (chain.length >= SHORTEST_BRANCH || isAlone) chains.push(chain);
  }
  return chains;
}
