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

export type ContestShell = Pick<Order, 'effect' | 'colors' | 'size' | 'spin' | 'shape'>;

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

/** One line of the results. Entries with the same score and as many votes share a rank. */
export interface Placing extends Pick<RoundSubject, 'place' | 'title' | 'name'> {
  readonly rank: number;
  /** Out of 100. */
  readonly score: number;
}

/** Seconds after the winner's round is called at which the first, second and third ranks are shown. The rest come first. */
export const REVEALED_AFTER = [12, 8, 4] as const;

/** All that guests are told of a contest. */
export interface ContestInfo {
  readonly id: string;
  readonly takesEntries: boolean;
  /** Each round follows the last by itself. */
  readonly goesOn: boolean;
  /** While there is one, the contest has the sky, and guests' launches wait. */
  readonly round?: Round;
  /** The first ten, once they are revealed. */
  readonly results?: readonly Placing[];
}

/** From a client: a `ContestRequest`, with any `requestId`. To it: a `ContestNews`, in answer and whenever its guest's standing changes. */
export const CONTEST = 'contest';

export type ContestRequest =
  | { readonly action: 'ask' | 'withdraw' }
  | {
      readonly action: 'enter';
      readonly title: string;
      readonly name?: string;
      readonly shells: readonly ContestShell[];
    }
  /** `score` is in stars, or with `isMark` in a judge's marks. It takes the place of an earlier one. */
  | { readonly action: 'vote'; readonly entry: string; readonly score: number; readonly isMark?: boolean };

/** An entry waits for a host. `caught` is one whose title the word filter has caught. */
export type EntryStatus = 'waiting' | 'caught' | 'accepted' | 'declined';

/** One guest's part in a contest. */
export interface ContestStanding {
  /** The contest's id. */
  readonly contest: string;
  readonly isJudge: boolean;
  readonly entry?: {
    readonly id: string;
    readonly title: string;
    readonly shells: readonly ContestShell[];
    readonly status: EntryStatus;
  };
  /** By entry. */
  readonly votes: Readonly<Record<string, number>>;
}

export type ContestRefusal =
  | 'malformed'
  | 'too-frequent'
  | 'no-contest'
  | 'muted'
  | 'entries-closed'
  | 'entries-full'
  | 'already-accepted'
  | 'voting-closed'
  | 'own-entry'
  | 'not-a-judge'
  | 'not-stored'
  | 'unavailable';

export interface ContestNews {
  readonly standing?: ContestStanding;
  readonly refusal?: ContestRefusal;
  /** With `malformed`: a sentence in English that names the field. */
  readonly reason?: string;
}

/** An entry as a host sees it. */
export interface EntryView {
  readonly id: string;
  readonly guest: string;
  readonly title: string;
  readonly name: string;
  readonly shells: readonly ContestShell[];
  readonly status: EntryStatus;
  readonly hasFlown: boolean;
  /** Its guest is. */
  readonly isMuted: boolean;
  readonly tally: Tally;
}

export interface Tally {
  /** How many guests have voted, and their mean in stars. */
  readonly votes: number;
  readonly stars: number;
  /** How many judges have marked it, and their mean. */
  readonly judges: number;
  readonly marks: number;
  /** Out of 100: the mean of the two, or the one that there is. */
  readonly score: number;
}

export interface ContestView {
  /** The standard shell has flown. */
  readonly hasOpened: boolean;
  /** The accepted ones first, in their running order, and the declined ones last. A long list is cut. */
  readonly entries: readonly EntryView[];
  readonly judges: readonly { readonly id: string; readonly name: string }[];
}
