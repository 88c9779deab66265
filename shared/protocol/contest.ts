import type { Order } from '../sky/order.ts';

export const CONTEST_LIMITS = {
  /** In one entry. */
  shells: 5,
  /** UTF-16 units. */
  title: 40,
  /** Entries that are sent in, and those of them that are accepted. */
  entries: 1000,
  accepted: 200,
  judges: 20,
  /** A guest gives from one to so many stars, and a judge so many marks. */
  stars: 5,
  marks: 10,
} as const;

export type ContestShell = Pick<Order, 'effect' | 'colors' | 'size' | 'spin'>;

/** What flies in one round of a contest. */
export interface RoundSubject {
  readonly kind: 'standard' | 'entry' | 'winner';
  /** An entry's, in the running order, from 1. */
  readonly place?: number;
  /** Each is empty for the standard shell, and where it may not be shown. */
  readonly title: string;
  readonly name: string;
}

/** Sky times. */
export interface RoundTimes {
  readonly calledAt: number;
  /** The first shell leaves. */
  readonly firesAt: number;
  /** The last shell has been seen, and votes are taken. */
  readonly flownAt: number;
  /** The next round is called, if the contest goes on by itself. */
  readonly endsAt: number;
}

/** One flight of a contest, from its announcement to its votes. */
export interface Round extends RoundSubject, RoundTimes {
  /** An entry's id. */
  readonly entry?: string;
}
