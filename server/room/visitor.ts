import type { Line } from '../event/roster.ts';

/** One connection to a room. */
export interface Visitor {
  line: Line;
  /** It has asked to hear of its guest's other orders. */
  followsTurns: boolean;
  send(type: string, message: unknown): void;
  sendBytes(type: string, bytes: Uint8Array): void;
  close(code: number): void;
}
