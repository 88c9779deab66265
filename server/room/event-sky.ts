import { randomUUID } from 'node:crypto';
import { Flight, timetable } from '../../shared/flight/flight.ts';
import { PHYSICS } from '../../shared/flight/physics.ts';
import { createRandom, hash } from '../../shared/math/random.ts';
import type { LaunchRequest } from '../../shared/protocol/messages.ts';
import type { Launch } from '../../shared/sky/log.ts';
import { SAMPLES_PER_SECOND, STEPS_PER_SAMPLE } from '../../shared/sky/track.ts';
import { SMOKE_LIFETIME } from '../../shared/sky/view.ts';
import { type Wind, createWind } from '../../shared/wind/wind.ts';
import type { EventDefinition } from './events.ts';
import { LaunchQueue, type Ticket } from './launch-queue.ts';
import { chooseMortar } from './mortars.ts';

/** A dragon takes a place from its firing until it burns out. */
export const SKY_PLACES = 12;

/** Seconds after its firing at which a dragon is forgotten, even if an updraught still holds it aloft. */
const LONGEST_STAY = 100;

const PROGRAMME_STREAM = -2;

export interface Dragon {
  readonly launch: Launch;
  readonly burnOutAt: number;
  readonly flight: Flight;
  /** How many samples the flight has advanced. */
  sample: number;
}

/**
 * The authority over one event's sky: it orders the launches and steps their flights. It has no timer
 * and outlives its room, so an event that nobody watches costs nothing and catches up when asked.
 */
export class EventSky {
  readonly id = randomUUID();
  readonly event: EventDefinition;
  readonly wind: Wind;
  readonly physics = PHYSICS;

  readonly #queue = new LaunchQueue();
  readonly #clock: () => number;
  readonly #clockAtZero: number;
  #dragons: Dragon[] = [];
  #tick = 0;
  #nextId = 1;

  constructor(event: EventDefinition, clock: () => number) {
    this.event = event;
    this.wind = createWind(event.seed, event.wind);
    this.#clock = clock;
    this.#clockAtZero = clock() - (event.programme ? LONGEST_STAY : 0);
  }

  /** Sky time that the flights have reached. */
  get time(): number {
    return this.#tick / SAMPLES_PER_SECOND;
  }

  /** By rising id. */
  get dragons(): readonly Dragon[] {
    return this.#dragons;
  }

  /** Steps up to the clock. However far that is, only the last `LONGEST_STAY` seconds are flown: nothing older shows. */
  catchUp(): void {
    const target = Math.floor((this.#clock() - this.#clockAtZero) * SAMPLES_PER_SECOND + 1e-6);
    const horizon = target - LONGEST_STAY * SAMPLES_PER_SECOND;
    if (horizon > this.#tick) {
      this.#tick = horizon;
      this.#dragons = [];
    }
    while (this.#tick < target) this.#step();
    this.#queue.announce();
  }

  request(ticket: Ticket): void {
    this.catchUp();
    this.#queue.add(ticket);
    this.#serveQueue();
    this.#queue.announce();
  }

  withdraw(guest: string): void {
    this.#queue.remove(guest);
  }

  #step(): void {
    this.#tick++;
    for (const dragon of this.#dragons) {
      if (dragon.flight.landedAt < Infinity) continue;
      dragon.flight.advance(STEPS_PER_SAMPLE);
      dragon.sample++;
    }
    this.#dragons = this.#dragons.filter(({ launch, flight, burnOutAt }) => {
      const goneAt = Math.max(flight.landedAt, burnOutAt + SMOKE_LIFETIME);
      return this.time <= Math.min(goneAt, launch.time + LONGEST_STAY);
    });
    this.#serveQueue();
    this.#playProgramme();
  }

  #placesTaken(): number {
    return this.#dragons.filter((dragon) => dragon.burnOutAt > this.time).length;
  }

  #launches(): Launch[] {
    return this.#dragons.map((dragon) => dragon.launch);
  }

  #serveQueue(): void {
    while (this.#placesTaken() < SKY_PLACES) {
      const ticket = this.#queue.takeNext();
      if (!ticket) return;
      const { id, time } = this.#fire(ticket.request);
      ticket.tell({ status: 'launched', dragonId: id, time });
    }
  }

  #playProgramme(): void {
    const { programme, seed } = this.event;
    const placesTaken = this.#placesTaken();
    if (!programme || placesTaken >= SKY_PLACES) return;
    const random = createRandom(hash(seed, PROGRAMME_STREAM), this.#nextId);
    const request = programme({ time: this.time, launches: this.#launches(), placesTaken, random });
    if (request) this.#fire(request);
  }

  #fire({ color, spin }: LaunchRequest): Launch {
    const origin = chooseMortar(this.#launches(), this.wind.mean, this.time);
    const launch: Launch = { id: this.#nextId++, time: this.time, color, spin, rig: 'coil', origin };
    const { burnOutAt } = timetable(launch, this.physics);
    this.#dragons.push({ launch, burnOutAt, flight: new Flight(launch, this.wind, this.physics), sample: 0 });
    return launch;
  }
}
