import { type EffectName, goesInVolleys } from '../../shared/effects/catalogue.ts';
import { type Order, launchesFor, orderOf } from '../../shared/effects/order.ts';
import { recipeOf } from '../../shared/flight/firing.ts';
import type { Physics } from '../../shared/flight/physics.ts';
import { type Vec3, vec3 } from '../../shared/math/vector.ts';
import { type LaunchUpdate, type Refusal, refusal } from '../../shared/protocol/messages.ts';
import { type Cue, mortarOf } from '../../shared/show/show.ts';
import type { Launch } from '../../shared/sky/log.ts';
import { SAMPLES_PER_SECOND } from '../../shared/sky/track.ts';
import { LONGEST_STAY } from '../../shared/sky/view.ts';
import { type Wind, createWind, meanWindAt } from '../../shared/wind/wind.ts';
import type { Keeping, OnKept } from '../event/journal.ts';
import { type LogEntry, type Source, physicsOf } from '../event/record.ts';
import { Refused } from '../refused.ts';
import type { Progress, StoredEvent } from '../store/event-rows.ts';
import { PlacesGate, VolleyGate } from './gates.ts';
import { LaunchQueue, type Ticket, type Turn, type Waiting } from './launch-queue.ts';
import { type Neighbour, chooseMortar } from './mortars.ts';
import type { Programme } from './programme.ts';
import { type FlownSky, SkyFlight, tickAt } from './sky-flight.ts';

/** Beyond this many flights neither a host's hand nor a show, however it is wound back, fires more. */
const MOST_FLIGHTS = 700;

/** Seconds ahead for which a guest's shell keeps clear of the show's. */
const FORESIGHT = 15;

/** What a sky needs of its event. */
export interface Clerk {
  /** Is given every launch, and every change to the queues. */
  keep(keeping: Keeping, onKept?: OnKept): void;
  tell(ticket: Ticket, update: LaunchUpdate): void;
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

  readonly #places = new PlacesGate((from, to) => this.#programme?.placesBetween(from, to) ?? 0);
  readonly #shellQueue = new LaunchQueue(this.#places, (...news) => this.#clerk.tell(...news));
  readonly #volleyQueue = new LaunchQueue(new VolleyGate(), (...news) => this.#clerk.tell(...news));
  readonly #queues = [this.#shellQueue, this.#volleyQueue];
  readonly #now: () => number;
  readonly #clerk: Clerk;
  #programme: Programme | undefined;
  #flights: SkyFlight[] = [];
  #tick: number;
  #nextId: number;
  #isStill = false;

  /** It goes on from where the store has it. */
  constructor(
    {
      record,
      entries,
      turns,
      tick,
      nextId,
    }: Pick<StoredEvent, 'record' | 'entries' | 'turns' | keyof Progress>,
    clock: () => number,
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

    // A clock that was set back while the server was down must not stop the sky until it has caught up.
    const epoch = Math.min(record.epoch, clock() - this.time);
    this.#now = () => clock() - epoch;

    for (const { launch, source } of entries.filter((entry) => entry.kind === 'launch')) {
      this.#flights.push(new SkyFlight(launch, this.wind, this.physics));
      const order = orderOf(launch.effect as EffectName, { colors: launch.colors, size: launch.size });
      const tookPlaces = source !== 'cue' || (record.isFiller && this.#hasCanopies(order));
      if (tookPlaces && !launch.part) this.#places.pass(order, Math.round(launch.time * SAMPLES_PER_SECOND));
    }
    for (const { ticket } of turns.filter(({ outcome }) => !outcome)) {
      this.#queueFor(ticket).add(ticket);
      this.#queueFor(ticket).confirm(ticket);
    }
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

  /** From the present tick on. */
  play(programme: Programme): void {
    this.#programme = programme;
    this.#shellQueue.reconsider();
  }

  /** However far the clock has gone, only the last `LONGEST_STAY` seconds are flown: nothing older shows. */
  catchUp(): void {
    if (this.#isStill) return;
    const target = tickAt(this.#now());
    const horizon = target - LONGEST_STAY * SAMPLES_PER_SECOND;
    if (horizon > this.#tick) this.#skipTo(horizon);
    while (this.#tick < target) this.#step();

    for (const flight of this.#flights) flight.flyTo(this.time);
    for (const queue of this.#queues) queue.announce(this.#tick);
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
    this.catchUp();
    const queue = this.#queueFor(ticket);
    const why = queue.add(ticket);
    if (why) return this.#clerk.tell(ticket, why);

    this.#serve(queue);
    if (!queue.holds(ticket)) return;
    this.#clerk.keep({ turn: { ticket, time: this.time } }, (error) => {
      if (error) return this.withdraw((other) => other === ticket, notStored(error));
      queue.confirm(ticket);
      queue.announce(this.#tick);
    });
  }

  withdraw(matches: (ticket: Ticket) => boolean, why: Refusal): void {
    for (const queue of this.#queues) for (const ticket of queue.remove(matches)) this.#refuse(ticket, why);
  }

  /** A host waits in no queue. Resolves once the launch is stored. */
  fireByHand(cue: Cue): Promise<void> {
    this.catchUp();
    if (this.#flights.length >= MOST_FLIGHTS)
      throw new Refused(429, 'The sky cannot take any more just now.');
    this.#places.pass(cue, this.#tick);
    this.#shellQueue.reconsider();
    return new Promise((resolve, reject) =>
      this.#fire(cue, mortarOf(cue), this.time, 'host', {
        onKept: (error) => (error ? reject(error) : resolve()),
      }),
    );
  }

  /** What a show fired while nobody watched is logged for the replay, unless the show only goes round and round. */
  #skipTo(tick: number): void {
    const cues =
      this.#programme?.repeats === false
        ? this.#programme.cuesBetween(this.time, tick / SAMPLES_PER_SECOND)
        : [];
    for (const { cue, time } of cues)
      this.#clerk.keep({ entries: entriesOf(this.#number(cue, mortarOf(cue), time), 'cue') });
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
      if (!givesWay && this.#flights.length < MOST_FLIGHTS) this.#fire(cue, mortarOf(cue), time, 'cue');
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
      const origin =
        ticket.origin ??
        chooseMortar(order, this.#nextId, this.#neighbours(), meanWindAt(vec3(), this.wind, time), time);

      this.#fire(order, origin, time, 'guest', {
        turn: { ticket, time, outcome },
        onKept: (error) =>
          error ? this.#refuse(ticket, notStored(error)) : this.#clerk.tell(ticket, outcome),
      });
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
      ...coming.map(({ cue, time }) => ({ ...cue, origin: mortarOf(cue), time })),
    ];
  }

  /** With a `receipt`, nobody sees the launch before it is stored, or at all if it cannot be. A show goes on regardless. */
  #fire(
    order: Order,
    origin: Vec3,
    time: number,
    source: Source,
    receipt?: { turn?: Turn; onKept: OnKept },
  ): void {
    const launches = this.#number(order, origin, time);
    const flights = launches.map((launch) => new SkyFlight(launch, this.wind, this.physics));
    this.#flights.push(...flights);
    const entries = entriesOf(launches, source);
    if (!receipt) return this.#clerk.keep({ entries });

    for (const flight of flights) flight.isShown = false;
    this.#clerk.keep({ entries, turn: receipt.turn }, (error) => {
      if (error) this.#flights = this.#flights.filter((flight) => !flights.includes(flight));
      for (const flight of flights) flight.isShown = true;
      receipt.onKept(error);
    });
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
