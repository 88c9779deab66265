import { heightOfRows } from './widgets.ts';

export const MENU_PIXELS = 560;
export const METRES_PER_PIXEL = 0.00058;

/** Metres from the wrist up to the foot of the status line, and from there up to the foot of the menu. */
export const WRIST_CLEARANCE = 0.05;
export const STATUS_HEIGHT = (heightOfRows(1) + 6) * METRES_PER_PIXEL;

/** Metres above its foot of the point of the menu that squarely faces the eyes. */
export const FACING_HEIGHT = 0.2;

/** For a guest who looks and pinches: metres from the eyes to the menu, and how many times as large it is there. */
export const GAZE_DISTANCE = 0.8;
export const GAZE_SCALE = 1.5;

/** Radians from where the head faces: to the left, and up. Each has where it starts, and its least and most. */
export interface Leash {
  readonly yaw: { readonly start: number; readonly least: number; readonly most: number };
  readonly pitch: Leash['yaw'];
}

/** The button keeps low on the left, out of the fireworks' way. The head can face it, and a little beyond. */
export const BUTTON_LEASH: Leash = {
  yaw: { start: 0.3, least: -0.14, most: 0.42 },
  pitch: { start: -0.26, least: -0.35, most: 0.14 },
};

/** The open menu lets the head face any of its corners, and the sky above it. */
export const MENU_LEASH: Leash = {
  yaw: { start: 0, least: -0.75, most: 0.75 },
  pitch: { start: -0.14, least: -0.8, most: 0.6 },
};

/** Latin letters in a line of running text. */
export const MENU_LETTERS = 35;
