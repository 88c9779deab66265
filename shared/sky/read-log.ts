import { z } from 'zod';
import { COLOR_NAMES } from '../effects/colors.ts';
import { BODIES, SIZES } from '../effects/recipe.ts';
import { LINE_COUNT, MAX_LINE_CHANGE } from '../flight/lines.ts';
import { MAX_SPIN, PHYSICS, PHYSICS_VERSION, RIG_NAMES, STEPS_PER_SECOND } from '../flight/physics.ts';
import { LOG_FORMAT, LOG_VERSION, MAX_AIM, type SkyLog } from './log.ts';
import { shapeFields } from '../effects/shape-schema.ts';
import { LONGEST_MESSAGE, LONGEST_NAME } from './order.ts';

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

const shell = z.strictObject({
  mass: positive,
  diameter: positive,
  dragCoefficient: atLeastZero,
  muzzleSpeed: positive,
  scatter: atLeastZero,
  fuseSeconds: duration,
  payOutSeconds: duration.min(1 / STEPS_PER_SECOND),
});

const bySize = (value: z.ZodNumber) => z.tuple([value, value, value, value]);

const thrown = {
  speed: atLeastZero.max(200),
  fallSpeed: z.number().min(3),
  burnSeconds: atLeastZero.max(30),
  girth: atLeastZero.max(5),
};

const stars = z.strictObject({
  counts: bySize(z.int().min(1).max(500)),
  speed: thrown.speed,
  fallSpeed: thrown.fallSpeed,
  lowest: within(1),
  burnSeconds: thrown.burnSeconds,
  stagger: atLeastZero.max(2),
  unevenness: atLeastZero.max(1),
  girth: thrown.girth,
  banded: z.boolean(),
  report: atLeastZero.max(20),
  darkShare: atLeastZero.max(0.9).optional(),
  heart: z.strictObject({ count: positive.max(1), speed: positive.max(1) }).optional(),
  florets: z.strictObject({ count: z.int().min(1).max(30), ...thrown }).optional(),
  patternSide: positive.max(200).optional(),
});

const physics = z.strictObject({
  version: z.literal(PHYSICS_VERSION, `this program flies physics version ${PHYSICS_VERSION} only`),
  shell,
  largerShells: z.tuple([shell, shell, shell]),
  scales: bySize(positive.max(10)),
  burstDepths: bySize(within(MAX_ORIGIN_DISTANCE)).optional(),
  rigs: z.record(z.enum(RIG_NAMES), rig),
  flock: z.strictObject({ spacing: atLeastZero, splitSeconds: duration }),
  comet: shell.extend({ whirlRadius: atLeastZero, whirlRate: atLeastZero }),
  figure: z.strictObject({ sinkSpeed: z.number().min(0.5), fillingSeconds: duration }),
  recipes: z.record(
    z.string(),
    z.strictObject({
      body: z.enum(BODIES),
      haste: z.number().min(1),
      stars: stars.optional(),
      fromMortar: z.boolean().optional(),
      changesColor: z.boolean().optional(),
    }),
  ),
});

export const aimShape = z.strictObject({ z: within(MAX_AIM), x: within(MAX_AIM) });
export const linesShape = z.array(within(MAX_LINE_CHANGE)).length(LINE_COUNT);

function isOnStep(time: number): boolean {
  const steps = time * STEPS_PER_SECOND;
  return Math.abs(steps - Math.round(steps)) < 1e-3;
}

export const launchShape = z.strictObject({
  id: z.uint32(),
  time: z.number().refine(isOnStep, `must be a whole number of steps of 1/${STEPS_PER_SECOND} s`),
  color: z.enum(COLOR_NAMES),
  spin: within(MAX_SPIN),
  rig: z.enum(RIG_NAMES),
  origin: vector(within(MAX_ORIGIN_DISTANCE)),
  drop: z.boolean().optional(),
  effect: z.string().optional(),
  size: z.literal(SIZES).optional(),
  colors: z.array(z.enum(COLOR_NAMES)).min(1).max(COLOR_NAMES.length).optional(),
  part: z.int().min(0).max(COLOR_NAMES.length).optional(),
  aim: aimShape.optional(),
  lines: linesShape.optional(),
  name: z.string().max(LONGEST_NAME).optional(),
  message: z.string().max(LONGEST_MESSAGE).optional(),
  ...shapeFields,
});

export const windChangeShape = z.strictObject({ time: z.number(), mean: vector(within(MAX_WIND_SPEED)) });

const skyLog = z.strictObject({
  format: z.literal(LOG_FORMAT),
  version: z.literal(LOG_VERSION, `this program reads versions 1 to ${LOG_VERSION} only`),
  physics,
  seed: z.uint32(),
  wind: z.strictObject({
    mean: vector(within(MAX_WIND_SPEED)),
    shear: z.number().min(0).max(1),
    gustiness: z.number().min(0).max(MAX_WIND_SPEED),
  }),
  windChanges: z
    .array(windChangeShape)
    .refine(
      (changes) => changes.every(({ time }, at) => at === 0 || time >= changes[at - 1].time),
      'must be in order of time',
    )
    .optional(),
  launches: z.array(launchShape).superRefine((launches, context) => {
    const index = launches.findIndex(
      (next, at) => at > 0 && (next.id <= launches[at - 1].id || next.time < launches[at - 1].time),
    );
    if (index > 0)
      context.addIssue({ code: 'custom', path: [index], message: 'must follow in both id and time' });
  }),
});

/** What decides a sky before anything has happened in it. */
export const logHeadShape = skyLog.pick({ physics: true, seed: true, wind: true });

const wholeLog = skyLog.superRefine((log, context) => {
  const index = log.launches.findIndex(
    ({ effect = 'dragon' }) => !Object.hasOwn(log.physics.recipes, effect),
  );
  if (index >= 0)
    context.addIssue({ code: 'custom', path: ['launches', index, 'effect'], message: 'has no recipe' });
});

const firstVersion = z.looseObject({ version: z.literal(1), physics: z.looseObject({}) });

/** Version 1 has only dragons of size 2.5, so the parameters that it lacks change none of its flights. */
function upgrade(json: unknown): unknown {
  const { data } = firstVersion.safeParse(json);
  if (!data) return json;
  const { largerShells, scales, flock, comet, figure, recipes } = PHYSICS;
  const added = { largerShells, scales, flock, comet, figure, recipes };
  return { ...data, version: LOG_VERSION, physics: { ...added, ...data.physics } };
}

/** Checks parsed JSON of any version. Throws an error whose one line names the first field at fault. */
export function readLog(json: unknown): SkyLog {
  const result = wholeLog.safeParse(upgrade(json));
  if (result.success) return result.data;
  const [{ path, message }] = result.error.issues;
  throw new Error(`Not a valid sky log: ${path.length > 0 ? `${path.join('.')}: ` : ''}${message}`);
}
