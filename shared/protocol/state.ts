import { type SchemaType, schema, t } from '@colyseus/schema';

// Keys are reversed for the reason given at `Vector` in math/vector.ts.
const VectorState = schema({ z: t.float64(), y: t.float64(), x: t.float64() }, 'Vector');

export const WindState = schema({ mean: VectorState, shear: t.float64(), gustiness: t.float64() }, 'Wind');

/** A `Launch`, exactly, so that a client can fly it again to the last bit. */
export const LaunchState = schema(
  {
    id: t.uint32(),
    time: t.float64(),
    color: t.string(),
    spin: t.float64(),
    rig: t.string(),
    origin: VectorState,
  },
  'Launch',
);

/** A `Pose` in whole numbers: see `pose-codec.ts`. */
export const PoseState = schema(
  {
    /** Tenths of a second since the firing. */
    sample: t.uint16(),
    payloadX: t.int32(),
    payloadY: t.int32(),
    payloadZ: t.int32(),
    canopyX: t.int16(),
    canopyY: t.int16(),
    canopyZ: t.int16(),
    attitudeX: t.int16(),
    attitudeY: t.int16(),
    attitudeZ: t.int16(),
    attitudeW: t.int16(),
    nozzleX: t.int8(),
    nozzleY: t.int8(),
    nozzleZ: t.int8(),
    opening: t.uint8(),
  },
  'Pose',
);
export type PoseState = SchemaType<typeof PoseState>;

export const DragonState = schema(
  {
    launch: LaunchState,
    pose: PoseState,
    /** Sky time; absent until then. */ landedAt: t.float64().optional(),
  },
  'Dragon',
);
export type DragonState = SchemaType<typeof DragonState>;

export const EventState = schema(
  {
    title: t.string(),
    /** Changes when the sky is a different one: ids and times of two skies have nothing in common. */
    skyId: t.string(),
    seed: t.uint32(),
    wind: WindState,
    /** `Physics` as JSON. */
    physics: t.string(),
    /** Sky time of the poses, in seconds. */
    time: t.float64(),
    /** By id. */
    dragons: t.map(DragonState),
  },
  'Event',
);
export type EventState = SchemaType<typeof EventState>;
