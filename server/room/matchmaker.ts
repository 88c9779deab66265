import { type IRoomCache, type Server, ServerError, matchMaker } from '@colyseus/core';
import { Encoder } from '@colyseus/schema';
import type { IceServer } from '../../shared/protocol/avatars.ts';
import { EVENT_ROOM, JOIN_REFUSALS } from '../../shared/protocol/messages.ts';
import { RateLimiter } from '../base/rate-limiter.ts';
import { Refused } from '../base/refused.ts';
import { isCode } from '../base/secrets.ts';
import { uptime } from '../base/uptime.ts';
import { unavailable } from '../cluster/rpc.ts';
import { unknownEvent } from '../event/errors.ts';
import type { LeaderRouter } from '../leader/leader-router.ts';
import { log } from '../operations/log.ts';
import { meters } from '../operations/metrics.ts';
import { findHost } from '../store/host-rows.ts';
import { type AdmittedGuest, EventRoom, ROOM_SIZE, type RoomDependencies } from './event-room.ts';
import { Replica } from './replica/replica.ts';
import { readJoinOptions } from './requests.ts';

export interface MatchmakerOptions {
  readonly leaders: LeaderRouter;
  readonly iceServers: readonly IceServer[];
  /** Connections that this process takes. A reservation counts as one. */
  readonly maxGuests: number;
  /** False while no room can be opened. */
  isReady(): boolean;
  /** Where a guest who came in at `localAddress` reaches a room, if not at the address that it announced. */
  readonly roomAddress?: (announced: string, localAddress: string) => string;
}

/** The app puts the address that a join came in at into this header, since Colyseus does not pass the socket on. */
export const LOCAL_ADDRESS_HEADER = 'x-enryu-local-address';

/** Enough for the whole state of the fullest sky. */
const STATE_BYTES = 384 * 1024;

/** Reservations that one address makes and does not use. One that is used costs nothing, so a venue is not limited. */
const UNUSED_RESERVATIONS = { burst: 3000, seconds: 0.02 };

const ATTEMPTS = 4;

const serverFull = () =>
  new Refused(503, {
    en: 'This server is full. Try again in a moment.',
    ja: 'サーバーが満員です。少し待ってからやり直してください。',
  });

type Reservation = ReturnType<typeof matchMaker.buildSeatReservation>;

interface OpenRoom {
  readonly listing: IRoomCache;
  /** Guests for whom it has been chosen, and who have no reservation yet. */
  pending: number;
}

/** An event's rooms in this process. */
interface EventRooms {
  readonly replica: Replica;
  readonly opened: Promise<void>;
  readonly rooms: Map<string, OpenRoom>;
  creating?: Promise<void>;
}

/** Reserves room for each guest: in their party's room wherever that is, or else in this process's first room with space. */
export class Matchmaker {
  readonly #options: MatchmakerOptions;
  readonly #events = new Map<string, EventRooms>();
  readonly #unusedReservations = new RateLimiter(UNUSED_RESERVATIONS);
  #connections = 0;

  constructor(options: MatchmakerOptions) {
    this.#options = options;
  }

  install(gameServer: Server): void {
    Encoder.BUFFER_SIZE = STATE_BYTES;
    gameServer.define(EVENT_ROOM, EventRoom);

    // Colyseus's own methods know nothing of parties, and would let a client open rooms at will.
    matchMaker.controller.invokeMethod = async (method, name, joinOptions, context) => {
      try {
        if (method !== 'joinOrCreate' || name !== EVENT_ROOM)
          throw new Refused(520, {
            en: `invalid method "${method}"`,
            ja: `${method}というメソッドはありません。`,
          });
        const reservation = await this.#join(joinOptions, context?.ip ?? '');
        meters.joins.inc({ status: 200 });
        const { roomAddress } = this.#options;
        if (roomAddress && reservation.publicAddress)
          reservation.publicAddress = roomAddress(
            reservation.publicAddress,
            context?.headers.get(LOCAL_ADDRESS_HEADER) ?? '',
          );
        return reservation;
      } catch (error) {
        if (!(error instanceof Refused)) log.error({ err: error }, 'A join failed');
        const { status, message } = error instanceof Refused ? error : unavailable();
        meters.joins.inc({ status });
        throw new ServerError(status, message);
      }
    };
  }

  async #join(joinOptions: unknown, address: string): Promise<Reservation> {
    const { leaders, isReady } = this.#options;
    const {
      event: code,
      name = '',
      party,
      guest: token,
      pass,
      isMonitor: asksToMonitor,
    } = readJoinOptions(joinOptions);
    if (!isCode(code)) throw unknownEvent();
    if (!isReady()) throw unavailable();
    if (this.#isFull()) throw serverFull();

    const admitted = await leaders.call(code, 'membership.admit', { guest: token, pass, address }, party);
    const isMonitor = Boolean(asksToMonitor && pass && (await findHost(leaders.storage.db, code, pass)));
    if (!this.#unusedReservations.spend(address, uptime()))
      throw new Refused(JOIN_REFUSALS['too-many-tries'], {
        en: 'Too many seats were reserved and not taken.',
        ja: '予約したまま使われていない席が多すぎます。',
      });
    try {
      return await this.#reserve(
        code,
        { guest: admitted.guest, name, party, address, isMonitor },
        admitted.room,
      );
    } catch (error) {
      this.#unusedReservations.refund(address);
      throw error;
    }
  }

  /** Each room calls this at the moment that it makes a reservation, for this process or for another. */
  #isFull(): boolean {
    let clients = 0;
    for (const { rooms } of this.#events.values())
      for (const { listing } of rooms.values()) clients += listing.clients;
    return clients >= this.#options.maxGuests;
  }

  async #reserve(code: string, admittedGuest: AdmittedGuest, partyRoom?: string): Promise<Reservation> {
    const { leaders } = this.#options;
    const { party } = admittedGuest;
    let failed = partyRoom;
    let reservation = failed && (await reserve(failed, admittedGuest));
    for (let attempt = 0; !reservation && attempt < ATTEMPTS; attempt++) {
      if (this.#isFull()) throw serverFull();
      const room = await this.#pickRoom(code);
      try {
        const offered = room.listing.roomId;
        failed = party
          ? await leaders.call(code, 'parties.assignRoom', party, leaders.processId, offered, failed)
          : offered;
      } finally {
        room.pending--;
      }
      reservation = await reserve(failed === room.listing.roomId ? room.listing : failed, admittedGuest);
    }
    if (!reservation) throw unavailable();
    return reservation;
  }

  /** The caller must decrement the room's `pending`. */
  async #pickRoom(code: string): Promise<OpenRoom> {
    for (;;) {
      const event = this.#events.get(code) ?? this.#openEvent(code);
      const room = [...event.rooms.values()].find(
        ({ listing, pending }) => listing.clients + pending < ROOM_SIZE,
      );
      if (room) {
        room.pending++;
        return room;
      }
      await (event.creating ??= this.#createRoom(event).finally(() => {
        event.creating = undefined;
        this.#closeIfEmpty(event);
      }));
    }
  }

  #openEvent(code: string): EventRooms {
    const replica = new Replica(this.#options.leaders, code);
    const event = { replica, opened: replica.open(), rooms: new Map() };
    this.#events.set(code, event);
    return event;
  }

  #closeIfEmpty({ replica, rooms, creating }: EventRooms): void {
    if (rooms.size > 0 || creating || this.#events.get(replica.code)?.replica !== replica) return;
    this.#events.delete(replica.code);
    replica.close();
  }

  async #createRoom(event: EventRooms): Promise<void> {
    const dependencies: RoomDependencies = {
      replica: event.replica,
      iceServers: this.#options.iceServers,
      isFull: () => this.#isFull(),
      onJoined: ({ address }) => {
        this.#unusedReservations.refund(address);
        meters.connections.set(++this.#connections);
      },
      onLeft: () => meters.connections.set(--this.#connections),
      onDisposed: (roomId) => {
        event.rooms.delete(roomId);
        this.#closeIfEmpty(event);
      },
    };
    await event.opened;
    // Colyseus copies a room's options, and leaves a function as it is.
    const listing = await matchMaker.createRoom(EVENT_ROOM, { dependencies: () => dependencies });
    event.rooms.set(listing.roomId, { listing, pending: 0 });
  }
}

/** Gives nothing if the room is full or gone. */
async function reserve(
  room: IRoomCache | string,
  admittedGuest: AdmittedGuest,
): Promise<Reservation | undefined> {
  const listing = typeof room === 'string' ? await matchMaker.getRoomById(room) : room;
  return listing && matchMaker.reserveSeatFor(listing, {}, admittedGuest).catch(() => undefined);
}
