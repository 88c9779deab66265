// What the solver and the page that draws it must agree on.

/** Of the quadtree, when it is live. The paper's are 6 and 8, which take eight times the work. */
export const LEVELS = [5, 7] as const;

/** A picture has a texel for each of the finest cells, and holds distances of up to `reach` of them. */
export const PICTURE = { columns: 2 ** (LEVELS[1] - 1), rows: 2 ** LEVELS[1], reach: 6 } as const;

/** Of a bubble, in widths of the bottle. */
export const USUAL_RADIUS = 0.08;
