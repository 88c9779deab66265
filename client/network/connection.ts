import {
  LAUNCH,
  LAUNCH_UPDATE,
  type LaunchRequest,
  type LaunchUpdate,
  type Tagged,
  refusal,
} from '../../shared/protocol/messages.ts';
import type { EventState } from '../../shared/protocol/state.ts';
import { type EventRoom, JoinError, closeRoom, openRoom } from './open-room.ts';
import { SkyClock } from './sky-clock.ts';

export { JoinError };

/**
 * `outdated`: the server now speaks another protocol, and the page must reload.
 * `ended`: the server no longer has the event. These two and `left` are final.
 */
export type ConnectionStatus = 'connected' | 'reconnecting' | 'outdated' | 'ended' | 'left';

export interface JoinEventOptions {
  /** The server's origin; by default the page's. */
  readonly endpoint?: string;
  /** Called at each change of status, the first `connected` included. */
  readonly onStatus?: (status: ConnectionStatus) => void;
}

export interface EventConnection {
  readonly status: ConnectionStatus;
  readonly title: string;
  /** The last state received. A reconnection replaces the object. */
  readonly state: EventState;
  /** Calls back after each patch and each reconnection, until the returned function is called. */
  onState(listener: (state: EventState) => void): () => void;
  /** The server's sky time, smoothed. Within one sky it never runs backward, and it stops a second after the patches do. */
  now(): number;
  /** `onUpdate` hears any number of `queued`, then one `launched` or `refused`. */
  launch(request: LaunchRequest, onUpdate: (update: LaunchUpdate) => void): void;
  leave(): void;
}

/** Pings go out once a second. When this many in a row bring no word, the line is dead though it never closed. */
const SILENT_PINGS = 4;

const FIRST_RETRY_MILLISECONDS = 250;
const LONGEST_RETRY_MILLISECONDS = 4000;

const NOT_CONNECTED = refusal('connection-lost', 'There is no connection to the festival just now.');
const CUT_OFF = refusal('connection-lost', 'The connection was lost before this launch was confirmed.');

class Connection implements EventConnection {
  status: ConnectionStatus = 'connected';
  state: EventState;

  readonly #reopen: () => Promise<EventRoom>;
  readonly #onStatus: JoinEventOptions['onStatus'];
  readonly #stateListeners = new Set<(state: EventState) => void>();
  readonly #requests = new Map<number, (update: LaunchUpdate) => void>();
  #room: EventRoom | undefined;
  #clock = new SkyClock();
  #nextRequestId = 1;
  #unansweredPings = 0;
  #pingTimer: ReturnType<typeof setInterval> | undefined;
  #retryTimer: ReturnType<typeof setTimeout> | undefined;

  constructor(room: EventRoom, reopen: () => Promise<EventRoom>, onStatus: JoinEventOptions['onStatus']) {
    this.state = room.state;
    this.#reopen = reopen;
    this.#onStatus = onStatus;
    this.#attach(room);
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

  launch({ color, spin }: LaunchRequest, onUpdate: (update: LaunchUpdate) => void): void {
    if (!this.#room) return onUpdate(NOT_CONNECTED);
    const requestId = this.#nextRequestId++;
    this.#requests.set(requestId, onUpdate);
    this.#room.send(LAUNCH, { requestId, color, spin });
  }

  leave(): void {
    if (this.status === 'left') return;
    clearTimeout(this.#retryTimer);
    this.#detach('left');
  }

  #setStatus(status: ConnectionStatus): void {
    this.status = status;
    this.#onStatus?.(status);
  }

  #attach(room: EventRoom): void {
    if (room.state.skyId !== this.state.skyId) this.#clock = new SkyClock();
    this.#room = room;
    this.state = room.state;
    room.onStateChange(() => this.#hearState());
    room.onMessage(LAUNCH_UPDATE, (message: Tagged<LaunchUpdate>) => this.#hearUpdate(message));
    room.onLeave(() => this.#recover());

    this.#pingTimer = setInterval(() => this.#ping(room), 1000);
    this.#hearState();
    this.#ping(room);
    this.#setStatus('connected');
  }

  #detach(status: ConnectionStatus): void {
    clearInterval(this.#pingTimer);
    if (this.#room) closeRoom(this.#room);
    this.#room = undefined;
    const unanswered = [...this.#requests.values()];
    this.#requests.clear();
    this.#setStatus(status);
    for (const onUpdate of unanswered) onUpdate(CUT_OFF);
  }

  #hearState(): void {
    this.#unansweredPings = 0;
    this.#clock.observeTime(this.state.time);
    for (const listener of this.#stateListeners) listener(this.state);
  }

  #hearUpdate({ requestId, ...update }: Tagged<LaunchUpdate>): void {
    if (requestId === undefined) return;
    const onUpdate = this.#requests.get(requestId);
    if (update.status !== 'queued') this.#requests.delete(requestId);
    onUpdate?.(update);
  }

  #ping(room: EventRoom): void {
    if (this.#unansweredPings++ >= SILENT_PINGS) return this.#recover();
    room.ping((milliseconds) => {
      this.#unansweredPings = 0;
      this.#clock.observeRoundTrip(milliseconds / 1000);
    });
  }

  #recover(): void {
    this.#retryAfter(FIRST_RETRY_MILLISECONDS);
    this.#detach('reconnecting');
  }

  /** Waits are spread, so that a crowd does not return to a restarted server all at once. */
  #retryAfter(milliseconds: number): void {
    const rejoined = (room: EventRoom) => (this.status === 'left' ? closeRoom(room) : this.#attach(room));
    const failed = ({ code }: JoinError) => {
      if (this.status === 'left') return;
      if (code === 'unreachable') this.#retryAfter(Math.min(2 * milliseconds, LONGEST_RETRY_MILLISECONDS));
      else this.#setStatus(code === 'unknown-event' ? 'ended' : 'outdated');
    };
    this.#retryTimer = setTimeout(
      () => this.#reopen().then(rejoined, failed),
      milliseconds * (0.5 + Math.random() / 2),
    );
  }
}

/** Rejects with a `JoinError` if the first attempt fails. From then on the connection mends itself. */
export async function joinEvent(code: string, options: JoinEventOptions = {}): Promise<EventConnection> {
  const endpoint = options.endpoint ?? location.origin;
  const open = () => openRoom(endpoint, code);
  return new Connection(await open(), open, options.onStatus);
}
