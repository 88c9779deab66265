import type { ColorName } from '../effects/colors.ts';
import type { Order } from '../sky/order.ts';

/** Rises whenever a page built for the old state, messages or physics version would misread the new. */
export const PROTOCOL_VERSION = 1;

export const EVENT_ROOM = 'event';

export interface JoinOptions {
  readonly protocol: number;
  /** The event's code. */
  readonly event: string;
  /** A secret of the client's own making, by which it is the same guest each time. */
  readonly guest?: string;
  readonly name?: string;
  /** The passphrase or a ticket, where the event needs one. */
  readonly pass?: string;
  /** Those who give the same are put in one room, side by side. */
  readonly party?: string;
  /** With a host's secret as the pass: this connection is not counted or listed as a guest. */
  readonly isMonitor?: boolean;
}

export const PARTY_ID = /^[\w-]{8,64}$/;

/** The HTTP status with which each kind of join is refused. */
export const JOIN_REFUSALS = {
  'malformed-request': 400,
  'unknown-event': 404,
  'protocol-mismatch': 409,
  'needs-passphrase': 401,
  'needs-ticket': 402,
  banned: 403,
  locked: 423,
  'too-many-tries': 429,
} as const;

/** The code with which the socket is closed on a guest who is not to come straight back. */
export const DISMISSALS = { removed: 4100, banned: 4101, ended: 4102 } as const;

/** The code with which a client closes a socket that it takes for dead. Its orders stay in the queue. */
export const RETURNING = 4110;

/** From a client: `{ text, name }`. */
export const CHAT = 'chat';

/** To that client: a `ChatAnswer`. */
export const CHAT_ANSWER = 'chat-answer';

export type ChatAnswer =
  | 'sent'
  | 'held'
  | 'muted'
  | 'chat-off'
  | 'too-frequent'
  | 'malformed'
  | 'unavailable';

/** UTF-16 units. */
export const LONGEST_CHAT = 200;

export interface ChatLine {
  readonly id: number;
  readonly guest: string;
  /** Empty where names are not shown. */
  readonly name: string;
  readonly text: string;
}

/** From a client: `{ name }`. To that client, at once and whenever it changes: a `NameNews`. */
export const NAME = 'name';

/** `waiting` is for a host's approval, and `hidden` is any name while names are off or its guest is muted. */
export type NameStatus = 'shown' | 'waiting' | 'rejected' | 'hidden';

export interface NameNews {
  readonly name: string;
  readonly status: NameStatus;
}

/** From a client: a `LaunchRequest`, with a `requestId` if it wants to tell the answers apart. */
export const LAUNCH = 'launch';

/** To that client: a `LaunchUpdate`, with the same `requestId`. */
export const LAUNCH_UPDATE = 'launch-update';

/** Any part of an `Order`, with one `color` if it has no list. See docs/protocol.md for what must be there. */
export interface LaunchRequest extends Partial<Order> {
  readonly color?: ColorName;
  /** Of the client's own making. However often a guest sends the same, it is one order. */
  readonly key?: string;
  /** True calls a salvo of this guest's party, or joins the one that is open. The id of a salvo joins only that one. */
  readonly together?: true | string;
}

/** Seconds for which the server remembers the `key` of an order that it has settled. */
export const KEY_SECONDS = 900;

/** From a client, with no body. From then on it gets `TurnNews` of its guest's orders that it did not send itself. */
export const TURNS = 'turns';

export interface TurnNews {
  readonly key: string;
  readonly order: Order;
  readonly update: LaunchUpdate;
}

export type RefusalCode =
  | 'unknown-message'
  | 'malformed-request'
  | 'oversize-request'
  | 'unknown-color'
  | 'spin-out-of-range'
  | 'unknown-effect'
  | 'unknown-shape'
  | 'wrong-color-count'
  | 'drawings-off'
  | 'drawing-declined'
  | 'too-frequent'
  | 'already-queued'
  | 'queue-full'
  | 'launches-closed'
  | 'cooling-down'
  | 'not-stored'
  | 'withdrawn'
  | 'salvo-closed'
  | 'salvo-too-large'
  | 'salvo-streamer'
  /** Raised by the client itself, never sent by the server. */
  | 'connection-lost';

export interface Refusal {
  readonly status: 'refused';
  readonly code: RefusalCode;
  /** A sentence in English. */
  readonly reason: string;
  /** With `cooling-down`: how long is left. */
  readonly seconds?: number;
}

/** A request gets any number of `queued`, then one `launched` or `refused`. */
export type LaunchUpdate =
  | {
      readonly status: 'queued';
      /** 1 is next. */ readonly position: number;
      /** Sky time for which the firing is foreseen. */ readonly time: number;
      /** It waits for the end of a number or a contest, or for a host to approve its drawing. Only a number's end is known. */
      readonly heldBy?: 'number' | 'contest' | 'approval';
      /** The id of the salvo that it is part of. */
      readonly salvo?: string;
    }
  | {
      readonly status: 'launched';
      /** Of the flight, whatever its effect; of the first, in a flock. */ readonly dragonId: number;
      /** Sky time of the firing. */ readonly time: number;
    }
  | Refusal;

export type Tagged<Message> = Message & { readonly requestId?: number };

export function refusal(code: RefusalCode, reason: string): Refusal {
  return { status: 'refused', code, reason };
}
