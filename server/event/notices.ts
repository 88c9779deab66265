import type { EventInfo } from '../../shared/protocol/event-info.ts';
import type { ChatLine, TurnNews } from '../../shared/protocol/messages.ts';
import type { NameRule } from './record.ts';

/** What the host has decided, as far as a room needs it. */
export interface Setting extends NameRule {
  readonly title: string;
  readonly info: EventInfo;
  /** Ids of guests. */
  readonly muted: readonly string[];
}

/** From an event's office to one of its branches. Plain JSON. */
export type Notice =
  | { readonly kind: 'setting'; readonly setting: Setting }
  | { readonly kind: 'chat'; readonly lines: readonly ChatLine[] }
  | { readonly kind: 'log-grew' }
  | { readonly kind: 'turn'; readonly guest: string; readonly news: TurnNews }
  /** With no guest, everyone. */
  | { readonly kind: 'dismissal'; readonly code: number; readonly guest?: string };

/** Reactions, as a count or as a level. */
export interface Noise {
  clapping: number;
  cheering: number;
}

/** The office's answer to a branch's pulse. */
export interface Pulse extends Readonly<Noise> {
  /** Batches of notices sent to this branch since it last attended. If fewer came, it must attend anew. */
  readonly sent: number;
  /** The leader's sky time. */
  readonly time: number;
  readonly guests: number;
}
