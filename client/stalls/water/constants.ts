// What the solver and the page that draws it must agree on.

/** The stall's method. See `FlipSettings` and `FlipControls`. */
export const USUAL = { radius: 0.55, evening: 0.5, flipShare: 0.95, gamma: 8 } as const;

/** Samples of the surface along a cell of the flow. */
export const FINENESS = 2;

/** Share of the density of water at rest at which the surface lies. */
export const THRESHOLD = 0.4;

/** A picture's byte is this times the density, which can be over 1. */
export const DENSITY_BYTE = 170;
