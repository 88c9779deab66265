import { type SchemaType, schema, t } from '@colyseus/schema';

// Keys are reversed for the reason given at `Vector` in math/vector.ts.
const VectorState = schema({ z: t.float64(), y: t.float64(), x: t.float64() }, 'Vector');

export const WindState = schema({ mean: VectorState, shear: t.float64(), gustiness: t.float64() }, 'Wind');

export const AimState = schema({ z: t.float64(), x: t.float64() }, 'Aim');

/** A `Launch`, exactly, so that a client can fly it again to the last bit. */
export const LaunchState = schema(
  {
    id: t.uint32(),
    time: t.float64(),
    color: t.string(),
    spin: t.float64(),
    rig: t.string(),
    origin: VectorState,
    effect: t.string(),
    size: t.float32(),
    colors: t.array('string'),
    part: t.uint8(),
    aim: t.ref(AimState).optional(),
    lines: t.array('float64').optional(),
    name: t.string().optional(),
    message: t.string().optional(),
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
    isByGuest: t.boolean().optional(),
  },
  'Dragon',
);
export type DragonState = SchemaType<typeof DragonState>;

/** Streamers come by the dozen, so a shell is one flat object, which costs a client a fraction of a dragon's five. */
export const ShellState = PoseState.extend(
  {
    /** A `Launch` as JSON. */ launch: t.string(),
    landedAt: t.float64().optional(),
    isByGuest: t.boolean().optional(),
  },
  'Shell',
);
export type ShellState = SchemaType<typeof ShellState>;

export const ChatLineState = schema(
  { id: t.uint32(), name: t.string(), text: t.string(), guest: t.string() },
  'ChatLine',
);

/** A guest's avatar in this room. `line` is a session id, and `place` a seat. */
export const FigureState = schema(
  {
    guest: t.string(),
    /** The session that moves it, of all that its guest has open. */
    line: t.string(),
    /** Empty where names are not shown. */
    name: t.string(),
    yukata: t.string(),
    place: t.uint16(),
    reaction: t.uint8(),
    hasVoice: t.boolean(),
  },
  'Figure',
);
export type FigureState = SchemaType<typeof FigureState>;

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
    /** By id: what hangs from a canopy, and every other effect. */
    dragons: t.map(DragonState),
    shells: t.map(ShellState),
    /** The `WindShift`s that still matter, as JSON. */
    windShifts: t.string(),
    /** `EventInfo` as JSON. */
    info: t.string(),
    /** By id. */
    chat: t.map(ChatLineState),
    /** By slot, from 0 to 255. */
    figures: t.map(FigureState),
    /** In all rooms: the guests, and about how many of them are clapping and cheering. */
    guests: t.uint32(),
    clapping: t.uint16(),
    cheering: t.uint16(),
    /** By id: all that a rehearsal fires. Only the projector and hosts show these. */
    rehearsal: t.map(ShellState),
  },
  'Event',
);
export type EventState = SchemaType<typeof EventState>;
