/** One line of a figure: x and y in turn, as whole numbers from 0 to `SHAPE_SIDE`, with y down. One point is a dot. */
export type Stroke = readonly number[];

export const SHAPE_SIDE = 100;

/** Of a free drawing. `ink` is the length of all its strokes together, in the units of their points. */
export const DRAWING_LIMITS = { strokes: 64, points: 300, ink: 1500 } as const;

/** What a shell of the effect `shape` draws. With neither field it is a heart. */
export interface Shaped {
  /** A ready-made one: `heart`, `star`, or a single character. */
  readonly shape?: string;
  /** Without a `shape`, a free drawing. With one, that shape's own lines. */
  readonly strokes?: readonly Stroke[];
}

/** The shapes that need no font. */
export const NAMED_SHAPES = {
  heart: [
    [50, 27, 55, 16, 63, 9, 74, 6, 85, 9, 94, 17, 98, 29, 96, 42, 89, 54, 78, 66, 63, 80, 50, 95],
    [50, 27, 45, 16, 37, 9, 26, 6, 15, 9, 6, 17, 2, 29, 4, 42, 11, 54, 22, 66, 37, 80, 50, 95],
  ],
  star: [[50, 2, 63, 35, 100, 38, 71, 61, 81, 97, 50, 77, 19, 97, 29, 61, 0, 38, 37, 35, 50, 2]],
} as const satisfies Record<string, readonly Stroke[]>;

export type ShapeName = keyof typeof NAMED_SHAPES;

export const SHAPE_NAMES = Object.keys(NAMED_SHAPES) as ShapeName[];

export function isShapeName(shape: string): shape is ShapeName {
  return Object.hasOwn(NAMED_SHAPES, shape);
}

/** A name, or one visible character. Whether the server's font has that character is another matter. */
export const SHAPE_PATTERN = /^(?:heart|star|[\p{L}\p{N}\p{P}\p{S}])$/u;

export function isFreeDrawing({ shape, strokes }: Shaped): boolean {
  return shape === undefined && strokes !== undefined;
}

/** The character that a shell writes, if it writes one. */
export function characterOf({ shape }: Shaped): string | undefined {
  return shape === undefined || isShapeName(shape) ? undefined : shape;
}

/** A free drawing or a character, as against a ready-made shape. */
export function isOwnShape(shaped: Shaped): boolean {
  return isFreeDrawing(shaped) || characterOf(shaped) !== undefined;
}

/** Both fields as a log has them. A character whose lines were not supplied gives way to a heart. */
export function completeShape({ shape, strokes }: Shaped): Shaped & Required<Pick<Shaped, 'strokes'>> {
  if (shape !== undefined && isShapeName(shape)) return { shape, strokes: NAMED_SHAPES[shape] };
  return strokes ? { shape, strokes } : completeShape({ shape: 'heart' });
}

export function strokeLength(stroke: Stroke): number {
  let length = 0;
  for (let at = 2; at < stroke.length; at += 2) {
    const [across, down] = [stroke[at] - stroke[at - 2], stroke[at + 1] - stroke[at - 1]];
    length += Math.sqrt(across * across + down * down);
  }
  return length;
}

/** How much of each of `DRAWING_LIMITS` some strokes take. */
export function sizeOfDrawing(strokes: readonly Stroke[]): Record<keyof typeof DRAWING_LIMITS, number> {
  const sum = (measure: (stroke: Stroke) => number) => strokes.reduce((all, each) => all + measure(each), 0);
  return { strokes: strokes.length, points: sum(({ length }) => length / 2), ink: sum(strokeLength) };
}

/** The first of `DRAWING_LIMITS` that some strokes pass. */
export function limitPassed(strokes: readonly Stroke[]): keyof typeof DRAWING_LIMITS | undefined {
  const size = sizeOfDrawing(strokes);
  return (['strokes', 'points', 'ink'] as const).find((limit) => size[limit] > DRAWING_LIMITS[limit]);
}
