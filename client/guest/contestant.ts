import { type StoreApi, createStore } from 'zustand/vanilla';
import {
  CONTEST,
  CONTEST_LIMITS,
  type ContestNews,
  type ContestRefusal,
  type ContestRequest,
  type ContestStanding,
  type Placing,
  REVEALED_AFTER,
} from '../../shared/protocol/contest.ts';
import type { EventInfo } from '../../shared/protocol/event-info.ts';
import type { Tagged } from '../../shared/protocol/messages.ts';
import { t } from '../base/text/language.ts';
import type { EventConnection } from '../network/connection.ts';

/** Milliseconds without an answer after which a request is taken to be lost. */
const ANSWER_TIMEOUT = 10_000;

/** The vote that a guest is asked for. */
export interface Ballot {
  readonly entry: string;
  readonly isMark: boolean;
  /** From 1 up. None for the guest's own entry. */
  readonly scores: readonly number[];
  /** The one that the server has stored. */
  readonly chosen?: number;
  readonly status: string;
}

interface ContestantState {
  readonly standing?: ContestStanding;
  readonly failedVote?: { readonly entry: string; readonly refusal: ContestRefusal };
}

/** One guest's part in an event's contest, for a phone, a screen and a headset alike. */
export class Contestant {
  readonly store: StoreApi<ContestantState> = createStore<ContestantState>(() => ({}));

  readonly #connection: EventConnection;
  readonly #answers = new Map<number, (refusal?: ContestRefusal) => void>();
  #lastRequest = 0;
  #askedIn: string | undefined;

  /** It lasts as long as the page. */
  constructor(connection: EventConnection) {
    this.#connection = connection;
    connection.onMessage(CONTEST, ({ standing, refusal, requestId }: Tagged<ContestNews>) => {
      if (standing) this.store.setState({ standing });
      this.#answers.get(requestId ?? 0)?.(refusal);
    });
    connection.onState(() => this.#askOnJoining());
    this.#askOnJoining();
  }

  /** Absent until this guest has a part in the present contest. */
  get standing(): ContestStanding | undefined {
    const { standing } = this.store.getState();
    return standing?.contest === this.#connection.info.contest?.id ? standing : undefined;
  }

  /** There is one from the moment that an entry has flown until the next round. */
  get ballot(): Ballot | undefined {
    const round = this.#connection.info.contest?.round;
    if (!round?.entry || this.#connection.now() < round.flownAt) return undefined;
    const { entry } = round;
    const { isJudge: isMark = false, entry: own, votes } = this.standing ?? {};
    if (own?.id === entry) return { entry, isMark, scores: [], status: t('contest.own') };

    const { failedVote } = this.store.getState();
    const chosen = votes?.[entry];
    const usual = chosen ? 'voted' : isMark ? 'chooseMarks' : 'choose';
    const scores = Array.from(
      { length: CONTEST_LIMITS[isMark ? 'marks' : 'stars'] },
      (_, index) => index + 1,
    );
    return {
      entry,
      isMark,
      scores,
      chosen,
      status: t(`contest.${failedVote?.entry === entry ? failedVote.refusal : usual}`),
    };
  }

  async vote({ entry, isMark }: Ballot, score: number): Promise<void> {
    const refusal = await this.request({ action: 'vote', entry, score, isMark });
    this.store.setState({ failedVote: refusal && { entry, refusal } });
  }

  /** Resolves once it is stored, or to why it is not. */
  async request(request: ContestRequest): Promise<ContestRefusal | undefined> {
    if (this.#connection.status !== 'connected') return 'unavailable';
    const requestId = ++this.#lastRequest;
    this.#connection.send(CONTEST, { ...request, requestId });
    let timer: ReturnType<typeof setTimeout> | undefined;
    const refusal = await new Promise<ContestRefusal | undefined>((resolve) => {
      this.#answers.set(requestId, resolve);
      timer = setTimeout(() => resolve('unavailable'), ANSWER_TIMEOUT);
    });
    clearTimeout(timer);
    this.#answers.delete(requestId);
    return refusal;
  }

  /** Whatever changes while it is connected, the server sends unasked. */
  #askOnJoining(): void {
    const { sessionId, info } = this.#connection;
    if (sessionId === this.#askedIn) return;
    this.#askedIn = sessionId;
    // A connection has its first state just before its status says so.
    if (info.contest)
      queueMicrotask(async () => {
        if ((await this.request({ action: 'ask' })) === 'unavailable') this.#askedIn = undefined;
      });
  }
}

const contestants = new WeakMap<EventConnection, Contestant>();

/** The same for every part of a page. */
export function contestantOf(connection: EventConnection): Contestant {
  if (!contestants.has(connection)) contestants.set(connection, new Contestant(connection));
  return contestants.get(connection)!;
}

/** The results as far as they are revealed at a sky time: the lower ranks at once, and then third, second and first. */
export function resultsAt({ contest }: EventInfo, time: number): (Placing & { isRevealed: boolean })[] {
  const seconds = contest?.round ? time - contest.round.calledAt : Infinity;
  return (contest?.results ?? []).map((placing) => ({
    ...placing,
    isRevealed: seconds >= (REVEALED_AFTER[placing.rank - 1] ?? -Infinity),
  }));
}
