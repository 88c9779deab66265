import type { EffectName } from '../../shared/effects/catalogue.ts';
import { recipeOf } from '../../shared/flight/firing.ts';
import type { Physics } from '../../shared/flight/physics.ts';
import type { Vec3 } from '../../shared/math/vector.ts';
import { type Cue, mortarOf } from '../../shared/show/show.ts';
import type { Launch } from '../../shared/sky/log.ts';
import { type Order, orderOf } from '../../shared/sky/order.ts';
import { SAMPLES_PER_SECOND } from '../../shared/sky/track.ts';
import { LONGEST_STAY } from '../../shared/sky/view.ts';
import { type Wind, createWind } from '../../shared/wind/wind.ts';
import { Refused } from '../base/refused.ts';
import { type Firer, type LogEntry, launchEntries } from '../event/log-entry.ts';
import { physicsOf } from '../event/record.ts';
import type { ShowPlayer } from '../show/show-player.ts';
import type { Progress, StoredEvent } from '../store/event-rows.ts';
import { CatchUp, tickAt } from './catch-up.ts';
import { FlightList, type PendingLaunches } from './flight-list.ts';
import { GuestQueues, type QueueDependencies } from './guest-queues.ts';
import { BudgetLimiter } from './launch-limiters.ts';
import { type Neighbour, chooseMortar } from './mortars.ts';
import { chooseRow } from './salvo-row.ts';
import { type FlownSky, type SkyFlight, flyAll } from './sky-flight.ts';

/** Seconds ahead for which a guest's shell keeps clear of the show's. */
const LOOKAHEAD = 15;

/** Seconds of an unwatched show that are logged in one go. */
const SKIPPED_AT_ONCE = 20;

/** What a sky needs of its event. */
export interface SkyDependencies extends QueueDependencies {
  /** Backpressure: resolves when `store` can take many more items. */
  whenReady(): Promise<void>;
}

/**
 * The leader's sky: it steps time, and fires the show's cues, the host's shells and the guests' orders. It has no
 * timer and outlives the rooms, so an event that nobody watches costs nothing and catches up on demand.
 */
export class EventSky implements FlownSky {
  readonly wind: Wind;
  readonly physics: Physics;
  readonly catchUp: CatchUp;
  readonly queues: GuestQueues;

  readonly #budget = new BudgetLimiter((from, to) => this.#player?.costBetween(from, to) ?? 0);
  readonly #flights: FlightList;
  readonly #event: SkyDependencies;
  #player: ShowPlayer | undefined;
  #alarm: { readonly tick: number; ring(): void } | undefined;
  #tick: number;
  #isFrozen = false;

  /** Resumes from the stored state. `now` gives the sky time that it should have reached. */
  constructor(
    {
      record,
      entries,
      orders,
      tick,
      nextId,
    }: Pick<StoredEvent, 'record' | 'entries' | 'orders' | keyof Progress>,
    now: () => number,
    event: SkyDependencies,
  ) {
    this.wind = createWind(
      record.seed,
      record.wind,
      entries.filter((entry) => entry.kind === 'wind'),
    );
    this.physics = physicsOf(record);
    this.#tick = tick;
    this.#event = event;
    this.#flights = new FlightList(this.wind, this.physics, nextId);
    this.queues = new GuestQueues(this, this.#budget, orders, event);
    this.catchUp = new CatchUp(this, now, () => event.whenReady());

    for (const entry of entries.filter((each) => each.kind === 'launch')) {
      const { launch, source } = entry;
      this.#flights.add([launch], entry);
      const order = orderOf(launch.effect as EffectName, { colors: launch.colors, size: launch.size });
      const tookBudget =
        source === 'guest' || source === 'host' || (record.isFiller && this.#hasCanopies(order));
      if (tookBudget && !launch.part)
        this.#budget.consume(order, Math.round(launch.time * SAMPLES_PER_SECOND));
    }
  }

  get tick(): number {
    return this.#tick;
  }

  get time(): number {
    return this.#tick / SAMPLES_PER_SECOND;
  }

  get progress(): Progress {
    return { tick: this.#tick, nextId: this.#flights.nextId };
  }

  get flights(): readonly SkyFlight[] {
    return this.#flights.all;
  }

  /** See `whileFrozen`. */
  get isFrozen(): boolean {
    return this.#isFrozen;
  }

  get isRehearsing(): boolean {
    return this.#player?.firer.isRehearsal === true;
  }

  /** From the present tick on. `next.run` is called as the sky reaches `next.time`, and must call this again. */
  play(player: ShowPlayer, next?: { readonly time: number; run(): void }): void {
    this.#player = player;
    this.#alarm = next && { tick: Math.ceil(next.time * SAMPLES_PER_SECOND - 1e-4), ring: next.run };
    this.queues.shells.invalidate();
  }

  /** However far the clock has gone, only the last `LONGEST_STAY` seconds are flown: nothing older shows. */
  advance(tick: number, deadline: number): boolean {
    if (this.#isFrozen) return true;
    const horizon = tick - LONGEST_STAY * SAMPLES_PER_SECOND;
    if (this.#tick >= horizon && !flyAll(this.flights, this.time, deadline)) return false;
    this.#ringAlarms();
    while (this.#tick < tick) {
      if (this.#tick < horizon) this.#skipToward(Math.min(horizon, this.#alarm?.tick ?? Infinity));
      else this.#step();
      this.#ringAlarms();
      if (this.#tick < tick && performance.now() > deadline) return false;
    }

    this.#flights.flyTo(this.time);
    this.queues.reportPositions();
    return true;
  }

  /** Sky time stands still until `work` has ended and, if it succeeded, `then` has run. */
  async whileFrozen(work: () => Promise<void>, then: () => void): Promise<void> {
    this.#isFrozen = true;
    try {
      await work();
      then();
    } finally {
      this.#isFrozen = false;
    }
  }

  /** For `queues`, which has charged the order to its limiter and stores the launches. */
  fireForGuest(order: Order, firer: Firer, origin?: Vec3): PendingLaunches {
    const flights = this.#flights;
    const site = origin ?? chooseMortar(order, flights.nextId, this.#neighbours(), this);
    return flights.addPending(flights.createLaunches(order, site, this.time), firer);
  }

  /** For `queues`: where a salvo's shells leave from. */
  rowFor(orders: readonly Order[]): Vec3[] {
    return chooseRow(orders, this.#neighbours(), this);
  }

  /** A host waits in no queue. Nobody sees the launch before `store` has stored it, or at all if that throws. */
  async fireForHost(cue: Cue, store: (entries: readonly LogEntry[]) => Promise<void>): Promise<void> {
    if (this.#flights.isFull)
      throw new Refused(429, {
        en: 'The sky cannot take any more just now.',
        ja: '空がいっぱいで、今はこれ以上打ち上げられません。',
      });
    const { tick } = this;
    const firer = { source: 'host', isRehearsal: this.isRehearsing } as const;
    const { launches, onStored } = this.#flights.addPending(this.#launchesOf(cue, this.time), firer);
    try {
      await store(launchEntries(launches, firer));
    } catch (error) {
      onStored(error as Error);
      throw error;
    }
    onStored();
    this.#budget.consume(cue, tick);
    this.queues.shells.invalidate();
  }

  #ringAlarms(): void {
    while (this.#alarm && this.#alarm.tick <= this.#tick) this.#alarm.ring();
  }

  /** What a show fired while nobody watched is logged for the replay, unless it repeats or is rehearsed. */
  #skipToward(horizon: number): void {
    const player = this.#player?.repeats === false && !this.isRehearsing ? this.#player : undefined;
    const next = player?.nextFiringAfter(this.time) ?? Infinity;
    const tick = Math.min(horizon, tickAt(next + SKIPPED_AT_ONCE));
    const cues = player?.cuesBetween(this.time, tick / SAMPLES_PER_SECOND) ?? [];
    const launches = cues.flatMap(({ cue, time }) => this.#launchesOf(cue, time));
    if (launches.length > 0) this.#event.store({ entries: launchEntries(launches, player!.firer) });
    this.#tick = tick;
    this.#flights.clear();
  }

  #step(): void {
    const before = this.time;
    this.#tick++;
    this.#flights.flyTo(this.time);
    this.#flights.dropGone(this.time);

    for (const { cue, time } of this.#player?.cuesBetween(before, this.time) ?? []) {
      const isSkipped =
        this.#player!.isFiller && this.#hasCanopies(cue) && !this.queues.shells.tryPass(cue, this.#tick);
      if (!isSkipped && !this.#flights.isFull) this.#fireCue(cue, time);
    }
    this.queues.fireDue();
  }

  /** A filler's cues are left out, since its dragons may be skipped. */
  #neighbours(): Neighbour[] {
    const coming =
      this.#player?.isFiller === false ? this.#player.cuesBetween(this.time, this.time + LOOKAHEAD) : [];
    return [
      ...this.flights.map(({ launch }) => launch),
      ...coming.map(({ cue, time }) => ({ ...cue, origin: mortarOf(cue, this.physics), time })),
    ];
  }

  /** A show goes on whether or not its launches can be stored. */
  #fireCue(cue: Cue, time: number): void {
    const launches = this.#launchesOf(cue, time);
    const { firer } = this.#player!;
    this.#flights.add(launches, firer);
    this.#event.store({ entries: launchEntries(launches, firer) });
  }

  #launchesOf(cue: Cue, time: number): Launch[] {
    return this.#flights.createLaunches(cue, mortarOf(cue, this.physics), time);
  }

  #hasCanopies(order: Order): boolean {
    return recipeOf(order, this.physics).body === 'canopies';
  }
}
