import { z } from 'zod';
import { MAX_SPIN, PHYSICS_VERSION, RIG_NAMES, STEPS_PER_SECOND } from '../flight/physics.ts';
import { COLOR_NAMES } from './colors.ts';
import { LOG_FORMAT, LOG_VERSION, type SkyLog } from './log.ts';

/** Metres a second, in each component. */
export const MAX_WIND_SPEED = 40;

/** Metres from the audience, in each component. */
export const MAX_ORIGIN_DISTANCE = 10_000;

// Keys are reversed, so that this object does not share a layout with vectors. See `Vector` in math/vector.ts.
const vector = (part: z.ZodNumber) => z.strictObject({ z: part, y: part, x: part });
const within = (limit: number) => z.number().min(-limit).max(limit);
const positive = z.number().positive();
const atLeastZero = z.number().min(0);
const duration = positive.max(600);

const rig = z.strictObject({
  canopyRadius: positive,
  lineDrop: positive,
  cordLength: positive,
  canopyMass: positive,
  centerOfMass: z.number(),
  centerOfPressure: z.number(),
  confluenceOffset: atLeastZero,
  axialDrag: positive,
  normalDrag: atLeastZero,
  normalDragSlope: atLeastZero,
  spinMoment: atLeastZero,
  yawDamping: atLeastZero,
  pitchDamping: atLeastZero,
  cordStiffness: positive,
  cordDamping: atLeastZero,
  payloadMass: positive,
  payloadDragArea: atLeastZero,
  canisterLength: positive,
  canisterDamping: atLeastZero,
  burnSeconds: duration,
  release: z
    .strictObject({
      calmSpin: atLeastZero,
      fullSpin: positive,
      down: vector(z.number()),
      cord: vector(z.number()),
      whirlRate: z.number(),
      kick: vector(z.number()),
    })
    .refine((release) => release.calmSpin < release.fullSpin, 'fullSpin must be above calmSpin'),
});

const physics = z.strictObject({
  version: z.literal(PHYSICS_VERSION, `this program flies physics version ${PHYSICS_VERSION} only`),
  shell: z.strictObject({
    mass: positive,
    diameter: positive,
    dragCoefficient: atLeastZero,
    muzzleSpeed: positive,
    scatter: atLeastZero,
    fuseSeconds: duration,
    payOutSeconds: duration.min(1 / STEPS_PER_SECOND),
  }),
  rigs: z.record(z.enum(RIG_NAMES), rig),
});

function isOnStep(time: number): boolean {
  const steps = time * STEPS_PER_SECOND;
  return Math.abs(steps - Math.round(steps)) < 1e-3;
}

const launch = z.strictObject({
  id: z.uint32(),
  time: z.number().refine(isOnStep, `must be a whole number of steps of 1/${STEPS_PER_SECOND} s`),
  color: z.enum(COLOR_NAMES),
  spin: within(MAX_SPIN),
  rig: z.enum(RIG_NAMES),
  origin: vector(within(MAX_ORIGIN_DISTANCE)),
  drop: z.boolean().optional(),
});

const skyLog = z.strictObject({
  format: z.literal(LOG_FORMAT),
  version: z.literal(LOG_VERSION, `this program reads version ${LOG_VERSION} only`),
  physics,
  seed: z.uint32(),
  wind: z.strictObject({
    mean: vector(within(MAX_WIND_SPEED)),
    shear: z.number().min(0).max(1),
    gustiness: z.number().min(0).max(MAX_WIND_SPEED),
  }),
  launches: z.array(launch).superRefine((launches, context) => {
    const index = launches.findIndex(
      (next, at) => at > 0 && (next.id <= launches[at - 1].id || next.time < launches[at - 1].time),
    );
    if (index > 0)
      context.addIssue({ code: 'custom', path: [index], message: 'must follow in both id and time' });
  }),
});

/** Checks parsed JSON. Throws an error whose one line names the first field at fault. */
export function readLog(json: unknown): SkyLog {
  const result = skyLog.safeParse(json);
  if (result.success) return result.data;
  const [{ path, message }] = result.error.issues;
  throw new Error(`Not a valid sky log: ${path.length > 0 ? `${path.join('.')}: ` : ''}${message}`);
}
