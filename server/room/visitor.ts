import type { Line } from '../event/roster.ts';

/** One connection to a room. */
export interface Visitor {
  line: Line;
  /** The event's leader has not yet said that it may come in. */
  isJoining: boolean;
  /** It has asked to hear of its guest's other orders. */
  followsTurns: boolean;
  send(type: string, message: unknown): void;
  sendBytes(type: string, bytes: Uint8Array): void;
  /** From this moment it is out, and nothing more that it sends is heard. */
  close(code: number): void;
}
