import { type Client, ClientState, CloseCode, Room, ServerError } from '@colyseus/core';
import { AVATAR_POSES, type IceServer } from '../../shared/protocol/avatars.ts';
import { EventState } from '../../shared/protocol/state.ts';
import { Refused } from '../base/refused.ts';
import { uptime } from '../base/uptime.ts';
import { log } from '../operations/log.ts';
import { meters } from '../operations/metrics.ts';
import { Avatars } from './avatars/avatars.ts';
import { messageHandlers, refuseUnknownMessage } from './message-handlers.ts';
import { MessageRateLimiter } from './message-rate-limiter.ts';
import type { Connection } from './replica/connection.ts';
import type { Replica } from './replica/replica.ts';
import { SpeechRelay } from './speech-relay.ts';
import { StatePublisher } from './state-publisher.ts';
import { guardOutput, inOneWrite } from './transport.ts';

/** Connections at which a room takes no more strangers, and at which it takes no more friends either. */
export const ROOM_SIZE = 64;
const ROOM_LIMIT = 128;

/** Who a reservation is for. It is sent to the room's process, so its keys must not change. */
export interface AdmittedGuest {
  readonly guest: string;
  readonly name: string;
  readonly party?: string;
  readonly address: string;
  readonly isMonitor?: boolean;
}

export interface RoomDependencies {
  readonly replica: Replica;
  readonly iceServers: readonly IceServer[];
  /** The process has reached its limit of connections and reservations. */
  isFull(): boolean;
  onJoined(guest: AdmittedGuest): void;
  onLeft(): void;
  onDisposed(roomId: string): void;
}

type RoomClient = Client<{ userData: Connection; auth: AdmittedGuest }>;

/** A Colyseus room with some of an event's guests. All of an event's rooms show one sky. */
export class EventRoom extends Room<{ state: EventState; client: RoomClient }> {
  override maxClients = ROOM_LIMIT;
  readonly #connections = new Set<Connection>();
  readonly #speech = new SpeechRelay();
  #dependencies!: RoomDependencies;
  #avatars!: Avatars;
  #stopPublishing: (() => void) | undefined;

  override onCreate({ dependencies }: { dependencies: () => RoomDependencies }): void {
    const { replica, iceServers } = (this.#dependencies = dependencies());
    const publisher = new StatePublisher(replica);
    const avatars = (this.#avatars = new Avatars(replica, publisher.state.figures));
    this.state = publisher.state;

    // Patches follow the sky's samples. With neither a patch rate nor a timestep, Colyseus would start a 60 Hz timer.
    this.setTimestep(() => {}, 250);
    this.patchRate = null;
    this.#stopPublishing = replica.publishLoop.add(() => {
      publisher.publish();
      avatars.showNames();
      inOneWrite(this.clients, () => {
        this.broadcastPatch();
        avatars.poses.send();
        this.#speech.send();
      });
    });
    replica.speechListeners.add(this.#speech.add);

    const { [AVATAR_POSES]: onPose, ...handlers } = messageHandlers(
      replica,
      avatars,
      this.#speech,
      iceServers,
    );
    this.onMessageBytes(AVATAR_POSES, ({ userData }, bytes: Uint8Array) => void onPose(userData!, bytes));
    for (const [type, handle] of Object.entries(handlers))
      this.onMessage(type, ({ userData }, message) => void handle(userData!, message));
    this.onMessage('*', ({ userData }, _type, message) => refuseUnknownMessage(userData!, message));

    meters.rooms.inc();
    log.info({ event: replica.code, room: this.roomId }, 'Opened a room');
  }

  /** Colyseus calls this and makes the reservation synchronously, so two guests cannot both get the process's last one. */
  override hasReachedMaxClients(): boolean {
    return super.hasReachedMaxClients() || this.#dependencies?.isFull() === true;
  }

  /** The client is sent nothing, and its messages are not handled, until this has resolved. */
  override async onJoin(client: RoomClient): Promise<void> {
    const admitted = client.auth!;
    const connection: Connection = (client.userData = {
      info: { ...admitted, id: client.sessionId, room: this.roomId },
      isJoining: true,
      followsOrders: false,
      messageBytes: 0,
      send: (type, message) => client.send(type, message),
      sendBytes: (type, bytes) => client.sendBytes(type, bytes),
      close: (code) => this.#expel(client, code),
    });
    // Handlers see only the decoded message, so it is measured and counted just before Colyseus reads it.
    const limiter = new MessageRateLimiter(uptime());
    client.ref.prependListener('message', (frame: Buffer) => {
      connection.messageBytes = frame.byteLength;
      if (!limiter.spend(uptime())) this.#expel(client, CloseCode.WITH_ERROR);
    });
    guardOutput(client);
    this.#connections.add(connection);
    this.#dependencies.onJoined(admitted);

    try {
      await this.#dependencies.replica.connect(connection);
    } catch (error) {
      throw error instanceof Refused ? new ServerError(error.status, error.message) : error;
    }
  }

  override onLeave({ userData: connection }: RoomClient, code?: number): void {
    if (!connection || !this.#connections.delete(connection)) return;
    if (code === CloseCode.WITH_ERROR && !connection.isJoining) meters.drops.inc({ reason: 'bad-messages' });
    this.#avatars.leave(connection);
    this.#speech.leave(connection);
    this.#dependencies.replica.disconnect(
      connection,
      code === CloseCode.CONSENTED || code === CloseCode.NORMAL_CLOSURE,
    );
    this.#dependencies.onLeft();
  }

  /** Colyseus would keep the room for its open reservations, and for ever once one of them is used. */
  override onBeforeShutdown(): void {
    super.onBeforeShutdown();
    this['_events'].emit('dispose');
  }

  override onDispose(): void {
    this.#stopPublishing?.();
    this.#dependencies.replica.speechListeners.delete(this.#speech.add);
    meters.rooms.dec();
    log.info({ event: this.#dependencies.replica.code, room: this.roomId }, 'Closed a room');
    this.#dependencies.onDisposed(this.roomId);
  }

  /** A client need not answer the close, and its socket would then go on bringing messages for half a minute. */
  #expel(client: RoomClient, code: number): void {
    client.state = ClientState.LEAVING;
    this.onLeave(client, code);
    client.leave(code);
  }
}
