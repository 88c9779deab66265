import type { NameNews } from '../../../shared/protocol/messages.ts';
import type { ConnectionInfo, PartyStatus } from '../../leader/replication/replica-protocol.ts';

/** One connection to a room. */
export interface Connection {
  info: ConnectionInfo;
  /** The event's leader has not yet accepted it. */
  isJoining: boolean;
  /** It has sent `TURNS`, and so gets the status of its guest's other orders. */
  followsOrders: boolean;
  /** What it was last told of its name, once it has sent `NAME`. */
  nameNews?: Partial<NameNews>;
  /** Its party as the leader last gave it, and what it was last told of that, as JSON. */
  partyStatus?: PartyStatus;
  partyNews?: string;
  /** The size of the message that is being handled. */
  messageBytes: number;
  send(type: string, message: unknown): void;
  sendBytes(type: string, bytes: Uint8Array): void;
  /** It leaves at once, and any further message from it is ignored. */
  close(code: number): void;
}

/** MessagePack would turn a field that is undefined into one that is there. */
export function withoutUndefined(message: object): object {
  return JSON.parse(JSON.stringify(message));
}
