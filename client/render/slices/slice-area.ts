import type { Vec3 } from '../../../shared/math/vector.ts';
import { BRICK } from '../../smoke/output/pages.ts';
import type { HeadView } from './head-view.ts';

/** The box around a brick's smoke and the slabs that cut it, in cells of level 0. One object serves all bricks. */
export class CutBox {
  /** Its half size, along the scene's axes. */
  halfX = 0;
  halfY = 0;
  halfZ = 0;
  /** Its centre and its half extents, along the head's axes. */
  x = 0;
  y = 0;
  depth = 0;
  width = 0;
  height = 0;
  thickness = 0;
  /** The share of its outline that is in view. */
  shareInView = 0;
  level = 0;
  /** The depth at which the first slab begins, and that of one slab. */
  from = 0;
  slabDepth = 0;
  slabs = 0;
}

/** A brick is close within this many of its own cells. Perspective then makes its slices very unequal. */
const CLOSE = 3 * BRICK;

/** A slice that is wide is also tall, which a product of their means leaves out. Fitted to the exact areas. */
const CORRELATION = 0.55;

/** The summed area of a box's slices in view, in the window's units, as slices/slice.vert.glsl draws them. */
export function sliceArea(box: CutBox, head: HeadView): number {
  return box.depth > CLOSE << box.level ? farArea(box, head) : closeArea(box, head);
}

/**
 * Each slice is the rectangle around its part of the box. The box's shadow along `up` is a polygon, whose mean chord
 * is the mean width of a cut. A slab's thickness adds to its cut, and over all the slabs that comes to the width of
 * the box's outline. Heights are found likewise.
 */
function farArea(box: CutBox, { right, up, forward }: HeadView): number {
  const { halfX: x, halfY: y, halfZ: z, depth, thickness, slabs } = box;
  const cutWidth = (y * z * Math.abs(up.x) + x * z * Math.abs(up.y) + x * y * Math.abs(up.z)) / thickness;
  const cutHeight =
    (y * z * Math.abs(right.x) + x * z * Math.abs(right.y) + x * y * Math.abs(right.z)) / thickness;
  const width = tiltedReach(box, right, forward, box.x / depth);
  const height = tiltedReach(box, up, forward, box.y / depth);

  const means = (((slabs - 1) * cutWidth + width) * ((slabs - 1) * cutHeight + height)) / slabs;
  const spare = slabs * (box.width - cutWidth) * (box.height - cutHeight);
  // A slab is drawn as large as its near side is seen.
  return (4 * box.shareInView * (means + CORRELATION * spare)) / (depth * (depth - box.slabDepth));
}

/** How far the box reaches from its centre along `side`, less `tilt` times `forward`. */
function tiltedReach({ halfX, halfY, halfZ }: CutBox, side: Vec3, forward: Vec3, tilt: number): number {
  return (
    halfX * Math.abs(side.x - tilt * forward.x) +
    halfY * Math.abs(side.y - tilt * forward.y) +
    halfZ * Math.abs(side.z - tilt * forward.z)
  );
}

/** One direction across a close box's slices, as `edge` and `reach` in the shader find it. */
class Extent {
  #middle = 0;
  #offCentre = 0;
  #whole = 0;
  /** For each of the box's axes, the multiple of the depth that cancels it, and the reach that is left. */
  readonly #multiples = new Float64Array(3);
  readonly #rests = new Float64Array(3);

  /** `along` is the box's centre along `side`. */
  fit(box: CutBox, side: Vec3, forward: Vec3, along: number): void {
    this.#middle = along / Math.max(box.depth, BRICK << box.level);
    this.#offCentre = along - this.#middle * box.depth;
    this.#whole = tiltedReach(box, side, forward, this.#middle);
    for (let axis = 0; axis < 3; axis++) {
      const ahead = axis === 0 ? forward.x : axis === 1 ? forward.y : forward.z;
      const aside = axis === 0 ? side.x : axis === 1 ? side.y : side.z;
      const tilt = Math.abs(ahead) > 0.001 ? aside / ahead : this.#middle;
      this.#multiples[axis] = tilt - this.#middle;
      this.#rests[axis] = tiltedReach(box, side, forward, tilt);
    }
  }

  /** How much of a slab's slice lies between two tangents. */
  within({ depth, slabDepth }: CutBox, near: number, lowest: number, highest: number): number {
    let below = this.#whole;
    let above = this.#whole;
    for (let axis = 0; axis < 3; axis++) {
      const atNear = this.#multiples[axis] * (near - depth);
      const atFar = atNear + this.#multiples[axis] * slabDepth;
      below = Math.min(below, this.#rests[axis] - Math.min(atNear, atFar));
      above = Math.min(above, this.#rests[axis] + Math.max(atNear, atFar));
    }
    const low = this.#offCentre - below;
    const high = this.#offCentre + above;
    return Math.max(
      0,
      Math.min(highest, this.#middle + high / (high > 0 ? near : near + slabDepth)) -
        Math.max(lowest, this.#middle + low / (low < 0 ? near : near + slabDepth)),
    );
  }
}

const [across, upward] = [new Extent(), new Extent()];

function closeArea(box: CutBox, { right, up, forward, window }: HeadView): number {
  across.fit(box, right, forward, box.x);
  upward.fit(box, up, forward, box.y);
  let area = 0;
  for (let slab = 0; slab < box.slabs; slab++) {
    const near = box.from + slab * box.slabDepth;
    area +=
      across.within(box, near, window.left, window.right) *
      upward.within(box, near, window.bottom, window.top);
  }
  return area;
}
