import { randomUUID } from 'node:crypto';
import { type Client, ClientState, CloseCode, Room, ServerError } from '@colyseus/core';
import { mortarAt } from '../../shared/crowd/seats.ts';
import {
  APPEAR,
  type IceServer,
  PAIR,
  REACT,
  SIGNAL,
  AVATAR_POSES,
  WELCOME,
} from '../../shared/protocol/avatars.ts';
import { CHAT, CHAT_ANSWER, LAUNCH, TURNS, refusal } from '../../shared/protocol/messages.ts';
import type { EventState } from '../../shared/protocol/state.ts';
import { Allowances, uptime } from '../allowance.ts';
import { log } from '../operations/log.ts';
import { meters } from '../operations/metrics.ts';
import { Refused } from '../refused.ts';
import type { Branch } from './branch.ts';
import { Lawn } from './lawn.ts';
import { MessageAllowance } from './message-allowance.ts';
import { answer } from './orders.ts';
import { Publisher } from './publish.ts';
import {
  readAppearance,
  readChat,
  readKey,
  readLook,
  readOrder,
  readReaction,
  readRequestId,
  readSignal,
} from './requests.ts';
import { guardOutput, inOneWrite } from './transport.ts';
import type { Visitor } from './visitor.ts';

/** Connections at which a room takes no more strangers, and at which it takes no more friends either. */
export const ROOM_SIZE = 64;
const ROOM_LIMIT = 128;

/** Far more than any honest launch. The transport closes the socket at 4 KB. */
const MAX_LAUNCH_BYTES = 512;

const REACTION_RATE = { burst: 6, seconds: 0.4 };

/** Changes of look, pairing codes and requests for turns. Each costs others a message. */
const ERRAND_RATE = { burst: 20, seconds: 0.5 };

/** Who a seat is for. */
export interface Seat {
  readonly guest: string;
  readonly name: string;
  readonly party?: string;
  readonly address: string;
}

/** What a room needs of its process. */
export interface Grounds {
  readonly branch: Branch;
  readonly iceServers: readonly IceServer[];
  /** The process has as many connections and reserved seats as it takes. */
  isFull(): boolean;
  onSeated(seat: Seat): void;
  onUnseated(): void;
  onDisposed(roomId: string): void;
}

type Connection = Client<{ userData: Visitor & { messageBytes: number }; auth: Seat }>;

/** Some of an event's guests. All its rooms show one sky. */
export class EventRoom extends Room<{ state: EventState; client: Connection }> {
  override maxClients = ROOM_LIMIT;
  readonly #visitors = new Set<Visitor>();
  readonly #reactions = new Allowances(REACTION_RATE);
  readonly #errands = new Allowances(ERRAND_RATE);
  #grounds!: Grounds;
  #lawn!: Lawn;
  #leaveBranch: (() => void) | undefined;

  override onCreate({ grounds }: { grounds: () => Grounds }): void {
    const { branch } = (this.#grounds = grounds());
    const publisher = new Publisher(branch);
    const lawn = (this.#lawn = new Lawn(branch, publisher.state.figures));
    this.state = publisher.state;

    // Patches follow the sky's samples. With neither a patch rate nor a timestep, Colyseus would start a 60 Hz timer.
    this.setTimestep(() => {}, 250);
    this.patchRate = null;
    this.#leaveBranch = branch.add({
      publish: () => {
        publisher.publish();
        lawn.showNames();
        inOneWrite(this.clients, () => {
          this.broadcastPatch();
          lawn.sendStances();
        });
      },
    });

    this.#listen();
    meters.rooms.inc();
    log.info({ event: branch.code, room: this.roomId }, 'Opened a room');
  }

  /** Colyseus asks this and reserves the seat in one turn, so no two guests can have the process's last seat. */
  override hasReachedMaxClients(): boolean {
    return super.hasReachedMaxClients() || this.#grounds?.isFull() === true;
  }

  /** The client is sent nothing, and is not heard, until this has resolved. */
  override async onJoin(connection: Connection): Promise<void> {
    const seat = connection.auth!;
    const visitor = (connection.userData = {
      line: { ...seat, id: connection.sessionId, room: this.roomId },
      isJoining: true,
      followsTurns: false,
      messageBytes: 0,
      send: (type, message) => connection.send(type, message),
      sendBytes: (type, bytes) => connection.sendBytes(type, bytes),
      close: (code) => this.#sendAway(connection, code),
    });
    // Handlers see only the decoded message, so it is measured and counted just before Colyseus reads it.
    const allowance = new MessageAllowance(uptime());
    connection.ref.prependListener('message', (frame: Buffer) => {
      visitor.messageBytes = frame.byteLength;
      if (!allowance.spend(uptime())) this.#sendAway(connection, CloseCode.WITH_ERROR);
    });
    guardOutput(connection);
    this.#visitors.add(visitor);
    this.#grounds.onSeated(seat);

    try {
      await this.#grounds.branch.enter(visitor);
    } catch (error) {
      throw error instanceof Refused ? new ServerError(error.status, error.message) : error;
    }
  }

  override onLeave({ userData: visitor }: Connection, code?: number): void {
    if (!visitor || !this.#visitors.delete(visitor)) return;
    if (code === CloseCode.WITH_ERROR && !visitor.isJoining) meters.drops.inc({ reason: 'bad-messages' });
    this.#lawn.leave(visitor);
    this.#grounds.branch.leave(visitor, code === CloseCode.CONSENTED || code === CloseCode.NORMAL_CLOSURE);
    this.#grounds.onUnseated();
  }

  /** Colyseus would keep the room for seats that are reserved, and for ever once one of them is taken. */
  override onBeforeShutdown(): void {
    super.onBeforeShutdown();
    this['_events'].emit('dispose');
  }

  override onDispose(): void {
    this.#leaveBranch?.();
    meters.rooms.dec();
    log.info({ event: this.#grounds.branch.code, room: this.roomId }, 'Closed a room');
    this.#grounds.onDisposed(this.roomId);
  }

  /** A client need not answer the close, and its socket would then go on bringing messages for half a minute. */
  #sendAway(connection: Connection, code: number): void {
    connection.state = ClientState.LEAVING;
    this.onLeave(connection, code);
    connection.leave(code);
  }

  #listen(): void {
    const { branch } = this.#grounds;
    const { offices, code } = branch;
    const on = (
      type: string,
      handle: (visitor: Visitor & { messageBytes: number }, message: unknown) => unknown,
    ) => this.onMessage(type, ({ userData }, message) => void handle(userData!, message));
    const mayAsk = ({ line }: Visitor) => this.#errands.spend(line.id, uptime());

    on(LAUNCH, (visitor, message) => this.#launch(visitor, message, visitor.messageBytes));
    on(TURNS, (visitor) => {
      visitor.followsTurns = true;
      if (mayAsk(visitor)) branch.send(offices.ask(code, 'retell', visitor.line.guest));
    });

    // Answers keep the order of the questions, those that need no office too.
    const answered = new WeakMap<Visitor, Promise<unknown>>();
    on(CHAT, (visitor, message) => {
      const said = readChat(message);
      const asking = said
        ? offices.ask(code, 'say', visitor.line.guest, said.text, said.name).catch(() => 'unavailable')
        : 'malformed';
      answered.set(
        visitor,
        Promise.all([asking, answered.get(visitor)]).then(([word]) => visitor.send(CHAT_ANSWER, word)),
      );
    });

    on(APPEAR, (visitor, message) => mayAsk(visitor) && this.#appear(visitor, message));
    this.onMessageBytes(AVATAR_POSES, ({ userData }, bytes: Uint8Array) => this.#lawn.move(userData!, bytes));
    on(REACT, (visitor, message) => this.#react(visitor, message));
    on(SIGNAL, (visitor, message) => {
      const signal = readSignal(message);
      if (signal) this.#lawn.signal(visitor, signal);
    });
    on(PAIR, async (visitor, message) => {
      const { guest, party } = visitor.line;
      const look = mayAsk(visitor) && readLook(message);
      const offered =
        look && (await offices.ask(code, 'offerPairing', guest, { ...look, party }).catch(() => {}));
      visitor.send(PAIR, offered ? { code: offered } : {});
    });

    this.onMessage('*', ({ userData }, _type, message) =>
      answer(
        userData!,
        refusal('unknown-message', 'The server knows no such message.'),
        readRequestId(message),
      ),
    );
  }

  #launch(visitor: Visitor, message: unknown, bytes: number): void {
    const requestId = readRequestId(message);
    const order =
      bytes > MAX_LAUNCH_BYTES
        ? refusal('oversize-request', `A request is at most ${MAX_LAUNCH_BYTES} bytes.`)
        : readOrder(message);
    if ('status' in order) return answer(visitor, order, requestId);

    const key = readKey(message) ?? randomUUID();
    const place = order.mortar === 'bank' ? this.#lawn.placeOf(visitor) : undefined;
    const origin = place === undefined ? undefined : mortarAt(place);
    this.#grounds.branch.orders.place(visitor, { guest: visitor.line.guest, key, order, origin }, requestId);
  }

  #appear(visitor: Visitor, message: unknown): void {
    const appearance = readAppearance(message);
    if (!appearance) return;
    if (!this.#lawn.has(visitor))
      visitor.send(WELCOME, { guest: visitor.line.guest, iceServers: this.#grounds.iceServers });
    if (appearance.name !== visitor.line.name) {
      visitor.line = { ...visitor.line, name: appearance.name };
      const { branch } = this.#grounds;
      branch.send(branch.offices.ask(branch.code, 'rename', visitor.line.guest, appearance.name));
    }
    this.#lawn.appear(visitor, appearance);
  }

  #react(visitor: Visitor, message: unknown): void {
    const { reactions, muted } = this.#grounds.branch;
    const { guest } = visitor.line;
    const reaction = readReaction(message);
    if (!reaction || muted.has(guest) || !this.#reactions.spend(guest, uptime())) return;
    reactions[reaction === 'clap' ? 'clapping' : 'cheering']++;
    this.#lawn.react(visitor, reaction);
  }
}
