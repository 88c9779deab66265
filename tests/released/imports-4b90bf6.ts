// All that the modules in the manual exported at 4b90bf6. Programs may import any of it.

export {
  type ConnectionStatus,
  type EventConnection,
  JoinError,
  type JoinEventOptions,
  joinEvent,
  statusAfter,
} from '../../client/network/connection.ts';
export { type LiveSky, readLaunch, watchSky } from '../../client/network/live-sky.ts';
export {
  APPEAR,
  type Appearance,
  type IceServer,
  type Look,
  NEAR_GUESTS,
  PAIR,
  PAIRING_CODE_LENGTH,
  PAIRING_SECONDS,
  type Pairing,
  REACT,
  REACTIONS,
  type Reaction,
  SIGNAL,
  STANCES,
  type Signal,
  WELCOME,
  type Welcome,
  YUKATA_NAMES,
  type Yukata,
  nextReaction,
  reactionOf,
} from '../../shared/protocol/company.ts';
export {
  type EventInfo,
  POLICIES,
  type Policy,
  type Replay,
  type Staging,
} from '../../shared/protocol/event-info.ts';
export {
  type ActionResult,
  type ConsoleView,
  type GuestView,
  HOST_LIMITS,
  type HostAction,
  type HostKey,
  type NewEvent,
  type Settings,
  hostActionShape,
  newEventShape,
} from '../../shared/protocol/host.ts';
export {
  CHAT,
  CHAT_ANSWER,
  type ChatAnswer,
  type ChatLine,
  DISMISSALS,
  EVENT_ROOM,
  JOIN_REFUSALS,
  type JoinOptions,
  KEY_SECONDS,
  LAUNCH,
  LAUNCH_UPDATE,
  LONGEST_CHAT,
  type LaunchRequest,
  type LaunchUpdate,
  PARTY_ID,
  PROTOCOL_VERSION,
  RETURNING,
  type Refusal,
  type RefusalCode,
  TURNS,
  type Tagged,
  type TurnNews,
  refusal,
} from '../../shared/protocol/messages.ts';
export { decodePose, encodePose } from '../../shared/protocol/pose-codec.ts';
export { printable } from '../../shared/protocol/printable.ts';
export {
  STANCE_BYTES,
  type Stance,
  createStance,
  decodeStance,
  encodeStance,
} from '../../shared/protocol/stance-codec.ts';
export {
  AimState,
  ChatLineState,
  DragonState,
  EventState,
  FigureState,
  LaunchState,
  PoseState,
  ShellState,
  WindState,
} from '../../shared/protocol/state.ts';
export { COLOR_NAMES, type ColorName, SMOKE_COLORS } from '../../shared/sky/colors.ts';
export {
  type Aim,
  LOG_FORMAT,
  LOG_VERSION,
  type Launch,
  MAX_AIM,
  type SkyLog,
  createLog,
} from '../../shared/sky/log.ts';
export {
  MAX_ORIGIN_DISTANCE,
  MAX_WIND_SPEED,
  aimShape,
  linesShape,
  readLog,
} from '../../shared/sky/read-log.ts';
export { replaySky, skyOf, trackOf } from '../../shared/sky/replay.ts';
export { SUN_DIRECTION, SUN_LIMITS, type Sun, USUAL_SUN, dusk, placeSun } from '../../shared/sky/sun.ts';
export {
  LONGEST_EXTRAPOLATION,
  SAMPLES_PER_SECOND,
  STEPS_PER_SAMPLE,
  Track,
  sampleAt,
} from '../../shared/sky/track.ts';
export {
  GUEST_MORTARS,
  type GuestMortarName,
  MORTARS,
  RIVER,
  ROW_DEPTHS,
  SKY_BOX,
  STREAMER_DEPTH,
} from '../../shared/sky/venue.ts';
export {
  type DragonView,
  type FlightView,
  LONGEST_STAY,
  type Pose,
  type RigShape,
  SMOKE_LIFETIME,
  STAR_POINTS_PER_SECOND,
  type ShellView,
  type SkyView,
  type Star,
  createPose,
} from '../../shared/sky/view.ts';
