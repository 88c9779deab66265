import { EFFECTS, EFFECT_NAMES } from '../effects/catalogue.ts';
import type { BySize, Recipe } from '../effects/recipe.ts';
import type { Vec3 } from '../math/vector.ts';

export const STEPS_PER_SECOND = 240;
export const STEP = 1 / STEPS_PER_SECOND;

/** Metres a second squared. */
export const GRAVITY = 9.81;

/** Kilograms a cubic metre. */
export const AIR_DENSITY = 1.225;

/** The corkscrew breaks up beyond this spin, either way. */
export const MAX_SPIN = 5;

/** Rises whenever a change of code would fly an old log differently. A change of parameters needs no new version. */
export const PHYSICS_VERSION = 1;

/**
 * How a canopy with a positive spin leaves its shell. Vectors are in the canopy's body axes:
 * z down its axis, x toward the side where the lines meet.
 */
export interface Release {
  /** Up to the first spin a canopy leaves with its payload hanging still; from the second, as described here. */
  readonly calmSpin: number;
  readonly fullSpin: number;
  /** Where gravity points. */
  readonly down: Vec3;
  /** From the confluence toward the payload. */
  readonly cord: Vec3;
  /** The rig whirls about the vertical as one body, at this many radians a second. */
  readonly whirlRate: number;
  /** Metres a second that the burst adds to the canopy. */
  readonly kick: Vec3;
}

/** A canopy, its cord and its canister, in SI units. Heights are along body z, down from the skirt. */
export interface Rig extends RigShape {
  readonly canopyMass: number;
  readonly centerOfMass: number;
  readonly centerOfPressure: number;
  /** How far off the axis the lines meet, at a spin of 1 or more. */
  readonly confluenceOffset: number;
  readonly axialDrag: number;
  /** Coefficient of the sideways force with the flow along the axis, and its growth with 1 − cos(angle of attack). */
  readonly normalDrag: number;
  readonly normalDragSlope: number;
  /** Yaw moment coefficient for each unit of spin. */
  readonly spinMoment: number;
  readonly yawDamping: number;
  readonly pitchDamping: number;
  readonly cordStiffness: number;
  readonly cordDamping: number;
  readonly payloadMass: number;
  /** Drag coefficient times area. */
  readonly payloadDragArea: number;
  /** Length of the simple pendulum that swings as the canister does on its hook. */
  readonly canisterLength: number;
  /** Per second. */
  readonly canisterDamping: number;
  readonly burnSeconds: number;
  readonly release: Release;
}

export interface Shell {
  readonly mass: number;
  readonly diameter: number;
  readonly dragCoefficient: number;
  readonly muzzleSpeed: number;
  /** The largest error in each component of the muzzle velocity, in metres a second. */
  readonly scatter: number;
  readonly fuseSeconds: number;
  /** From the burst until lines and cord are taut. */
  readonly payOutSeconds: number;
}

/** How a shell of several dragons sets them out in a row. */
export interface Flock {
  /** Metres between neighbours. */
  readonly spacing: number;
  /** The shell splits this many seconds before its packets burst. */
  readonly splitSeconds: number;
}

/** A lump of smoke composition that is fired as it is, and burns on its way up until its fuse's time. */
export interface Comet extends Shell {
  /** Its off-centre jet swings it round its path: metres, and turns for each metre climbed and each unit of spin. */
  readonly whirlRadius: number;
  readonly whirlRate: number;
}

/** A paper bag in the shape of an animal, with a weight at its mouth. */
export interface Figure {
  readonly sinkSpeed: number;
  readonly fillingSeconds: number;
}

export const RIG_NAMES = ['coil', 'ribbon'] as const;
export type RigName = (typeof RIG_NAMES)[number];

export interface Physics {
  readonly version: typeof PHYSICS_VERSION;
  /** Of size 2.5. */
  readonly shell: Shell;
  /** Of sizes 3, 4 and 5. */
  readonly largerShells: readonly [Shell, Shell, Shell];
  /** How large each size draws its effect. */
  readonly scales: BySize;
  /** The z of the mortars for shells that burst into stars. Without it they stand with the dragons, at `ROW_DEPTHS`. */
  readonly burstDepths?: BySize;
  readonly rigs: Readonly<Record<RigName, Rig>>;
  readonly flock: Flock;
  readonly comet: Comet;
  readonly figure: Figure;
  /** By the effect's name. */
  readonly recipes: Readonly<Record<string, Recipe>>;
}

const COMMON = {
  axialDrag: 0.75,
  pitchDamping: 0.05,
  cordStiffness: 100,
  cordDamping: 1,
  payloadMass: 0.2,
  payloadDragArea: 0.004,
  canisterLength: 0.15,
  canisterDamping: 2,
  burnSeconds: 30,
};

const SHELL: Shell = {
  mass: 0.12,
  diameter: 0.069,
  dragCoefficient: 0.45,
  muzzleSpeed: 59,
  scatter: 1.5,
  fuseSeconds: 3.6,
  payOutSeconds: 0.6,
};

/** Tuned estimates, not measurements of real shells. */
export const PHYSICS: Physics = {
  version: PHYSICS_VERSION,
  shell: SHELL,
  largerShells: [
    { ...SHELL, mass: 0.23, diameter: 0.085, muzzleSpeed: 77.5, fuseSeconds: 4.3 },
    { ...SHELL, mass: 0.55, diameter: 0.114, muzzleSpeed: 89.5, fuseSeconds: 5 },
    { ...SHELL, mass: 1.1, diameter: 0.142, muzzleSpeed: 93.5, fuseSeconds: 5.5 },
  ],
  scales: [1, 1.3, 2.4, 3.1],
  burstDepths: [-100, -135, -195, -235],
  flock: { spacing: 12, splitSeconds: 1.2 },
  comet: {
    ...SHELL,
    mass: 0.04,
    diameter: 0.035,
    muzzleSpeed: 31,
    fuseSeconds: 2.6,
    whirlRadius: 1.3,
    whirlRate: 0.032,
  },
  figure: { sinkSpeed: 1.9, fillingSeconds: 2.5 },
  recipes: Object.fromEntries(EFFECT_NAMES.map((name) => [name, EFFECTS[name].recipe])),
  rigs: {
    coil: {
      ...COMMON,
      canopyRadius: 0.75,
      lineDrop: 2.4,
      cordLength: 3,
      canopyMass: 0.09,
      centerOfMass: -0.21,
      centerOfPressure: -0.24,
      confluenceOffset: 0.75,
      normalDrag: 0.1,
      normalDragSlope: 0.2,
      spinMoment: 0.009,
      yawDamping: 0.045,
      release: {
        calmSpin: 2.7,
        fullSpin: 3.8,
        down: { x: 2, y: -0.75, z: 1 },
        cord: { x: -0.2, y: -0.45, z: 1 },
        whirlRate: 2.15,
        kick: { x: -1.9, y: 0.7, z: -1.2 },
      },
    },
    ribbon: {
      ...COMMON,
      canopyRadius: 0.35,
      lineDrop: 0.9,
      cordLength: 0.6,
      canopyMass: 0.02,
      centerOfMass: -0.1,
      centerOfPressure: -0.11,
      confluenceOffset: 0.25,
      normalDrag: 0.2,
      normalDragSlope: 0.4,
      spinMoment: 0.0025,
      yawDamping: 0.03,
      release: {
        calmSpin: 0,
        fullSpin: 4.2,
        down: { x: 0.25, y: 0, z: 1 },
        cord: { x: 0.25, y: 0, z: 1 },
        whirlRate: 1.5,
        kick: { x: 0, y: 0, z: 0 },
      },
    },
  },
};

/** Lengths of a rig, in metres. */
export interface RigShape {
  readonly canopyRadius: number;
  /** From the centre of the skirt to where the suspension lines meet. */
  readonly lineDrop: number;
  readonly cordLength: number;
}
