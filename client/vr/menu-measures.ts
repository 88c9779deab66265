import { heightOfRows } from './widgets.ts';

export const MENU_PIXELS = 560;
export const METRES_PER_PIXEL = 0.00058;

/** Metres from the wrist up to the foot of the status line, and from there up to the foot of the menu. */
export const WRIST_CLEARANCE = 0.05;
export const STATUS_HEIGHT = (heightOfRows(1) + 6) * METRES_PER_PIXEL;

/** Metres above its foot of the point of the menu that squarely faces the eyes. */
export const FACING_HEIGHT = 0.2;
