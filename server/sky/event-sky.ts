import { type EffectName, goesInVolleys } from '../../shared/effects/catalogue.ts';
import { recipeOf } from '../../shared/flight/firing.ts';
import type { Physics } from '../../shared/flight/physics.ts';
import type { Vec3 } from '../../shared/math/vector.ts';
import { type Refusal, refusal } from '../../shared/protocol/messages.ts';
import { type Cue, mortarOf } from '../../shared/show/show.ts';
import type { Launch } from '../../shared/sky/log.ts';
import { type Order, launchesFor, orderOf } from '../../shared/sky/order.ts';
import { SAMPLES_PER_SECOND } from '../../shared/sky/track.ts';
import { LONGEST_STAY } from '../../shared/sky/view.ts';
import { type Wind, createWind } from '../../shared/wind/wind.ts';
import type { Keeping, OnKept } from '../event/journal.ts';
import { type LogEntry, type Source, physicsOf } from '../event/record.ts';
import { Refused } from '../refused.ts';
import type { Progress, StoredEvent } from '../store/event-rows.ts';
import { CatchUp, tickAt } from './catch-up.ts';
import { BudgetGate, VolleyGate } from './gates.ts';
import { LaunchQueue, QUEUE_FULL, type QueueListener, type Ticket, type Waiting } from './launch-queue.ts';
import { type Neighbour, chooseMortar } from './mortars.ts';
import type { Programme } from './programme.ts';
import { type FlownSky, SkyFlight, flyAll } from './sky-flight.ts';

/** Beyond this many flights neither a host's hand nor a show, however it is wound back, fires more. */
const MOST_FLIGHTS = 900;

/** Seconds ahead for which a guest's shell keeps clear of the show's. */
const FORESIGHT = 15;

/** Seconds of a show that nobody watched which are logged in one go. */
const SKIPPED_AT_ONCE = 20;

/** What a sky needs of its event. */
export interface Clerk extends QueueListener {
  /** Is given every launch, and every change to the queues. */
  keep(keeping: Keeping, onKept?: OnKept): void;
  /** Resolves when `keep` is ready for many more. */
  whenReady(): Promise<void>;
  /** The order has left its queue. `tell` follows once the launch is stored, or cannot be. */
  onFired(ticket: Ticket, time: number): void;
  /** Asked at the firing: whether the order's name may go up with it. */
  isSigned(ticket: Ticket): boolean;
}

/**
 * The authority over one event's sky: it orders the launches and steps their flights. It has no timer
 * and outlives its room, so an event that nobody watches costs nothing and catches up when asked.
 */
export class EventSky implements FlownSky {
  readonly wind: Wind;
  readonly physics: Physics;
  readonly catchUp: CatchUp;

  readonly #places = new BudgetGate((from, to) => this.#programme?.costBetween(from, to) ?? 0);
  readonly #shellQueue: LaunchQueue;
  readonly #volleyQueue: LaunchQueue;
  readonly #queues: readonly LaunchQueue[];
  readonly #clerk: Clerk;
  #programme: Programme | undefined;
  #flights: SkyFlight[] = [];
  #tick: number;
  #nextId: number;
  #isStill = false;

  /** It goes on from where the store has it. `now` gives the sky time that it should have reached. */
  constructor(
    {
      record,
      entries,
      turns,
      tick,
      nextId,
    }: Pick<StoredEvent, 'record' | 'entries' | 'turns' | keyof Progress>,
    now: () => number,
    clerk: Clerk,
  ) {
    this.wind = createWind(
      record.seed,
      record.wind,
      entries.filter((entry) => entry.kind === 'wind'),
    );
    this.physics = physicsOf(record);
    this.#tick = tick;
    this.#nextId = nextId;
    this.#clerk = clerk;
    this.#shellQueue = new LaunchQueue(this.#places, clerk);
    this.#volleyQueue = new LaunchQueue(new VolleyGate(), clerk);
    this.#queues = [this.#shellQueue, this.#volleyQueue];
    this.catchUp = new CatchUp(this, now, () => clerk.whenReady());

    for (const { launch, source } of entries.filter((entry) => entry.kind === 'launch')) {
      this.#flights.push(new SkyFlight(launch, this.wind, this.physics));
      const order = orderOf(launch.effect as EffectName, { colors: launch.colors, size: launch.size });
      const tookBudget = source !== 'cue' || (record.isFiller && this.#hasCanopies(order));
      if (tookBudget && !launch.part) this.#places.pass(order, Math.round(launch.time * SAMPLES_PER_SECOND));
    }
    for (const { ticket, outcome } of turns) if (!outcome) this.#queueFor(ticket).restore(ticket);
  }

  get time(): number {
    return this.#tick / SAMPLES_PER_SECOND;
  }

  get progress(): Progress {
    return { tick: this.#tick, nextId: this.#nextId };
  }

  get flights(): readonly SkyFlight[] {
    return this.#flights;
  }

  get waiting(): Waiting[] {
    return this.#queues.flatMap((queue) => queue.waiting);
  }

  /** See `whileStill`. */
  get isStill(): boolean {
    return this.#isStill;
  }

  /** From the present tick on. */
  play(programme: Programme): void {
    this.#programme = programme;
    this.#shellQueue.reconsider();
  }

  /** However far the clock has gone, only the last `LONGEST_STAY` seconds are flown: nothing older shows. */
  advance(tick: number, deadline: number): boolean {
    if (this.#isStill) return true;
    const horizon = tick - LONGEST_STAY * SAMPLES_PER_SECOND;
    if (this.#tick >= horizon && !flyAll(this.#flights, this.time, deadline)) return false;
    while (this.#tick < tick) {
      if (this.#tick < horizon) this.#skipToward(horizon);
      else this.#step();
      if (this.#tick < tick && performance.now() > deadline) return false;
    }

    for (const flight of this.#flights) flight.flyTo(this.time);
    for (const queue of this.#queues) queue.announce(this.#tick);
    return true;
  }

  /** Time does not pass until `work` has ended and, if it succeeded, `then` has run. */
  async whileStill(work: () => Promise<void>, then: () => void): Promise<void> {
    this.#isStill = true;
    try {
      await work();
      then();
    } finally {
      this.#isStill = false;
    }
  }

  /** A guest may have one order waiting for places, and one for a volley. */
  request(ticket: Ticket): void {
    const queue = this.#queueFor(ticket);
    const { refused, displaced } = queue.add(ticket);
    if (refused) return this.#clerk.tell(ticket, refused);
    if (displaced) this.#refuse(displaced, QUEUE_FULL);

    this.#serve(queue);
    if (!queue.holds(ticket)) return;
    this.#clerk.keep({ turn: { ticket, time: this.time } }, (error) => {
      if (error) return this.withdraw((other) => other === ticket, notStored(error));
      queue.confirm(ticket);
      queue.announce(this.#tick);
    });
  }

  /** The guest's orders have their old places again. */
  welcomeBack(guest: string): void {
    for (const queue of this.#queues) queue.welcomeBack(guest);
  }

  withdraw(matches: (ticket: Ticket) => boolean, why: Refusal): void {
    for (const queue of this.#queues) for (const ticket of queue.remove(matches)) this.#refuse(ticket, why);
  }

  /** A host waits in no queue. Nobody sees the launch before `store` has stored it, or at all if that throws. */
  async fireByHand(cue: Cue, store: (entries: readonly LogEntry[]) => Promise<void>): Promise<void> {
    if (this.#flights.length >= MOST_FLIGHTS)
      throw new Refused(429, 'The sky cannot take any more just now.');
    const tick = this.#tick;
    const launches = this.#number(cue, mortarOf(cue, this.physics), this.time);
    const onKept = this.#flyHidden(launches);
    try {
      await store(entriesOf(launches, 'host'));
    } catch (error) {
      onKept(error as Error);
      throw error;
    }
    onKept();
    this.#places.pass(cue, tick);
    this.#shellQueue.reconsider();
  }

  /** What a show fired while nobody watched is logged for the replay, unless the show only goes round and round. */
  #skipToward(horizon: number): void {
    const programme = this.#programme?.repeats === false ? this.#programme : undefined;
    const next = programme?.nextFiringAfter(this.time) ?? Infinity;
    const tick = Math.min(horizon, tickAt(next + SKIPPED_AT_ONCE));
    const cues = programme?.cuesBetween(this.time, tick / SAMPLES_PER_SECOND) ?? [];
    const launches = cues.flatMap(({ cue, time }) => this.#number(cue, mortarOf(cue, this.physics), time));
    if (launches.length > 0) this.#clerk.keep({ entries: entriesOf(launches, 'cue') });
    this.#tick = tick;
    this.#flights = [];
  }

  #step(): void {
    const before = this.time;
    this.#tick++;
    for (const flight of this.#flights) flight.flyTo(this.time);
    this.#flights = this.#flights.filter((flight) => !flight.isGoneAt(this.time));

    for (const { cue, time } of this.#programme?.cuesBetween(before, this.time) ?? []) {
      const givesWay =
        this.#programme!.isFiller && this.#hasCanopies(cue) && !this.#shellQueue.slipIn(cue, this.#tick);
      if (!givesWay && this.#flights.length < MOST_FLIGHTS) this.#fireCue(cue, time);
    }
    for (const queue of this.#queues) this.#serve(queue);
  }

  #queueFor({ order }: Ticket): LaunchQueue {
    return goesInVolleys(order.effect) ? this.#volleyQueue : this.#shellQueue;
  }

  #refuse(ticket: Ticket, outcome: Refusal): void {
    this.#clerk.keep({ turn: { ticket, time: this.time, outcome } });
    this.#clerk.tell(ticket, outcome);
  }

  /** A launch is stored in one transaction with the end of its turn, so no restart can lose it or fire it again. */
  #serve(queue: LaunchQueue): void {
    for (const ticket of queue.due(this.#tick)) {
      const { time } = this;
      const order = this.#clerk.isSigned(ticket) ? ticket.order : { ...ticket.order, name: undefined };
      const outcome = { status: 'launched', dragonId: this.#nextId, time } as const;
      const origin = ticket.origin ?? chooseMortar(order, this.#nextId, this.#neighbours(), this);

      this.#clerk.onFired(ticket, time);
      const launches = this.#number(order, origin, time);
      const onKept = this.#flyHidden(launches);
      this.#clerk.keep(
        { entries: entriesOf(launches, 'guest'), turn: { ticket, time, outcome } },
        (error) => {
          onKept(error);
          if (error) this.#refuse(ticket, notStored(error));
          else this.#clerk.tell(ticket, outcome);
        },
      );
    }
  }

  /** A filler's cues are left out, since its dragons may give way. */
  #neighbours(): Neighbour[] {
    const coming =
      this.#programme?.isFiller === false
        ? this.#programme.cuesBetween(this.time, this.time + FORESIGHT)
        : [];
    return [
      ...this.#flights.map(({ launch }) => launch),
      ...coming.map(({ cue, time }) => ({ ...cue, origin: mortarOf(cue, this.physics), time })),
    ];
  }

  /** A show goes on whether or not its launches can be stored. */
  #fireCue(cue: Cue, time: number): void {
    const launches = this.#number(cue, mortarOf(cue, this.physics), time);
    this.#fly(launches);
    this.#clerk.keep({ entries: entriesOf(launches, 'cue') });
  }

  #fly(launches: readonly Launch[]): SkyFlight[] {
    const flights = launches.map((launch) => new SkyFlight(launch, this.wind, this.physics));
    this.#flights.push(...flights);
    return flights;
  }

  /** Gives the function that shows them once they are stored, or drops them if they cannot be. */
  #flyHidden(launches: readonly Launch[]): OnKept {
    const flights = this.#fly(launches);
    for (const flight of flights) flight.isShown = false;
    return (error) => {
      if (error) this.#flights = this.#flights.filter((flight) => !flights.includes(flight));
      for (const flight of flights) flight.isShown = true;
    };
  }

  #number(order: Order, origin: Vec3, time: number): Launch[] {
    const launches = launchesFor(order, this.#nextId, time, origin);
    this.#nextId += launches.length;
    return launches;
  }

  #hasCanopies(order: Order): boolean {
    return recipeOf(order, this.physics).body === 'canopies';
  }
}

const notStored = (error: Error) => refusal('not-stored', error.message);

function entriesOf(launches: readonly Launch[], source: Source): LogEntry[] {
  return launches.map((launch) => ({ kind: 'launch', time: launch.time, launch, source }));
}
