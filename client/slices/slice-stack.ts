import { type Vec3, dot, vec3 } from '../../shared/math/vector.ts';
import { BRICK } from '../smoke/bricks/pages.ts';
import type { BrickIndex } from './brick-index.ts';

/** A rectangle in tangents of the angles from the head's forward axis. */
export interface Window {
  left: number;
  right: number;
  bottom: number;
  top: number;
}

/** What both eyes see together. Lengths are in cells of the drifting frame. */
export interface HeadView {
  readonly position: Vec3;
  readonly right: Vec3;
  readonly up: Vec3;
  readonly forward: Vec3;
  readonly window: Window;
  /** How far an eye is from `position`. */
  readonly eyeDistance: number;
}

/** In cells. Plane k lies at first + doubling · (exp(k · spacing / doubling) − 1), as in slices/slice.vert.glsl. */
export interface Planes {
  readonly first: number;
  readonly spacing: number;
  readonly doubling: number;
}

/** Slices in a row of the list's texture. */
export const SLICES_ACROSS = 1024;

const MOST_PLANES = 4096;

/** Share of the rectangle around a whole box that a slice through it covers, on average. Measured. */
const SLICE_COVER = 0.3;

/** The slices of one frame: every pair of a visible brick and a slab that cuts it, from back to front. */
export class SliceStack {
  /** The atlas slot in the low 16 bits and the plane in the high ones. */
  slices = new Uint32Array(16 * SLICES_ACROSS);
  count = 0;
  /** An estimate of the slices' summed area, in the window's units. */
  area = 0;
  /** The part of the window that holds smoke. */
  readonly bounds: Window = { left: 0, right: 0, bottom: 0, top: 0 };

  readonly #ends = new Uint32Array(MOST_PLANES + 1);
  readonly #center = vec3();
  /** Slot, first plane and last plane of each visible brick. */
  #spans = new Uint16Array(0);
  #spanCount = 0;

  build(index: BrickIndex, head: HeadView, planes: Planes): void {
    if (this.#spans.length < 3 * index.drawn.length) this.#spans = new Uint16Array(3 * index.drawn.length);
    this.#spanCount = 0;
    this.#ends.fill(0);
    this.area = 0;
    this.bounds.left = this.bounds.bottom = Infinity;
    this.bounds.right = this.bounds.top = -Infinity;

    for (let place = 0; place < index.drawnCount; place++) this.#cut(index, index.drawn[place], head, planes);
    this.#sort();
  }

  #cut({ bricks, boxes }: BrickIndex, slot: number, head: HeadView, planes: Planes): void {
    const center = this.#center;
    center.x = bricks[4 * slot] * BRICK + boxes[6 * slot] - head.position.x;
    center.y = bricks[4 * slot + 1] * BRICK + boxes[6 * slot + 1] - head.position.y;
    center.z = bricks[4 * slot + 2] * BRICK + boxes[6 * slot + 2] - head.position.z;

    const depth = dot(center, head.forward);
    const thickness = extent(boxes, slot, head.forward);
    const near = Math.max(depth - thickness, planes.first);
    const far = depth + thickness;
    if (far <= near) return;

    const x = dot(center, head.right);
    const y = dot(center, head.up);
    const width = extent(boxes, slot, head.right) + head.eyeDistance;
    const height = extent(boxes, slot, head.up) + head.eyeDistance;
    const { window } = head;
    const left = Math.max(window.left, (x - width) / (x < width ? near : far));
    const right = Math.min(window.right, (x + width) / (x > -width ? near : far));
    const bottom = Math.max(window.bottom, (y - height) / (y < height ? near : far));
    const top = Math.min(window.top, (y + height) / (y > -height ? near : far));

    const first = planeAt(planes, near);
    const last = Math.min(planeAt(planes, far), MOST_PLANES - 1);
    if (left >= right || bottom >= top || first > last) return;

    const { bounds } = this;
    bounds.left = Math.min(bounds.left, left);
    bounds.right = Math.max(bounds.right, right);
    bounds.bottom = Math.min(bounds.bottom, bottom);
    bounds.top = Math.max(bounds.top, top);
    this.area += SLICE_COVER * (right - left) * (top - bottom) * (last - first + 1);

    const at = 3 * this.#spanCount++;
    this.#spans[at] = slot;
    this.#spans[at + 1] = first;
    this.#spans[at + 2] = last;
    for (let plane = first; plane <= last; plane++) this.#ends[plane]++;
  }

  /** A counting sort. Slices on one plane never share a sample, so their order among themselves is free. */
  #sort(): void {
    const ends = this.#ends;
    for (let plane = MOST_PLANES - 1; plane >= 0; plane--) ends[plane] += ends[plane + 1];
    this.count = ends[0];
    if (this.count > this.slices.length) this.slices = new Uint32Array(2 ** Math.ceil(Math.log2(this.count)));

    const spans = this.#spans;
    const { slices } = this;
    for (let at = 0; at < 3 * this.#spanCount; at += 3) {
      for (let plane = spans[at + 1]; plane <= spans[at + 2]; plane++) {
        slices[--ends[plane]] = spans[at] | (plane << 16);
      }
    }
  }
}

/** Half the length of a slot's box along an axis. */
function extent(boxes: Float32Array, slot: number, axis: Vec3): number {
  const at = 6 * slot + 3;
  return boxes[at] * Math.abs(axis.x) + boxes[at + 1] * Math.abs(axis.y) + boxes[at + 2] * Math.abs(axis.z);
}

/** The plane at which the slab around a depth begins. */
function planeAt({ first, spacing, doubling }: Planes, depth: number): number {
  return Math.floor((doubling / spacing) * Math.log(1 + (depth - first) / doubling));
}
