import type { ContestStanding } from '../../../shared/protocol/contest.ts';
import type { EventInfo } from '../../../shared/protocol/event-info.ts';
import type { ChatLine, TurnNews } from '../../../shared/protocol/messages.ts';
import type { Salvo } from '../../../shared/protocol/party.ts';
import type { NameRule } from '../../event/name-filter.ts';

// What a leader and its replicas send each other, as plain JSON. Processes of two releases run side by side during an
// upgrade, so no key or `kind` here may change. The names of the methods are in `methods.ts`.

/** One connection of a guest. */
export interface ConnectionInfo {
  /** Colyseus's session id. */
  readonly id: string;
  readonly guest: string;
  readonly name: string;
  readonly party?: string;
  readonly room: string;
  readonly address: string;
  /** A host's own view of the sky, which is no guest. */
  readonly isMonitor?: boolean;
}

/** The host's settings, as far as a room needs them. */
export interface RoomSettings extends NameRule {
  readonly title: string;
  readonly info: EventInfo;
  /** Ids of guests. */
  readonly muted: readonly string[];
}

/** A party as the leader knows it. A replica makes each connection's `PartyNews` of it. */
export interface PartyStatus {
  /** As in `PartyNews`. */
  readonly friends: number;
  readonly salvos: readonly Salvo[];
  /** The id of the one that can be joined. */
  readonly open?: string;
}

/** Pushed from the leader to a replica. */
export type ReplicaUpdate =
  | { readonly kind: 'setting'; readonly setting: RoomSettings }
  | { readonly kind: 'chat'; readonly lines: readonly ChatLine[] }
  | { readonly kind: 'log-grew' }
  /** The status of one of this guest's orders. */
  | { readonly kind: 'turn'; readonly guest: string; readonly news: TurnNews }
  /** This guest's part in the contest. */
  | { readonly kind: 'standing'; readonly guest: string; readonly standing: ContestStanding }
  /** For those connections of these guests that are in this party. */
  | {
      readonly kind: 'party';
      readonly party: string;
      readonly guests: readonly string[];
      readonly status: PartyStatus;
    }
  /** This guest has given a code that leads to this party. */
  | { readonly kind: 'party-joined'; readonly guest: string; readonly party: string }
  /** An encoded `SpeechPacket` from the host who has the floor. A replica of an earlier release ignores it. */
  | { readonly kind: 'speech'; readonly base64: string }
  /** Closes a guest's connections with this code. With no guest, everyone's. */
  | { readonly kind: 'dismissal'; readonly code: number; readonly guest?: string };

export interface UpdateBatch {
  /** The updates, under their released key. */
  readonly notices: ReplicaUpdate[];
}

/** The reply to a replica that registers: the updates that give it the present state, and the leader's sky time. */
export interface Snapshot extends UpdateBatch {
  readonly time: number;
}

/** A count of reactions from a replica, or their decaying sum from the leader. */
export interface ReactionLevels {
  clapping: number;
  cheering: number;
}

export interface HeartbeatReply extends Readonly<ReactionLevels> {
  /** Batches sent to this replica since it registered. If fewer came, it must register again. */
  readonly sent: number;
  /** The leader's sky time. */
  readonly time: number;
  readonly guests: number;
}
