import type { Database } from '../store/schema.ts';
import { Admission } from './guests/admission.ts';
import { Chat } from './guests/chat.ts';
import { Contestants } from './guests/contestants.ts';
import { GuestOrders } from './guests/guest-orders.ts';
import { Pairings } from './guests/pairings.ts';
import { PartyCodes } from './guests/party-codes.ts';
import { Salvos } from './guests/salvos.ts';
import { HostCommands } from './host/host-commands.ts';
import { HostRateLimiter } from './host/host-rate-limiter.ts';
import { MusicUploads } from './host/music-uploads.ts';
import type { LoadedEvent } from './load-event.ts';
import { Megaphone } from './megaphone/megaphone.ts';
import { Broadcaster } from './replication/broadcaster.ts';
import { Membership } from './replication/membership.ts';
import { Parties } from './replication/parties.ts';
import { PartyBroadcaster } from './replication/party-broadcaster.ts';
import type { UpdateBatch } from './replication/replica-protocol.ts';
import { Replicas } from './replication/replicas.ts';
import { Roster } from './replication/roster.ts';
import type { AttendanceList } from './state/attendance-list.ts';
import { EventWriter } from './state/event-writer.ts';
import { HostedEvent } from './state/hosted-event.ts';
import { LAUNCHES_CLOSED, WITHDRAWN } from './state/refusals.ts';
import { StepTimer } from './step-timer.ts';

export interface LeaderDependencies {
  readonly db: Database;
  /** Seconds since 1970. */
  readonly clock: () => number;
  /** Only where several processes share the database. */
  readonly processId?: string;
  deliver(process: string, batch: UpdateBatch): void;
  /** The event was deleted or unloaded, or another process leads it now. */
  onClosed(): void;
}

/**
 * The one owner of an event's state, in the process that leads it. It wires the parts together and closes them.
 * `methods.ts` lists what may be called on the parts.
 */
export class EventLeader {
  readonly event: HostedEvent;
  readonly attendance: AttendanceList;
  readonly membership: Membership;
  readonly parties: Parties;
  readonly partyCodes: PartyCodes;
  readonly partyBroadcaster: PartyBroadcaster;
  readonly salvos: Salvos;
  readonly orders: GuestOrders;
  readonly chat: Chat;
  readonly contestants: Contestants;
  readonly pairings: Pairings;
  readonly hostCommands: HostCommands;
  readonly uploads: MusicUploads;
  readonly megaphone: Megaphone;

  readonly #replicas: Replicas;
  readonly #roster = new Roster();
  readonly #broadcaster: Broadcaster;
  readonly #timer = new StepTimer((milliseconds) => this.#step(milliseconds));
  readonly #onClosed: () => void;

  constructor(
    { stored, shows, completed }: LoadedEvent,
    { db, clock, processId, deliver, onClosed }: LeaderDependencies,
  ) {
    const close = () => this.close();
    const broadcast = () => this.#broadcaster.sendChanges();
    const roster = this.#roster;
    const replicas = new Replicas(deliver, (count) => this.#timer.setRunning(count > 0));
    const event = new HostedEvent(stored, shows, {
      writer: new EventWriter(db, stored.record.code, processId, close),
      clock,
      report: (submission, update) => this.orders.onStatus(submission, update),
      onFired: (submission, time) => this.orders.startCooldown(submission, time),
      onLogged: () => replicas.send({ kind: 'log-grew' }),
    });
    event.amend(completed);
    const admission = new Admission(event);
    const chat = new Chat(event, broadcast);
    const broadcaster = new Broadcaster(event, chat, replicas);
    const parties = new Parties(() => roster.partiesPresent());
    const membership = new Membership({ event, admission, replicas, roster, parties, broadcaster });
    const salvos = new Salvos(event, (party) => roster.guestsOf(party));
    const orders = new GuestOrders(event, salvos, stored.orders, ({ guest, key, order }, update) =>
      replicas.send({ kind: 'turn', guest, news: { key, order, update } }, roster.processesOf(guest)),
    );
    const contestants = new Contestants(event, (guest, standing) =>
      replicas.send({ kind: 'standing', guest, standing }, roster.processesOf(guest)),
    );
    const hostRate = new HostRateLimiter();
    const uploads = new MusicUploads(event, hostRate, broadcast);

    this.event = event;
    this.attendance = event.attendance;
    this.membership = membership;
    this.parties = parties;
    this.partyCodes = new PartyCodes(event, (guest, party) =>
      replicas.send({ kind: 'party-joined', guest, party }, roster.processesOf(guest)),
    );
    this.partyBroadcaster = new PartyBroadcaster(event, salvos, roster, replicas);
    this.salvos = salvos;
    this.orders = orders;
    this.chat = chat;
    this.contestants = contestants;
    this.pairings = new Pairings(admission);
    this.hostCommands = new HostCommands(
      { event, admission, membership, orders, chat, contestants, uploads },
      { hostRate, broadcast, onDeleted: close },
    );
    this.uploads = uploads;
    this.megaphone = new Megaphone(event, replicas);
    this.#replicas = replicas;
    this.#broadcaster = broadcaster;
    this.#onClosed = onClosed;

    // A crash may have come between a host's decision and the write that took these out of the queue.
    event.sky.queues.withdraw(({ guest }) => event.guests.of(guest).isBanned === true, WITHDRAWN);
    event.sky.queues.withdraw(() => !event.info.takesLaunches, LAUNCHES_CLOSED);
    event.sky.queues.reviewDrawings();
  }

  get isIdle(): boolean {
    return this.#replicas.size === 0 && !this.event.journal.lastError;
  }

  /** Writes nothing more. */
  close(): void {
    this.event.writer.close();
    this.megaphone.recorder.close();
    this.#replicas.clear();
    this.#onClosed();
  }

  /** Finishes the writes under way, stores the attendance and the sky's progress, and closes. */
  async shutDown(): Promise<void> {
    this.event.sky.catchUp.stop();
    await this.event.writer.runExclusive(() => this.membership.disconnectAll());
    await this.megaphone.recorder.finish();
    await this.event.tryFlush();
    this.close();
  }

  #step(milliseconds: number): void {
    this.event.sky.catchUp.keepUp();
    this.event.checkpoint();
    // The next number may have come up, or a step of the clock moved the start time.
    this.#broadcaster.sendChanges();
    this.partyBroadcaster.sendChanges();
    for (const process of this.#replicas.countSilence(milliseconds))
      this.membership.unregisterReplica(process);
  }
}
