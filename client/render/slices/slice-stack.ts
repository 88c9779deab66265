import { dot, vec3 } from '../../../shared/math/vector.ts';
import { levelOf } from '../../smoke/output/pages.ts';
import { BOX_NUMBERS, type BrickIndex } from './brick-index.ts';
import type { HeadView, Window } from './head-view.ts';
import { CutBox, sliceArea } from './slice-area.ts';
import { BALL_NUMBERS, type SplatIndex } from './splat-index.ts';

/** In cells of level 0. Plane k lies at first + k · spacing. */
export interface Planes {
  readonly first: number;
  readonly spacing: number;
  /** Planes to a slab, for each level. */
  readonly strides: readonly number[];
}

/** Entries in a row of the list's texture. */
export const SLICES_ACROSS = 1024;

/** Stands for the plane in the entry of a splat. */
export const SPLAT = 0xffff;

const MOST_PLANES = 16_384;
const LONGEST_STRIDE = 64;

/** What one frame draws, from back to front: every pair of a visible brick and a slab that cuts it, and every splat. */
export class SliceStack {
  /** The atlas slot in the low 16 bits and the slab's first plane in the high ones, or a splat's index and `SPLAT`. */
  slices = new Uint32Array(16 * SLICES_ACROSS);
  count = 0;
  /** An estimate of their summed area in view, in the window's units. */
  area = 0;
  /** The part of the window that holds smoke. */
  readonly bounds: Window = { left: 0, right: 0, bottom: 0, top: 0 };
  /** The nearest plane with smoke, give or take a brick. */
  nearest = 0;

  /** A slab is sorted by the plane in its middle, which may lie beyond the last. */
  readonly #ends = new Uint32Array(MOST_PLANES + LONGEST_STRIDE);
  readonly #box = new CutBox();
  #farthest = 0;
  /** The head's position along its own axes. */
  readonly #offset = vec3();
  /** Slot, first plane, last plane and stride of each visible brick. */
  #spans = new Uint16Array(0);
  #spanCount = 0;
  /** Index and plane of each visible splat. */
  #splats = new Uint16Array(0);
  #splatCount = 0;

  build(bricks: BrickIndex, splats: SplatIndex, head: HeadView, planes: Planes): void {
    if (this.#spans.length < 4 * bricks.drawn.length) this.#spans = new Uint16Array(4 * bricks.drawn.length);
    if (this.#splats.length < 2 * splats.count) this.#splats = new Uint16Array(4 * splats.count);
    this.#ends.fill(0, 0, this.#farthest + 1);
    this.#farthest = this.area = 0;
    this.nearest = MOST_PLANES;
    this.bounds.left = this.bounds.bottom = Infinity;
    this.bounds.right = this.bounds.top = -Infinity;
    this.#offset.x = dot(head.position, head.right);
    this.#offset.y = dot(head.position, head.up);
    this.#offset.z = dot(head.position, head.forward);

    this.#cutBricks(bricks, head, planes);
    this.#placeSplats(splats, head, planes);
    this.#sort();
  }

  // These two loops take most of a frame's time here, so they keep everything in local numbers.
  #cutBricks({ bricks, boxes, drawn, drawnCount }: BrickIndex, head: HeadView, planes: Planes): void {
    const { x: rightX, y: rightY, z: rightZ } = head.right;
    const { x: upX, y: upY, z: upZ } = head.up;
    const { x: forwardX, y: forwardY, z: forwardZ } = head.forward;
    const { window, margin, eyeDistance } = head;
    const [ends, spans, offset] = [this.#ends, this.#spans, this.#offset];
    const box = this.#box;
    let count = 0;

    for (let place = 0; place < drawnCount; place++) {
      const slot = drawn[place];
      const at = BOX_NUMBERS * slot;
      const halfX = boxes[at + 3];
      const halfY = boxes[at + 4];
      const halfZ = boxes[at + 5];
      const depth = boxes[at] * forwardX + boxes[at + 1] * forwardY + boxes[at + 2] * forwardZ - offset.z;
      const thickness = halfX * Math.abs(forwardX) + halfY * Math.abs(forwardY) + halfZ * Math.abs(forwardZ);
      const near = Math.max(depth - thickness, planes.first);
      const far = depth + thickness;
      if (far <= near) continue;

      const x = boxes[at] * rightX + boxes[at + 1] * rightY + boxes[at + 2] * rightZ - offset.x;
      const y = boxes[at] * upX + boxes[at + 1] * upY + boxes[at + 2] * upZ - offset.y;
      box.width = halfX * Math.abs(rightX) + halfY * Math.abs(rightY) + halfZ * Math.abs(rightZ);
      box.height = halfX * Math.abs(upX) + halfY * Math.abs(upY) + halfZ * Math.abs(upZ);
      const width = box.width + eyeDistance;
      const height = box.height + eyeDistance;
      const wholeLeft = (x - width) / (x < width ? near : far);
      const wholeRight = (x + width) / (x > -width ? near : far);
      const wholeBottom = (y - height) / (y < height ? near : far);
      const wholeTop = (y + height) / (y > -height ? near : far);
      const left = Math.max(window.left - margin, wholeLeft);
      const right = Math.min(window.right + margin, wholeRight);
      const bottom = Math.max(window.bottom - margin, wholeBottom);
      const top = Math.min(window.top + margin, wholeTop);
      if (left >= right || bottom >= top) continue;

      const level = levelOf(bricks[4 * slot + 3]);
      const stride = planes.strides[level];
      const perSlab = 1 / (stride * planes.spacing);
      const first = stride * Math.floor((near - planes.first) * perSlab);
      const last = Math.min(stride * Math.floor((far - planes.first) * perSlab), MOST_PLANES - 1);
      if (first > last) continue;

      this.#cover(left, right, bottom, top, last + (stride >> 1));
      box.halfX = halfX;
      box.halfY = halfY;
      box.halfZ = halfZ;
      box.x = x;
      box.y = y;
      box.depth = depth;
      box.thickness = thickness;
      box.shareInView =
        areaWithin(window, left, right, bottom, top) / ((wholeRight - wholeLeft) * (wholeTop - wholeBottom));
      box.level = level;
      box.from = planes.first + first * planes.spacing;
      box.slabDepth = stride * planes.spacing;
      box.slabs = (last - first) / stride + 1;
      this.area += sliceArea(box, head);

      spans[count++] = slot;
      spans[count++] = first;
      spans[count++] = last;
      spans[count++] = stride;
      for (let plane = first; plane <= last; plane += stride) ends[plane + (stride >> 1)]++;
    }
    this.#spanCount = count;
  }

  #placeSplats({ balls, count: all, origin }: SplatIndex, head: HeadView, planes: Planes): void {
    const { x: rightX, y: rightY, z: rightZ } = head.right;
    const { x: upX, y: upY, z: upZ } = head.up;
    const { x: forwardX, y: forwardY, z: forwardZ } = head.forward;
    const { window, margin, eyeDistance } = head;
    const [ends, splats, offset] = [this.#ends, this.#splats, this.#offset];
    const [toRight, toUp] = [dot(origin, head.right) - offset.x, dot(origin, head.up) - offset.y];
    const toDepth = dot(origin, head.forward) - offset.z;
    const widest = Math.max(-window.left, window.right) ** 2 + Math.max(-window.bottom, window.top) ** 2;
    const perPlane = 1 / planes.spacing;
    let count = 0;

    for (let index = 0; index < all; index++) {
      const at = BALL_NUMBERS * index;
      const depth = balls[at] * forwardX + balls[at + 1] * forwardY + balls[at + 2] * forwardZ + toDepth;
      const plane = ((depth - planes.first) * perPlane) | 0;
      if (depth <= planes.first || plane >= MOST_PLANES) continue;

      const perDepth = 1 / depth;
      const x = (balls[at] * rightX + balls[at + 1] * rightY + balls[at + 2] * rightZ + toRight) * perDepth;
      const y = (balls[at] * upX + balls[at + 1] * upY + balls[at + 2] * upZ + toUp) * perDepth;
      // Toward the edge of the view, perspective stretches it. Beyond the edge, that only decides if it reaches in.
      const stretch = (1 + 0.5 * Math.min(widest, x * x + y * y)) * perDepth;
      const reach = (balls[at + 3] + eyeDistance) * stretch;
      const left = Math.max(window.left - margin, x - reach);
      const right = Math.min(window.right + margin, x + reach);
      const bottom = Math.max(window.bottom - margin, y - reach);
      const top = Math.min(window.top + margin, y + reach);
      if (left >= right || bottom >= top) continue;

      this.#cover(left, right, bottom, top, plane);
      const shareOfSquare = Math.min(1, (balls[at + 4] * stretch * perDepth) / (4 * reach * reach));
      this.area += areaWithin(window, left, right, bottom, top) * shareOfSquare;
      splats[count++] = index;
      splats[count++] = plane;
      ends[plane]++;
    }
    this.#splatCount = count;
  }

  #cover(left: number, right: number, bottom: number, top: number, plane: number): void {
    const { bounds } = this;
    if (left < bounds.left) bounds.left = left;
    if (right > bounds.right) bounds.right = right;
    if (bottom < bounds.bottom) bounds.bottom = bottom;
    if (top > bounds.top) bounds.top = top;
    if (plane > this.#farthest) this.#farthest = plane;
    if (plane < this.nearest) this.nearest = plane;
  }

  /** A counting sort. A level's slices on one plane never share a sample, so their order among themselves is free. */
  #sort(): void {
    const [ends, spans, splats] = [this.#ends, this.#spans, this.#splats];
    for (let plane = this.#farthest - 1; plane >= 0; plane--) ends[plane] += ends[plane + 1];
    this.count = ends[0];
    if (this.count > this.slices.length) this.slices = new Uint32Array(2 ** Math.ceil(Math.log2(this.count)));

    const { slices } = this;
    for (let at = 0; at < this.#spanCount; at += 4) {
      const stride = spans[at + 3];
      for (let plane = spans[at + 1]; plane <= spans[at + 2]; plane += stride) {
        slices[--ends[plane + (stride >> 1)]] = spans[at] | (plane << 16);
      }
    }
    for (let at = 0; at < this.#splatCount; at += 2)
      slices[--ends[splats[at + 1]]] = splats[at] | (SPLAT << 16);
  }
}

function areaWithin(window: Window, left: number, right: number, bottom: number, top: number): number {
  const width = Math.min(right, window.right) - Math.max(left, window.left);
  const height = Math.min(top, window.top) - Math.max(bottom, window.bottom);
  return width > 0 && height > 0 ? width * height : 0;
}
