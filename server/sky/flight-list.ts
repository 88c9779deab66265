import type { Physics } from '../../shared/flight/physics.ts';
import type { Vec3 } from '../../shared/math/vector.ts';
import type { Launch } from '../../shared/sky/log.ts';
import { type Order, launchesFor } from '../../shared/sky/order.ts';
import type { Wind } from '../../shared/wind/wind.ts';
import type { Firer } from '../event/log-entry.ts';
import { withCharacterStrokes } from '../glyphs/glyph-strokes.ts';
import type { OnStored } from '../store/journal.ts';
import { SkyFlight } from './sky-flight.ts';

/** Beyond this many flights neither a host nor a show, however it is wound back, fires more. */
const MOST_FLIGHTS = 900;

/** Launches that are flying, and hidden from guests until they are stored. */
export interface PendingLaunches {
  readonly launches: readonly Launch[];
  /** Shows them, or drops them if it is given an error. */
  readonly onStored: OnStored;
}

/** What is in the leader's sky. It gives each launch its id. */
export class FlightList {
  /** By rising id. */
  all: SkyFlight[] = [];
  nextId: number;

  readonly #wind: Wind;
  readonly #physics: Physics;

  constructor(wind: Wind, physics: Physics, nextId: number) {
    this.#wind = wind;
    this.#physics = physics;
    this.nextId = nextId;
  }

  get isFull(): boolean {
    return this.all.length >= MOST_FLIGHTS;
  }

  /** Uses up their ids, and does not fly them. */
  createLaunches(order: Order, origin: Vec3, time: number): Launch[] {
    const launches = launchesFor(withCharacterStrokes(order), this.nextId, time, origin);
    this.nextId += launches.length;
    return launches;
  }

  add(launches: readonly Launch[], firer: Firer): SkyFlight[] {
    const flights = launches.map((launch) => new SkyFlight(launch, this.#wind, this.#physics, firer));
    this.all.push(...flights);
    return flights;
  }

  addPending(launches: readonly Launch[], firer: Firer): PendingLaunches {
    const flights = this.add(launches, firer);
    for (const flight of flights) flight.isShown = false;
    const onStored: OnStored = (error) => {
      if (error) this.all = this.all.filter((flight) => !flights.includes(flight));
      for (const flight of flights) flight.isShown = true;
    };
    return { launches, onStored };
  }

  flyTo(time: number): void {
    for (const flight of this.all) flight.flyTo(time);
  }

  dropGone(time: number): void {
    this.all = this.all.filter((flight) => !flight.isGoneAt(time));
  }

  clear(): void {
    this.all = [];
  }
}
