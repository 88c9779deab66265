import type { ReactElement } from 'react';
import { SHAPE_SIDE, type Stroke } from '../../shared/effects/shapes.ts';

/** Room around the square for the width of a line. */
const RIM = 8;

/** For an SVG of a shape. */
export const SHAPE_VIEW_BOX = `${-RIM} ${-RIM} ${SHAPE_SIDE + 2 * RIM} ${SHAPE_SIDE + 2 * RIM}`;

/** A shape's lines, inside an SVG. */
export function Strokes({ strokes, width }: { strokes: readonly Stroke[]; width: number }): ReactElement {
  // A stroke of one point needs a leg, or it would not show.
  const path = strokes.map((stroke) => `M${stroke.join(' ')}h0`).join('');
  return (
    <path
      d={path}
      fill="none"
      stroke="currentcolor"
      strokeWidth={width}
      strokeLinecap="round"
      strokeLinejoin="round"
    />
  );
}
