import { type Flown, recipeOf } from '../../shared/flight/firing.ts';
import type { Physics } from '../../shared/flight/physics.ts';
import { startFlight } from '../../shared/flight/start.ts';
import { timetable } from '../../shared/flight/timetable.ts';
import type { Launch } from '../../shared/sky/log.ts';
import { STEPS_PER_SAMPLE, sampleAt } from '../../shared/sky/track.ts';
import { LONGEST_STAY, createPose, smokeGoneAt } from '../../shared/sky/view.ts';
import type { Wind } from '../../shared/wind/wind.ts';
import type { Firer } from '../event/log-entry.ts';
import type { CatchUp } from './catch-up.ts';

/** Samples between two synced poses of a shell. There are dozens, and a client computes those between at little cost. */
const SHELL_STRIDE = 5;

/** Samples that a flight is flown between two looks at the deadline. */
const SAMPLES_AT_ONCE = 20;

/** What a room shows of a sky, whether this process leads the event or follows its log. */
export interface FlownSky {
  readonly wind: Wind;
  readonly physics: Physics;
  /** Sky time that the flights have reached. */
  readonly time: number;
  /** By rising id. */
  readonly flights: readonly SkyFlight[];
  readonly catchUp: CatchUp;
}

/** Flies each to `time`, unless `performance.now()` passes `deadline` first. True if all are there. */
export function flyAll(flights: readonly SkyFlight[], time: number, deadline: number): boolean {
  for (const flight of flights) {
    while (flight.isBehind(time)) {
      flight.flyTo(time, SAMPLES_AT_ONCE);
      if (performance.now() > deadline) return false;
    }
  }
  return true;
}

/** One launch, as the server flies it. */
export class SkyFlight {
  readonly launch: Launch;
  readonly firer: Firer;
  readonly hasCanopy: boolean;
  readonly burnOutAt: number;
  readonly flight: Flown;
  /** The latest pose that rooms show. */
  readonly synced = { sample: 0, pose: createPose() };
  isShown = true;
  /** How many samples the flight has advanced. */
  sample = 0;
  readonly #smokeGoneAt: number;

  constructor(launch: Launch, wind: Wind, physics: Physics, firer: Firer) {
    const { body, haste } = recipeOf(launch, physics);
    this.launch = launch;
    this.firer = firer;
    this.hasCanopy = body === 'canopies';
    this.flight = startFlight(launch, wind, physics);
    this.flight.readPose(this.synced.pose);
    this.burnOutAt = timetable(launch, physics).burnOutAt;
    this.#smokeGoneAt = smokeGoneAt(this.burnOutAt, haste);
  }

  isBehind(time: number): boolean {
    return this.flight.landedAt === Infinity && this.sample < sampleAt(this.launch, time);
  }

  flyTo(time: number, mostSamples = Infinity): void {
    const due = Math.min(sampleAt(this.launch, time), this.sample + mostSamples);
    const { flight, synced } = this;
    while (this.sample < due && flight.landedAt === Infinity) {
      flight.advance(STEPS_PER_SAMPLE);
      if (++this.sample % SHELL_STRIDE !== 0 && !this.hasCanopy && flight.landedAt === Infinity) continue;
      synced.sample = this.sample;
      flight.readPose(synced.pose);
    }
  }

  isGoneAt(time: number): boolean {
    return (
      time > Math.min(Math.max(this.flight.landedAt, this.#smokeGoneAt), this.launch.time + LONGEST_STAY)
    );
  }
}
