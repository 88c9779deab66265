import { DISMISSALS } from '../../../shared/protocol/messages.ts';
import type { Admission, AdmissionRequest } from '../guests/admission.ts';
import type { HostedEvent } from '../state/hosted-event.ts';
import { WITHDRAWN } from '../state/refusals.ts';
import type { Broadcaster } from './broadcaster.ts';
import type { Parties } from './parties.ts';
import type { ConnectionInfo, HeartbeatReply, ReactionLevels, Snapshot } from './replica-protocol.ts';
import type { Replicas } from './replicas.ts';
import type { Roster } from './roster.ts';

interface MembershipDependencies {
  readonly event: HostedEvent;
  readonly admission: Admission;
  readonly replicas: Replicas;
  readonly roster: Roster;
  readonly parties: Parties;
  readonly broadcaster: Broadcaster;
}

/** Handles replicas and connections as they come and go, and keeps the roster, attendance and queues in step with them. */
export class Membership {
  readonly #parts: MembershipDependencies;

  constructor(parts: MembershipDependencies) {
    this.#parts = parts;
  }

  /** A replica reports all its connections, at first and after any loss. Those in `joining` still await the reply to `connect`. */
  registerReplica(
    process: string,
    connected: readonly ConnectionInfo[],
    joining: readonly ConnectionInfo[],
  ): Snapshot {
    const { event, admission, replicas, broadcaster } = this.#parts;
    this.disconnectAll(process);
    replicas.add(process);
    for (const connection of [...connected, ...joining.filter(({ guest }) => admission.isOpenTo(guest))]) {
      if (event.guests.of(connection.guest).isBanned) this.dismiss(connection.guest, DISMISSALS.banned);
      else this.#add(process, connection);
    }

    // The host may have changed who may come while this replica was out of touch.
    const guests = connected.map(({ guest }) => guest);
    event.writer
      .runExclusive(() => admission.keepAdmitted(guests.filter((guest) => !admission.isOpenTo(guest))))
      .catch(() => {});
    return broadcaster.snapshot();
  }

  unregisterReplica(process: string): void {
    this.disconnectAll(process);
    this.#parts.replicas.delete(process);
  }

  /** Gives nothing to a replica that is not registered. */
  heartbeat(process: string, reactions: ReactionLevels): HeartbeatReply | undefined {
    const { event, replicas, roster } = this.#parts;
    const sent = replicas.onHeartbeat(process, reactions);
    return sent === undefined
      ? undefined
      : { sent, time: event.now(), guests: roster.guestCount, ...replicas.reactions };
  }

  /** The first half of a join. Throws the refusal. `room` is the party's, if it has one. */
  async admit(request: AdmissionRequest, party?: string): Promise<{ guest: string; room?: string }> {
    const { admission, parties } = this.#parts;
    return { guest: await admission.admit(request), room: party && parties.roomOf(party) };
  }

  /** The second half. The socket opens some moments after `admit`, so this checks admission again, and throws the refusal. */
  connect(process: string, connection: ConnectionInfo): Promise<void> {
    const { event, admission, replicas } = this.#parts;
    return event.writer.runExclusive(() => {
      admission.requireOpenTo(connection.guest);
      if (replicas.has(process)) this.#add(process, connection);
    });
  }

  /** Withdraws the guest's orders with these keys. */
  disconnect({ id, guest }: ConnectionInfo, keys: readonly string[]): Promise<void> {
    const { sky, writer } = this.#parts.event;
    if (keys.length > 0)
      sky.queues.withdraw((other) => other.guest === guest && keys.includes(other.key), WITHDRAWN);
    // Under the lock, so that it cannot overtake the same connection's `connect`.
    return writer.runExclusive(() => this.#remove(id));
  }

  /** Forgets the connections and parties of one process, or of all. */
  disconnectAll(process?: string): void {
    const { roster, parties } = this.#parts;
    for (const id of roster.idsIn(process)) this.#remove(id);
    parties.forget(process);
  }

  /** Withdraws a guest's orders, and has the replicas close their connections with this code. */
  dismiss(guest: string, code: number): void {
    const { event, replicas } = this.#parts;
    event.sky.queues.withdraw((submission) => submission.guest === guest, WITHDRAWN);
    replicas.send({ kind: 'dismissal', code, guest });
  }

  /** Sent at once, since the leader is about to close. */
  dismissEveryone(code: number): void {
    const { replicas } = this.#parts;
    replicas.send({ kind: 'dismissal', code });
    replicas.flush();
  }

  #add(process: string, connection: ConnectionInfo): void {
    const { event, roster, parties } = this.#parts;
    const { guest, name, address, party, room, isMonitor } = connection;
    if (isMonitor) return;
    roster.add(process, connection);
    if (party) parties.assignRoom(party, process, room);
    event.attendance.arrive(guest, name, address, event.sky.time);
    event.sky.queues.restorePositions(guest);
  }

  #remove(id: string): void {
    const { event, roster } = this.#parts;
    const gone = roster.remove(id);
    if (gone !== undefined) event.attendance.leave(gone, event.sky.time);
  }
}
