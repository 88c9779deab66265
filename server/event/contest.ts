import type { ContestShell, Placing, Round } from '../../shared/protocol/contest.ts';
import type { Cue } from '../../shared/show/show.ts';

/** One guest's entry. Each version that they send has a new id, so a host accepts only what they have seen. */
export interface Entry {
  readonly id: string;
  readonly guest: string;
  readonly title: string;
  readonly name: string;
  readonly shells: readonly ContestShell[];
  /** Sky time. */
  readonly sentAt: number;
}

export interface Vote {
  readonly entry: string;
  readonly guest: string;
  readonly score: number;
  /** A judge's marks, and not a guest's stars. */
  readonly isMark: boolean;
}

export interface StoredRound extends Round {
  /** The entrant. */
  readonly guest?: string;
  /** Show time 0 is at `calledAt`. */
  readonly cues: readonly Cue[];
}

/** What a host has decided of a contest, as part of the event's record. Entries and votes have tables of their own. */
export interface Contest {
  readonly id: string;
  readonly takesEntries: boolean;
  /** Each round follows the last by itself. */
  readonly goesOn: boolean;
  /** The standard shell has flown. */
  readonly hasOpened: boolean;
  /** Ids of entries: the accepted ones in their running order, the declined ones, and those of rounds that are over. */
  readonly order: readonly string[];
  readonly declined: readonly string[];
  readonly flown: readonly string[];
  readonly judges: readonly { readonly id: string; readonly name: string }[];
  readonly round?: StoredRound;
  readonly results?: readonly (Placing & { readonly guest: string })[];
}

export function newContest(id: string): Contest {
  return {
    id,
    takesEntries: true,
    goesOn: true,
    hasOpened: false,
    order: [],
    declined: [],
    flown: [],
    judges: [],
  };
}

/** The contest with no round. One that is cut short does not count as flown, and is called again. */
export function afterRound({ round, ...contest }: Contest, time: number): Contest {
  if (!round || time < round.flownAt || round.kind === 'winner') return contest;
  return round.entry
    ? { ...contest, flown: [...contest.flown, round.entry] }
    : { ...contest, hasOpened: true };
}

/** Seconds that guests have for a vote, at least. */
export const VOTING_SECONDS = 20;

/** As `afterRound`, for a round that gives way to something else. An entry must also have had its time for votes. */
export function afterBreak(contest: Contest, time: number): Contest {
  const { round } = contest;
  return afterRound(contest, round?.entry && time < round.flownAt + VOTING_SECONDS ? -Infinity : time);
}

export function hasFlown({ flown, round }: Contest, entry: string, time: number): boolean {
  return flown.includes(entry) || (round?.entry === entry && time >= round.flownAt);
}

export function withoutCues({ cues: _cues, ...round }: StoredRound): Omit<StoredRound, 'cues'> {
  return round;
}
