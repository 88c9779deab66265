import {
  CONTEST_LIMITS,
  type ContestNews,
  type ContestRefusal,
  type ContestRequest,
  type ContestStanding,
  type EntryStatus,
} from '../../../shared/protocol/contest.ts';
import { RateLimiter } from '../../base/rate-limiter.ts';
import { typeableCode } from '../../base/secrets.ts';
import { uptime } from '../../base/uptime.ts';
import { catcherOf } from '../../event/caught-words.ts';
import { type Contest, type Entry, type Vote, hasFlown } from '../../event/contest.ts';
import { nameRuleOf } from '../../event/name-filter.ts';
import { NotLeading } from '../../store/authority.ts';
import type { HostedEvent } from '../state/hosted-event.ts';

/** For each guest. */
const ENTRY_RATE = { burst: 10, seconds: 5 };
const VOTE_RATE = { burst: 30, seconds: 0.5 };

type Request<Action> = Extract<ContestRequest, { action: Action }>;

interface PendingVote {
  readonly guest: string;
  readonly request: Request<'vote'>;
  refusal?: ContestRefusal;
}

/** Takes guests' entries and votes. Each is answered once it is stored. */
export class Contestants {
  readonly #event: HostedEvent;
  readonly #send: (guest: string, standing: ContestStanding) => void;
  readonly #entryRate = new RateLimiter(ENTRY_RATE);
  readonly #voteRate = new RateLimiter(VOTE_RATE);
  readonly #pending: PendingVote[] = [];
  #nextBatch: Promise<void> | undefined;

  /** `send` reaches all of a guest's connections. */
  constructor(event: HostedEvent, send: (guest: string, standing: ContestStanding) => void) {
    this.#event = event;
    this.#send = send;
  }

  async handle(sender: string, request: ContestRequest): Promise<ContestNews> {
    // A connection may be older than its browser's pairing.
    const guest = this.#event.guests.personOf(sender);
    const refusal = await this.#run(guest, request).catch((error: unknown) => {
      if (error instanceof NotLeading) throw error;
      return 'not-stored' as const;
    });
    const standing = this.#standingOf(guest);
    if (standing && !refusal && request.action !== 'ask') this.#send(guest, standing);
    return { standing, refusal };
  }

  /** Call when a guest's standing has changed. */
  tell(guest: string): void {
    const person = this.#event.guests.personOf(guest);
    const standing = this.#standingOf(person);
    if (standing) this.#send(person, standing);
  }

  statusOf({ id, title }: Entry, { order, declined }: Contest): EntryStatus {
    if (order.includes(id)) return 'accepted';
    if (declined.includes(id)) return 'declined';
    return catcherOf(nameRuleOf(this.#event.record))(title) ? 'caught' : 'waiting';
  }

  #standingOf(guest: string): ContestStanding | undefined {
    const {
      record: { contest },
      contest: records,
    } = this.#event;
    if (!contest) return undefined;
    const entry = records.entryOf(guest);
    const isJudge = records.isJudge(contest, guest);
    return {
      contest: contest.id,
      isJudge,
      entry: entry && {
        id: entry.id,
        title: entry.title,
        shells: entry.shells,
        status: this.statusOf(entry, contest),
      },
      votes: records.scoresOf(guest, isJudge),
    };
  }

  async #run(guest: string, request: ContestRequest): Promise<ContestRefusal | undefined> {
    const { writer } = this.#event;
    if (request.action === 'ask') return undefined;
    if (!(request.action === 'vote' ? this.#voteRate : this.#entryRate).spend(guest, uptime()))
      return 'too-frequent';
    if (request.action !== 'vote')
      return writer.runExclusive(() => this.#enter(guest, request.action === 'enter' ? request : undefined));

    const vote: PendingVote = { guest, request };
    this.#pending.push(vote);
    await (this.#nextBatch ??= writer.runExclusive(() => this.#storeVotes()));
    return vote.refusal;
  }

  /** With no request, the guest's entry is withdrawn. */
  async #enter(guest: string, request?: Request<'enter'>): Promise<ContestRefusal | undefined> {
    const {
      record: { contest, isFinished },
      contest: records,
      guests,
      attendance,
      sky,
    } = this.#event;
    if (!contest) return 'no-contest';
    const old = records.entryOf(guest);
    if (old && contest.order.includes(old.id)) return 'already-accepted';
    if (!request) return void (await records.replaceEntry(old));

    if (guests.of(guest).isMuted || guests.of(guest).isBanned) return 'muted';
    if (!contest.takesEntries || isFinished) return 'entries-closed';
    if (!old && records.entries.length >= CONTEST_LIMITS.entries) return 'entries-full';
    attendance.rename(guest, request.name);
    const { title, shells, name = attendance.of(guest)?.name ?? '' } = request;
    await records.replaceEntry(old, { id: typeableCode(10), guest, title, name, shells, sentAt: sky.time });
    return undefined;
  }

  /** All votes since the last batch share one write, since a crowd votes at one moment. */
  async #storeVotes(): Promise<void> {
    this.#nextBatch = undefined;
    const votes: Vote[] = [];
    for (const pending of this.#pending.splice(0)) {
      const vote = this.#check(pending);
      if (typeof vote === 'string') pending.refusal = vote;
      else votes.push(vote);
    }
    if (votes.length > 0) await this.#event.contest.addVotes(votes);
  }

  #check({ guest, request: { entry: id, score, isMark = false } }: PendingVote): Vote | ContestRefusal {
    const {
      record: { contest, isFinished },
      contest: records,
      guests,
    } = this.#event;
    if (!contest) return 'no-contest';
    const entry = contest.order.includes(id) ? records.entryWithId(id) : undefined;
    if (!entry || !hasFlown(contest, id, this.#event.now()) || contest.results || isFinished)
      return 'voting-closed';
    if (guests.personOf(entry.guest) === guest) return 'own-entry';
    return isMark && !records.isJudge(contest, guest) ? 'not-a-judge' : { entry: id, guest, score, isMark };
  }
}
