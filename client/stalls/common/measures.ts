import { vec3 } from '../../../shared/math/vector.ts';

// A stall's own axes start at the middle of its counter: x to the guest's right, y up and z toward the guest. In metres.

export const POT_RADIUS = 0.24;
export const BROTH_HEIGHT = 0.17;

/** The inside of the tank, in cells of the flow, and metres to a cell as it is shown. */
export const TANK_CELLS = vec3(24, 14, 8);
export const TANK_SCALE = 0.04;
export const TANK_WATER = vec3(8, 12, TANK_CELLS.z);

/** The bottle's straight part, behind whose glass the flow is: twice as high as it is wide. */
export const BOTTLE = { radius: 0.135, foot: 0.03, height: 0.54 } as const;
