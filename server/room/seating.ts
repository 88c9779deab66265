import { type IRoomCache, type Server, ServerError, matchMaker } from '@colyseus/core';
import { Encoder } from '@colyseus/schema';
import type { IceServer } from '../../shared/protocol/avatars.ts';
import { EVENT_ROOM, JOIN_REFUSALS } from '../../shared/protocol/messages.ts';
import { Allowances, uptime } from '../allowance.ts';
import { unavailable } from '../cluster/post.ts';
import { type Offices, unknownEvent } from '../event/offices.ts';
import { isCode } from '../event/secrets.ts';
import { log } from '../operations/log.ts';
import { meters } from '../operations/metrics.ts';
import { Refused } from '../refused.ts';
import { Branch } from './branch.ts';
import { EventRoom, type Grounds, ROOM_SIZE, type Seat } from './event-room.ts';
import { readJoinOptions } from './requests.ts';

export interface SeatingOptions {
  readonly offices: Offices;
  readonly iceServers: readonly IceServer[];
  /** Connections that this process takes. A seat that is reserved counts as one. */
  readonly maxGuests: number;
  /** False while no room can be opened. */
  isReady(): boolean;
  /** Where a guest who came in at `localAddress` reaches a room, if not at the address that it announced. */
  readonly roomAddress?: (announced: string, localAddress: string) => string;
}

/** The app puts the address that a join came in at into this header, since Colyseus does not pass the socket on. */
export const LOCAL_ADDRESS_HEADER = 'x-enryu-local-address';

/** Room for the whole state of the fullest sky. */
const STATE_BYTES = 384 * 1024;

/** Seats that one address reserves and does not take. A seat that is taken costs nothing, so a venue is not limited. */
const IDLE_SEATS = { burst: 3000, seconds: 0.02 };

const ATTEMPTS = 4;

const serverFull = () => new Refused(503, 'This server is full. Try again in a moment.');

type Reservation = ReturnType<typeof matchMaker.buildSeatReservation>;

interface OpenRoom {
  readonly listing: IRoomCache;
  /** Guests for whom it has been chosen, and who have no seat yet. */
  promised: number;
}

/** An event's rooms in this process. */
interface Wing {
  readonly branch: Branch;
  readonly opened: Promise<void>;
  readonly rooms: Map<string, OpenRoom>;
  building?: Promise<void>;
}

/** Gives each guest a seat: with their party wherever that is, or else in this process, in the first room with space. */
export class Seating {
  readonly #options: SeatingOptions;
  readonly #wings = new Map<string, Wing>();
  readonly #idleSeats = new Allowances(IDLE_SEATS);
  #connections = 0;

  constructor(options: SeatingOptions) {
    this.#options = options;
  }

  takeOver(gameServer: Server): void {
    Encoder.BUFFER_SIZE = STATE_BYTES;
    gameServer.define(EVENT_ROOM, EventRoom);

    // Colyseus's own methods know nothing of parties, and would let a client open rooms at will.
    matchMaker.controller.invokeMethod = async (method, name, wishes, context) => {
      try {
        if (method !== 'joinOrCreate' || name !== EVENT_ROOM)
          throw new Refused(520, `invalid method "${method}"`);
        const reservation = await this.#seat(wishes, context?.ip ?? '');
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

  async #seat(wishes: unknown, address: string): Promise<Reservation> {
    const { offices, isReady } = this.#options;
    const { event: code, name = '', party, guest: token, pass } = readJoinOptions(wishes);
    if (!isCode(code)) throw unknownEvent();
    if (!isReady()) throw unavailable();
    if (this.#isFull()) throw serverFull();

    const admitted = await offices.ask(code, 'admit', { guest: token, pass, address }, party);
    if (!this.#idleSeats.spend(address, uptime()))
      throw new Refused(JOIN_REFUSALS['too-many-tries'], 'Too many seats were reserved and not taken.');
    try {
      return await this.#reserve(code, { guest: admitted.guest, name, party, address }, admitted.room);
    } catch (error) {
      this.#idleSeats.refund(address);
      throw error;
    }
  }

  /** Each room asks this at the moment that it reserves a seat, for this process or for another. */
  #isFull(): boolean {
    let seats = 0;
    for (const { rooms } of this.#wings.values())
      for (const { listing } of rooms.values()) seats += listing.clients;
    return seats >= this.#options.maxGuests;
  }

  async #reserve(code: string, seat: Seat, partyRoom?: string): Promise<Reservation> {
    const { offices } = this.#options;
    const { party } = seat;
    let failed = partyRoom;
    let reservation = failed && (await reserve(failed, seat));
    for (let attempt = 0; !reservation && attempt < ATTEMPTS; attempt++) {
      if (this.#isFull()) throw serverFull();
      const room = await this.#promiseRoom(code);
      try {
        const offered = room.listing.roomId;
        failed = party ? await offices.ask(code, 'gather', party, offices.self, offered, failed) : offered;
      } finally {
        room.promised--;
      }
      reservation = await reserve(failed === room.listing.roomId ? room.listing : failed, seat);
    }
    if (!reservation) throw unavailable();
    return reservation;
  }

  async #promiseRoom(code: string): Promise<OpenRoom> {
    for (;;) {
      const wing = this.#wings.get(code) ?? this.#openWing(code);
      const room = [...wing.rooms.values()].find(
        ({ listing, promised }) => listing.clients + promised < ROOM_SIZE,
      );
      if (room) {
        room.promised++;
        return room;
      }
      await (wing.building ??= this.#build(wing).finally(() => {
        wing.building = undefined;
        this.#closeIfEmpty(wing);
      }));
    }
  }

  #openWing(code: string): Wing {
    const branch = new Branch(this.#options.offices, code);
    const wing = { branch, opened: branch.open(), rooms: new Map() };
    this.#wings.set(code, wing);
    return wing;
  }

  #closeIfEmpty({ branch, rooms, building }: Wing): void {
    if (rooms.size > 0 || building || this.#wings.get(branch.code)?.branch !== branch) return;
    this.#wings.delete(branch.code);
    branch.close();
  }

  async #build(wing: Wing): Promise<void> {
    const grounds: Grounds = {
      branch: wing.branch,
      iceServers: this.#options.iceServers,
      isFull: () => this.#isFull(),
      onSeated: ({ address }) => {
        this.#idleSeats.refund(address);
        meters.connections.set(++this.#connections);
      },
      onUnseated: () => meters.connections.set(--this.#connections),
      onDisposed: (roomId) => {
        wing.rooms.delete(roomId);
        this.#closeIfEmpty(wing);
      },
    };
    await wing.opened;
    // Colyseus copies a room's options, and leaves a function as it is.
    const listing = await matchMaker.createRoom(EVENT_ROOM, { grounds: () => grounds });
    wing.rooms.set(listing.roomId, { listing, promised: 0 });
  }
}

/** Gives nothing if the room is full or gone. */
async function reserve(room: IRoomCache | string, seat: Seat): Promise<Reservation | undefined> {
  const listing = typeof room === 'string' ? await matchMaker.getRoomById(room) : room;
  return listing && matchMaker.reserveSeatFor(listing, {}, seat).catch(() => undefined);
}
