import { BOX_NUMBERS } from './brick-index.ts';
import type { HeadView } from './slice-stack.ts';

/** A slice that is wide is also tall, which a product of their means leaves out. Fitted to the exact areas. */
const CORRELATION = 0.55;

/**
 * The summed area of a far box's slices, in square cells, where slices/slice.vert.glsl draws each as the rectangle
 * around its part of the box. `tanX` and `tanY` are of the angles at which the head sees the box.
 *
 * The box's shadow along `up` is a polygon, whose mean chord is the mean width of a cut. A slab's thickness adds to
 * its cut, and over all the slabs that comes to the width of the box's outline. Heights are found likewise.
 */
export function sliceArea(
  boxes: Float64Array,
  slot: number,
  { right, up, forward }: HeadView,
  tanX: number,
  tanY: number,
  slabs: number,
): number {
  const x = boxes[BOX_NUMBERS * slot + 3];
  const y = boxes[BOX_NUMBERS * slot + 4];
  const z = boxes[BOX_NUMBERS * slot + 5];
  const thickness = x * Math.abs(forward.x) + y * Math.abs(forward.y) + z * Math.abs(forward.z);
  const cutWidth = (y * z * Math.abs(up.x) + x * z * Math.abs(up.y) + x * y * Math.abs(up.z)) / thickness;
  const cutHeight =
    (y * z * Math.abs(right.x) + x * z * Math.abs(right.y) + x * y * Math.abs(right.z)) / thickness;
  const width =
    x * Math.abs(right.x - tanX * forward.x) +
    y * Math.abs(right.y - tanX * forward.y) +
    z * Math.abs(right.z - tanX * forward.z);
  const height =
    x * Math.abs(up.x - tanY * forward.x) +
    y * Math.abs(up.y - tanY * forward.y) +
    z * Math.abs(up.z - tanY * forward.z);

  const cuts = slabs - 1;
  const means = ((cuts * cutWidth + width) * (cuts * cutHeight + height)) / slabs;
  const spareWidth = x * Math.abs(right.x) + y * Math.abs(right.y) + z * Math.abs(right.z) - cutWidth;
  const spareHeight = x * Math.abs(up.x) + y * Math.abs(up.y) + z * Math.abs(up.z) - cutHeight;
  return 4 * (means + CORRELATION * slabs * spareWidth * spareHeight);
}
