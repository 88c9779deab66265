import type { ColorName } from '../sky/colors.ts';

/** Rises whenever a page built for the old state, messages or physics version would misread the new. */
export const PROTOCOL_VERSION = 1;

export const EVENT_ROOM = 'event';

export interface JoinOptions {
  readonly protocol: number;
  /** The event's code. */
  readonly event: string;
}

/** The HTTP status with which each kind of join is refused. */
export const JOIN_REFUSALS = {
  'malformed-request': 400,
  'unknown-event': 404,
  'protocol-mismatch': 409,
} as const;

/** From a client: a `LaunchRequest`, with a `requestId` if it wants to tell the answers apart. */
export const LAUNCH = 'launch';

/** To that client: a `LaunchUpdate`, with the same `requestId`. */
export const LAUNCH_UPDATE = 'launch-update';

export interface LaunchRequest {
  readonly color: ColorName;
  /** From −5 to 5. */
  readonly spin: number;
}

export type RefusalCode =
  | 'unknown-message'
  | 'malformed-request'
  | 'oversize-request'
  | 'unknown-color'
  | 'spin-out-of-range'
  | 'too-frequent'
  | 'already-queued'
  | 'queue-full'
  /** Raised by the client itself, never sent by the server. */
  | 'connection-lost';

export interface Refusal {
  readonly status: 'refused';
  readonly code: RefusalCode;
  /** A sentence in English. */
  readonly reason: string;
}

/** A request gets any number of `queued`, then one `launched` or `refused`. */
export type LaunchUpdate =
  | { readonly status: 'queued'; /** 1 is next. */ readonly position: number }
  | {
      readonly status: 'launched';
      readonly dragonId: number;
      /** Sky time of the firing. */ readonly time: number;
    }
  | Refusal;

export type Tagged<Message> = Message & { readonly requestId?: number };

export function refusal(code: RefusalCode, reason: string): Refusal {
  return { status: 'refused', code, reason };
}
