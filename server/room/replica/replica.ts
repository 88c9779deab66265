import { CONTEST } from '../../../shared/protocol/contest.ts';
import { type ChatLine, DISMISSALS } from '../../../shared/protocol/messages.ts';
import { PARTY_JOINED } from '../../../shared/protocol/party.ts';
import { Refused } from '../../base/refused.ts';
import { unknownEvent } from '../../event/errors.ts';
import { type NameFilter, type NameJudge, nameFilter, nameJudge } from '../../event/name-filter.ts';
import type { EventRecord } from '../../event/record.ts';
import type { LeaderRouter } from '../../leader/leader-router.ts';
import type { ArgumentsOf, MethodName, ResultOf } from '../../leader/methods.ts';
import type {
  ConnectionInfo,
  HeartbeatReply,
  ReactionLevels,
  ReplicaUpdate,
  RoomSettings,
} from '../../leader/replication/replica-protocol.ts';
import { log } from '../../operations/log.ts';
import { FollowedSky } from '../../sky/followed-sky.ts';
import type { FlownSky } from '../../sky/sky-flight.ts';
import { loadRecord } from '../../store/event-rows.ts';
import { type Connection, withoutUndefined } from './connection.ts';
import { sendNameNews } from './name-news.ts';
import { sendPartyNews } from './party-news.ts';
import { PendingOrders } from './pending-orders.ts';
import { PublishLoop } from './publish-loop.ts';

/** Milliseconds between heartbeats to the leader. */
const HEARTBEAT_INTERVAL = 250;

/**
 * One process's copy of an event, which its rooms show, and its connections to that event. It sends the leader
 * heartbeats, and registers again after any lost message. Meanwhile the sky flies on.
 */
export class Replica {
  readonly code: string;
  record!: EventRecord;
  sky!: FlownSky;
  settings!: RoomSettings;
  shownName!: NameFilter;
  judgeName!: NameJudge;
  muted!: ReadonlySet<string>;
  chat: readonly ChatLine[] = [];
  crowd = { guests: 0, clapping: 0, cheering: 0 };
  /** Since the last heartbeat. */
  reactions: ReactionLevels = { clapping: 0, cheering: 0 };
  readonly orders = new PendingOrders((submission) => this.notify('orders.submit', submission));
  readonly publishLoop = new PublishLoop(() => this.sky);
  /** One for each room. It is given each packet of a host's speech. */
  readonly speechListeners = new Set<(packet: Uint8Array) => void>();

  readonly #leaders: LeaderRouter;
  /** By guest. */
  readonly #connections = new Map<string, Set<Connection>>();
  #unsubscribe: (() => void) | undefined;
  #timer: NodeJS.Timeout | undefined;
  #isInSync = false;
  #isAwaitingHeartbeat = false;
  #isClosed = false;
  /** Batches of updates since it last registered. */
  #received = 0;

  constructor(leaders: LeaderRouter, code: string) {
    this.#leaders = leaders;
    this.code = code;
  }

  async open(): Promise<void> {
    this.#unsubscribe = this.#leaders.onUpdates(this.code, (batch) => {
      this.#received++;
      for (const update of batch.notices) this.#apply(update);
    });
    await this.#register();
    this.#timer = setInterval(() => void this.#heartbeat(), HEARTBEAT_INTERVAL);
    this.publishLoop.start();
  }

  close(): void {
    this.#isClosed = true;
    this.#unsubscribe?.();
    clearInterval(this.#timer);
    this.publishLoop.stop();
    this.notify('membership.unregisterReplica', this.#leaders.processId);
  }

  /** Throws the leader's refusal. Either way, call `disconnect` for it in the end. */
  async connect(connection: Connection): Promise<void> {
    const { info } = connection;
    this.#connections.set(info.guest, (this.#connections.get(info.guest) ?? new Set()).add(connection));
    await this.call('membership.connect', this.#leaders.processId, info);
    connection.isJoining = false;
  }

  /** A guest who leaves on purpose withdraws their orders. One who is cut off keeps their positions in the queues. */
  disconnect(connection: Connection, isDeliberate: boolean): void {
    const { info } = connection;
    const others = this.#connections.get(info.guest);
    if (others?.delete(connection) && others.size === 0) this.#connections.delete(info.guest);
    const keys = this.orders.forget(connection);
    this.notify('membership.disconnect', info, isDeliberate ? keys : []);
  }

  /** Calls this event's leader. */
  call<Name extends MethodName>(method: Name, ...args: ArgumentsOf<Name>): Promise<ResultOf<Name>> {
    return this.#leaders.call(this.code, method, ...args);
  }

  /** Calls without waiting. Use it only where registering again, which a failure causes, repairs the loss. */
  notify<Name extends MethodName>(method: Name, ...args: ArgumentsOf<Name>): void {
    this.call(method, ...args).catch(() => (this.#isInSync = false));
  }

  /** Has the leader send the status of a guest's orders and party again. */
  askForStatus({ guest, party }: ConnectionInfo): void {
    this.notify('orders.resendStatus', guest);
    // A leader of an earlier release has no such method, which must not put this replica out of sync.
    if (party) this.call('partyBroadcaster.resend', guest).catch(() => {});
  }

  #everyone(): Connection[] {
    return [...this.#connections.values()].flatMap((connections) => [...connections]);
  }

  async #register(): Promise<void> {
    const { code } = this;
    const { storage, processId } = this.#leaders;
    const record = this.record ?? (await loadRecord(storage.db, code));
    if (!record) throw unknownEvent();
    this.record = record;

    this.#isInSync = true;
    this.#received = 0;
    const infosOf = (isJoining: boolean) =>
      this.#everyone().flatMap((connection) => (connection.isJoining === isJoining ? connection.info : []));
    const snapshot = await this.call('membership.registerReplica', processId, infosOf(false), infosOf(true));
    for (const update of snapshot.notices) this.#apply(update);
    const sky = this.#leaders.localSky(code) ?? (await FollowedSky.open(storage.db, record, snapshot.time));
    await sky.catchUp.reachPresent();
    this.sky = sky;

    this.orders.resend();
    for (const { info, followsOrders } of this.#everyone()) if (followsOrders) this.askForStatus(info);
  }

  async #heartbeat(): Promise<void> {
    // While Redis is down no 'log-grew' comes, so the log is polled too.
    this.#readLog();
    if (this.#isAwaitingHeartbeat) return;
    this.#isAwaitingHeartbeat = true;
    try {
      const { reactions } = this;
      this.reactions = { clapping: 0, cheering: 0 };
      const reply = await this.call('membership.heartbeat', this.#leaders.processId, reactions);
      if (reply) this.#onHeartbeatReply(reply);
      if (this.#isClosed || (reply && reply.sent <= this.#received && this.#isInSync)) return;
      await this.#register();
      log.info({ event: this.code }, "Back in sync with the event's leader");
    } catch (error) {
      this.#isInSync = false;
      if (error instanceof Refused && error.status === 404)
        this.#apply({ kind: 'dismissal', code: DISMISSALS.ended });
    } finally {
      this.#isAwaitingHeartbeat = false;
    }
  }

  #onHeartbeatReply({ time, guests, clapping, cheering }: HeartbeatReply): void {
    if (this.sky instanceof FollowedSky) this.sky.observeTime(time);
    this.crowd = { guests, clapping: Math.round(clapping), cheering: Math.round(cheering) };
  }

  #readLog(): void {
    if (this.sky instanceof FollowedSky) this.sky.read();
  }

  #apply(update: ReplicaUpdate): void {
    switch (update.kind) {
      case 'setting':
        this.settings = update.setting;
        this.shownName = nameFilter(update.setting);
        this.judgeName = nameJudge(update.setting);
        this.muted = new Set(update.setting.muted);
        for (const connection of this.#everyone()) {
          sendNameNews(connection, this);
          sendPartyNews(connection, this);
        }
        break;
      case 'chat':
        this.chat = update.lines;
        break;
      case 'log-grew':
        this.#readLog();
        break;
      case 'turn':
        this.orders.onStatus(update.news, this.#connections.get(update.guest) ?? []);
        break;
      case 'standing':
        for (const connection of this.#connections.get(update.guest) ?? [])
          connection.send(CONTEST, withoutUndefined({ standing: update.standing }));
        break;
      case 'party':
        for (const connection of update.guests.flatMap((guest) => [
          ...(this.#connections.get(guest) ?? []),
        ])) {
          if (connection.info.party !== update.party) continue;
          connection.partyStatus = update.status;
          sendPartyNews(connection, this);
        }
        break;
      case 'party-joined':
        for (const connection of this.#connections.get(update.guest) ?? [])
          if (connection.followsOrders) connection.send(PARTY_JOINED, { party: update.party });
        break;
      case 'speech': {
        const packet = Buffer.from(update.base64, 'base64');
        for (const listener of this.speechListeners) listener(packet);
        break;
      }
      case 'dismissal':
        for (const connection of update.guest
          ? (this.#connections.get(update.guest) ?? [])
          : this.#everyone())
          connection.close(update.code);
    }
  }
}
