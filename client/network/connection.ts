import { type EventInfo, asRehearsed } from '../../shared/protocol/event-info.ts';
import {
  CHAT,
  CHAT_ANSWER,
  type ChatAnswer,
  DISMISSALS,
  type JoinOptions,
  KEY_SECONDS,
  LAUNCH,
  LAUNCH_UPDATE,
  type LaunchRequest,
  type LaunchUpdate,
  RETURNING,
  TURNS,
  type Tagged,
  type TurnNews,
  refusal,
} from '../../shared/protocol/messages.ts';
import type { EventState } from '../../shared/protocol/state.ts';
import { Heartbeat } from './heartbeat.ts';
import { type EventRoom, JoinError, closeRoom, flushConnections, openRoom } from './open-room.ts';
import { Orders } from './orders.ts';
import { randomId } from './random-id.ts';
import { SkyClock } from './sky-clock.ts';

export { JoinError };

/**
 * `outdated`: the server now speaks another protocol, and the page must reload.
 * `ended`: the server no longer has the event. `removed`, `banned` and `locked`: the host keeps this guest out.
 * While it is `reconnecting` or `locked` the connection keeps trying. The others after `connected` are final.
 */
export type ConnectionStatus =
  | 'connected'
  | 'reconnecting'
  | 'outdated'
  | 'ended'
  | 'removed'
  | 'banned'
  | 'locked'
  | 'left';

/** They are read anew at each reconnection. */
export interface JoinEventOptions extends Pick<
  JoinOptions,
  'guest' | 'name' | 'pass' | 'party' | 'isMonitor'
> {
  /** This device's clock, in seconds from any zero. */
  readonly localTime?: () => number;
  /** The server's origin; by default the page's. */
  readonly endpoint?: string;
  /** Wraps each attempt to join, and may repeat it with a pass that it has asked the guest for. */
  readonly withPass?: (attempt: (pass?: string) => Promise<EventRoom>) => Promise<EventRoom>;
  /** For a projector or a host: `info` and the sky follow a rehearsal while one is on. It is read at each patch. */
  readonly showsRehearsal?: boolean;
  /** Called at each change of status, the first `connected` included. */
  readonly onStatus?: (status: ConnectionStatus) => void;
}

export interface EventConnection {
  readonly status: ConnectionStatus;
  readonly title: string;
  /** It is the same object until something in it changes. */
  readonly info: EventInfo;
  /** Without this, `info` never has a `rehearsal`. */
  readonly showsRehearsal?: boolean;
  /** The last state received. A reconnection replaces the object. */
  readonly state: EventState;
  /** Calls back after each patch and each reconnection, until the returned function is called. */
  onState(listener: (state: EventState) => void): () => void;
  /** The server's sky time, smoothed. Within one sky it never runs backward, and it stops a second after the patches do. */
  now(): number;
  /** The sky time to draw: as far behind `now` for every guest, unless their network is very slow. */
  playTime(): number;
  /** `onUpdate` gets any number of `queued`, then one `launched` or `refused`, across reconnections. */
  launch(request: LaunchRequest, onUpdate: (update: LaunchUpdate) => void): void;
  /** Gives nothing if there is no connection, or it is lost before the answer. */
  say(text: string, name?: string): Promise<ChatAnswer | undefined>;
  /** Calls back with this guest's orders from other pages and devices, until the returned function is called. */
  onTurn(listener: (news: TurnNews) => void): () => void;
  /** This connection's id in the room. It changes with each reconnection. */
  readonly sessionId: string | undefined;
  /** @deprecated The same as `sessionId`. */
  readonly line: string | undefined;
  /** False once the server has been silent for a second or two. */
  readonly isFlowing: boolean;
  /** Without a connection, the message is dropped. */
  send(type: string, message?: unknown): void;
  onMessage<Message>(type: string, listener: (message: Message) => void): () => void;
  /** Joins afresh, as after a change of party. */
  rejoin(): void;
  /** Takes the orders sent from here out of the queue. */
  leave(): void;
}

const FIRST_RETRY_MILLISECONDS = 250;
const LONGEST_RETRY_MILLISECONDS = 4000;

/** Seconds of sky time without a patch after which orders are given up, since the server may soon forget their keys. */
const LONGEST_ABSENCE = KEY_SECONDS - 120;

const NOT_CONNECTED = refusal('connection-lost', 'There is no connection to the festival just now.');

/** Whether a page with this status keeps trying to join. */
export function isWaiting(status: ConnectionStatus): boolean {
  return status === 'reconnecting' || status === 'locked';
}

/** The page's status after a failed join. */
export function statusAfter({ code }: JoinError): ConnectionStatus {
  if (code === 'unreachable' || code === 'too-many-tries') return 'reconnecting';
  if (code === 'protocol-mismatch' || code === 'malformed-request') return 'outdated';
  return code === 'unknown-event' ? 'ended' : code === 'banned' ? 'banned' : 'locked';
}

class Connection implements EventConnection {
  status: ConnectionStatus = 'connected';
  state: EventState;
  info!: EventInfo;

  readonly #reopen: () => Promise<EventRoom>;
  readonly #options: JoinEventOptions;
  readonly #stateListeners = new Set<(state: EventState) => void>();
  readonly #messageListeners = new Set<(type: string | number, message: unknown) => void>();
  readonly #orders = new Orders();
  readonly #chatAnswers: ((answer?: ChatAnswer) => void)[] = [];
  readonly #listening = new AbortController();
  readonly #heartbeat = new Heartbeat({
    onRoundTrip: (seconds) => this.#clock.observeRoundTrip(seconds),
    onSilence: () => {
      flushConnections(this.#options.endpoint ?? location.origin);
      this.#recover();
    },
  });
  #infoText = '';
  #showedRehearsal = false;
  #room: EventRoom | undefined;
  #clock: SkyClock;
  #retryTimer: ReturnType<typeof setTimeout> | undefined;

  constructor(room: EventRoom, reopen: () => Promise<EventRoom>, options: JoinEventOptions) {
    this.state = room.state;
    this.#reopen = reopen;
    this.#options = options;
    this.#clock = new SkyClock(options.localTime);

    this.onMessage(LAUNCH_UPDATE, (update: Tagged<LaunchUpdate>) => this.#orders.receiveOwn(update));
    this.onMessage(TURNS, (news: TurnNews) => this.#orders.receiveOther(news));
    this.onMessage(CHAT_ANSWER, (answer: ChatAnswer) => this.#chatAnswers.shift()?.(answer));

    // A phone that wakes, or finds a network, retries at once.
    const retrySoon = () => this.#retryTimer !== undefined && this.#retryAfter(FIRST_RETRY_MILLISECONDS);
    for (const type of ['online', 'visibilitychange'])
      globalThis.addEventListener?.(type, retrySoon, { signal: this.#listening.signal, capture: true });
    this.#attach(room);
  }

  get sessionId(): string | undefined {
    return this.#room?.sessionId;
  }

  get line(): string | undefined {
    return this.sessionId;
  }

  get isFlowing(): boolean {
    return this.#room !== undefined && this.#heartbeat.isAnswered;
  }

  get showsRehearsal(): boolean {
    return this.#options.showsRehearsal === true;
  }

  get title(): string {
    return this.state.title;
  }

  onState(listener: (state: EventState) => void): () => void {
    this.#stateListeners.add(listener);
    return () => this.#stateListeners.delete(listener);
  }

  now(): number {
    return this.#clock.now();
  }

  playTime(): number {
    return this.#clock.playTime();
  }

  launch(request: LaunchRequest, onUpdate: (update: LaunchUpdate) => void): void {
    if (this.#room) this.send(LAUNCH, this.#orders.add(request, onUpdate));
    else onUpdate(NOT_CONNECTED);
  }

  onTurn(listener: (news: TurnNews) => void): () => void {
    return this.#orders.onOthers(listener);
  }

  async say(text: string, name?: string): Promise<ChatAnswer | undefined> {
    if (!this.#room) return undefined;
    this.send(CHAT, { text, name });
    return new Promise((resolve) => this.#chatAnswers.push(resolve));
  }

  send(type: string, message?: unknown): void {
    if (message instanceof Uint8Array) return this.#room?.sendBytes(type, message);
    // MessagePack would turn a field that is undefined into one that is there.
    const isRecord = typeof message === 'object' && message !== null;
    this.#room?.send(
      type,
      isRecord
        ? Object.fromEntries(Object.entries(message).filter(([, value]) => value !== undefined))
        : message,
    );
  }

  onMessage<Message>(type: string, listener: (message: Message) => void): () => void {
    const filter = (received: string | number, message: unknown) =>
      received === type && listener(message as Message);
    this.#messageListeners.add(filter);
    return () => this.#messageListeners.delete(filter);
  }

  rejoin(): void {
    if (this.status === 'connected') this.#recover();
  }

  leave(): void {
    if (this.status !== 'left') this.#detach('left');
  }

  #setStatus(status: ConnectionStatus): void {
    this.status = status;
    this.#options.onStatus?.(status);
    if (status === 'connected' || isWaiting(status)) return;
    clearTimeout(this.#retryTimer);
    this.#listening.abort();
    this.#orders.giveUp();
  }

  #attach(room: EventRoom): void {
    const isSameSky = room.state.skyId === this.state.skyId;
    if (!isSameSky) this.#clock = new SkyClock(this.#options.localTime);
    if (!isSameSky || room.state.time - this.state.time > LONGEST_ABSENCE) this.#orders.giveUp();
    this.#room = room;
    this.state = room.state;
    room.onStateChange(() => this.#onState());
    room.onMessage('*', (type, message) => this.#messageListeners.forEach((filter) => filter(type, message)));
    room.onLeave((code) => {
      const dismissal = Object.entries(DISMISSALS).find(([, known]) => known === code)?.[0];
      if (dismissal) this.#detach(dismissal as ConnectionStatus);
      else this.#recover();
    });

    for (const message of this.#orders.messages) this.send(LAUNCH, message);
    this.send(TURNS);
    this.#onState();
    if (this.#room === room) this.#heartbeat.start(room);
    this.#setStatus('connected');
  }

  #detach(status: ConnectionStatus): void {
    this.#heartbeat.stop();
    if (this.#room) closeRoom(this.#room, status === 'reconnecting' ? RETURNING : undefined);
    this.#room = undefined;
    this.#setStatus(status);
    this.#orders.forgetOthers();
    for (const onAnswer of this.#chatAnswers.splice(0)) onAnswer();
  }

  #onState(): void {
    this.#heartbeat.noteTraffic();
    if (this.state.info !== this.#infoText || this.showsRehearsal !== this.#showedRehearsal) {
      this.#showedRehearsal = this.showsRehearsal;
      const info: EventInfo = JSON.parse((this.#infoText = this.state.info));
      const { rehearsal: _rehearsal, ...forGuests } = info;
      this.info = this.showsRehearsal ? asRehearsed(info) : forGuests;
    }
    this.#clock.observeTime(this.state.time);
    for (const listener of this.#stateListeners) listener(this.state);
  }

  #recover(): void {
    this.#retryAfter(FIRST_RETRY_MILLISECONDS);
    this.#detach('reconnecting');
  }

  /** Waits are spread, so that a crowd does not return to a restarted server all at once. */
  #retryAfter(milliseconds: number): void {
    const rejoined = (room: EventRoom) => (this.status === 'left' ? closeRoom(room) : this.#attach(room));
    const failed = (error: JoinError) => {
      if (this.status === 'left') return;
      const status = statusAfter(error);
      if (isWaiting(status)) this.#retryAfter(Math.min(2 * milliseconds, LONGEST_RETRY_MILLISECONDS));
      if (status !== this.status) this.#setStatus(status);
    };
    const retry = () => {
      this.#retryTimer = undefined;
      this.#reopen().then(rejoined, failed);
    };
    clearTimeout(this.#retryTimer);
    this.#retryTimer = setTimeout(retry, milliseconds * (0.5 + Math.random() / 2));
  }
}

/** Rejects with a `JoinError` if the first attempt fails. From then on the connection reconnects by itself. */
export async function joinEvent(code: string, options: JoinEventOptions = {}): Promise<EventConnection> {
  const { guest = randomId(16) } = options;
  const attempt = (pass = options.pass) => {
    const { endpoint = location.origin, name, party, isMonitor } = options;
    return openRoom(endpoint, { event: code, guest, name, pass, party, ...(isMonitor && { isMonitor }) });
  };
  const open = () => options.withPass?.(attempt) ?? attempt();
  return new Connection(await open(), open, options);
}
