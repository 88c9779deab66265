import { goesInVolleys } from '../../shared/effects/catalogue.ts';
import { type LaunchUpdate, type Refusal, refusal } from '../../shared/protocol/messages.ts';
import type { Order } from '../../shared/sky/order.ts';
import { describeShell } from '../base/text/describe.ts';
import { t } from '../base/text/language.ts';
import type { EventConnection } from '../network/connection.ts';
import { randomId } from '../network/random-id.ts';

/** An order and its latest update. */
export interface Turn<Update = LaunchUpdate | undefined> {
  readonly order: Order;
  readonly update: Update;
}

type Queued = Extract<LaunchUpdate, { status: 'queued' }>;
export type Launched = Extract<LaunchUpdate, { status: 'launched' }>;

/** Seconds. With a longer wait ahead, a streamer goes up unasked, so that everyone soon sees something of their own. */
const LONGEST_IDLE_WAIT = 20;

const TRANSLATED_REFUSALS = [
  'too-frequent',
  'already-queued',
  'queue-full',
  'launches-closed',
  'cooling-down',
  'not-stored',
  'drawings-off',
  'drawing-declined',
  'salvo-closed',
  'salvo-too-large',
  'salvo-streamer',
] as const;

/** One guest's orders, from the trigger to the firing. The launcher and the headset both fire through it. */
export class FiringControl {
  /** The last of this guest's to go up. */
  launched: Turn<Launched> | undefined;

  readonly #connection: Pick<EventConnection, 'launch' | 'now'>;
  readonly #onChange: () => void;
  /** A guest may have one order waiting for room in the smoke budget, and one for a volley. */
  readonly #waiting = new Map<'budget' | 'volley', Turn<Queued | undefined>>();
  /** Keys of drawings that wait for the host, apart from those. */
  readonly #setAside = new Set<string>();
  /** The last news was of such a drawing. */
  #isDrawingLatest = false;
  #refusal: Refusal | undefined;

  constructor(connection: Pick<EventConnection, 'launch' | 'now'>, onChange: () => void) {
    this.#connection = connection;
    this.#onChange = onChange;
  }

  /** While a shell waits for its turn, the trigger fires streamers, unless those would be held too. */
  get firesStreamers(): boolean {
    const queued = this.#waiting.get('budget')?.update;
    return queued !== undefined && !queued.heldBy;
  }

  get canFire(): boolean {
    return this.firesStreamers ? !this.#waiting.has('volley') : this.#waiting.size === 0;
  }

  /** Seconds until the turn that the guest is waiting for, if any. */
  get wait(): number | undefined {
    const queued = this.#queued;
    return queued && Math.max(0, queued.time - this.#connection.now());
  }

  /** Whether `wait` is a forecast. Nobody knows when a contest will end. */
  get isWaitKnown(): boolean {
    return this.#queued !== undefined && this.#queued.heldBy !== 'contest';
  }

  get #queued(): Queued | undefined {
    return (this.#waiting.get('budget') ?? this.#waiting.get('volley'))?.update;
  }

  get #awaitsHost(): boolean {
    return this.#setAside.size > 0 && this.#isDrawingLatest;
  }

  /** For its turn, or for the host. */
  get isWaiting(): boolean {
    return this.#queued !== undefined || this.#awaitsHost;
  }

  get isInTrouble(): boolean {
    return this.#refusal !== undefined && this.#refusal.code !== 'connection-lost';
  }

  fire(order: Order): void {
    if (!this.canFire) return;
    this.#refusal = undefined;
    this.#send(this.firesStreamers ? streamerLike(order) : order);
  }

  /** Calls a salvo with true, or joins the one with this id. */
  fireTogether(order: Order, together: true | string): void {
    // Until the server has answered, a second press is the same wish.
    if ([...this.#waiting.values()].some(({ update }) => !update)) return;
    const isTaken = this.#waiting.has(laneOf(order));
    this.#refusal = isTaken ? refusal('already-queued', '') : undefined;
    if (isTaken) this.#onChange();
    else this.#send(order, together);
  }

  /** Takes up what the same guest orders on another page or device, or ordered before a reload. */
  follow(connection: Pick<EventConnection, 'onTurn'>): () => void {
    return connection.onTurn(({ key, order, update }) => {
      this.#note(key, order, update);
      this.#onChange();
    });
  }

  forgetRefusal(): void {
    this.#refusal = undefined;
  }

  /** The status of the last order, as a sentence. */
  describe(): string {
    if (this.#refusal) return describeRefusal(this.#refusal);
    const queued = this.#queued;
    if (queued?.heldBy) return t(`held.${queued.heldBy}`, { position: queued.position });
    if (queued?.salvo) return t('firing.inSalvo');
    const position = this.#waiting.get('budget')?.update?.position;
    if (position) return t('firing.queued', { position });
    if (this.#waiting.get('volley')?.update) return t('firing.inVolley');
    if (this.#waiting.size > 0) return t('firing.sent');
    if (this.#awaitsHost) return t('held.approval');
    return this.launched
      ? t('firing.launched', { what: describeShell(this.launched.order) })
      : t('connection.connected');
  }

  #send(order: Order, together?: true | string): void {
    const lane = laneOf(order);
    this.#waiting.set(lane, { order, update: undefined });
    this.#onChange();

    const key = randomId(8);
    this.#connection.launch({ ...order, key, together }, (update) => {
      const isFirstWord =
        !together && this.#waiting.get(lane)?.update === undefined && !this.#setAside.has(key);
      // The guest has replaced their drawing, or backed out of a salvo.
      const isOwnDoing =
        (together || this.#setAside.has(key)) && update.status === 'refused' && update.code === 'withdrawn';
      if (!isOwnDoing) this.#refusal = update.status === 'refused' ? update : undefined;
      this.#note(key, order, update);
      if (isFirstWord && lane === 'budget' && this.firesStreamers && this.wait! > LONGEST_IDLE_WAIT)
        this.fire(order);
      this.#onChange();
    });
  }

  #note(key: string, order: Order, update: LaunchUpdate): void {
    // A drawing that was set aside has left its lane, which another order may have taken since.
    if (!this.#setAside.delete(key)) this.#waiting.delete(laneOf(order));
    const awaitsHost = update.status === 'queued' && update.heldBy === 'approval';
    if (awaitsHost) this.#setAside.add(key);
    else if (update.status === 'queued') this.#waiting.set(laneOf(order), { order, update });
    if (update.status === 'launched') this.launched = { order, update };
    if (update.status !== 'refused') this.#isDrawingLatest = awaitsHost;
  }
}

const laneOf = ({ effect }: Order) => (goesInVolleys(effect) ? 'volley' : 'budget');

function streamerLike({ colors, spin, aim, name, mortar }: Order): Order {
  return { effect: 'streamer', colors: colors.slice(0, 1), size: 2.5, spin, aim, name, mortar };
}

function describeRefusal({ code, reason, seconds }: Refusal): string {
  if (code === 'connection-lost') return t('firing.lost');
  const translated = TRANSLATED_REFUSALS.find((known) => known === code);
  return t('firing.refused', { reason: translated ? t(`firing.${translated}`, { seconds }) : reason });
}
