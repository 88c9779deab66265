// What the package exports as `enryu/client`. Everything here is a promise to programs: add, and never remove.

export { EFFECT_NAMES, type EffectName } from '../../shared/effects/catalogue.ts';
export { COLOR_NAMES, type ColorName } from '../../shared/effects/colors.ts';
export type { EventInfo, Replay } from '../../shared/protocol/event-info.ts';
export type { ActionResult, ConsoleView, HostAction, HostKey, NewEvent } from '../../shared/protocol/host.ts';
export type { LaunchRequest, LaunchUpdate, Refusal } from '../../shared/protocol/messages.ts';
export type { EventLinks } from '../../shared/site/event-links.ts';
export type { Launch } from '../../shared/sky/log.ts';
export { LONGEST_MESSAGE, LONGEST_NAME } from '../../shared/sky/order.ts';
export {
  type DragonView,
  type Pose,
  type ShellView,
  type SkyView,
  createPose,
} from '../../shared/sky/view.ts';
export {
  type ConnectionStatus,
  type EventConnection,
  JoinError,
  type JoinEventOptions,
  joinEvent,
} from './connection.ts';
export { ApiError, type ApiOptions, HostClient, createEvent } from './host-client.ts';
export { type LiveSky, watchSky } from './live-sky.ts';
