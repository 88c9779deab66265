import { claimOf } from '../../shared/effects/places.ts';
import { STEPS_PER_SECOND } from '../../shared/flight/physics.ts';
import type { Staging } from '../../shared/protocol/event-info.ts';
import { type Schedule, firingsBetween, toSteps } from '../../shared/show/schedule.ts';
import type { Cue } from '../../shared/show/show.ts';
import { positionAt } from '../../shared/show/transport.ts';

/** Seconds before show time 0 at which a shell may leave. */
const LONGEST_COUNT_IN = 10;

/** For each schedule, the places that it takes in each second, from the start of the count-in. */
const loads = new WeakMap<Schedule, Float32Array>();

function loadOf(schedule: Schedule): Float32Array {
  const known = loads.get(schedule);
  if (known) return known;

  const seconds: number[] = [];
  for (const { step, cue } of schedule.firings) {
    const claim = claimOf(cue);
    const from = step / STEPS_PER_SECOND + LONGEST_COUNT_IN;
    for (let second = Math.floor(from); second < from + claim.seconds; second++)
      seconds[second] = (seconds[second] ?? 0) + claim.places;
  }
  const load = Float32Array.from(seconds, (places = 0) => places);
  loads.set(schedule, load);
  return load;
}

/** A show under its transport: what it fires when, in sky time. */
export class Programme {
  /** Its dragons give way to guests, who then need leave it no room. */
  readonly isFiller: boolean;
  readonly #schedule: Schedule;
  readonly #staging: Staging;

  constructor(schedule: Schedule, staging: Staging, isFiller: boolean) {
    this.#schedule = schedule;
    this.#staging = staging;
    this.isFiller = isFiller;
  }

  get repeats(): boolean {
    return this.#staging.period !== undefined;
  }

  /** Those that leave after sky time `from`, up to and at `to`. */
  cuesBetween(from: number, to: number): { cue: Cue; time: number }[] {
    const { transport, period } = this.#staging;
    if (transport.state !== 'playing') return [];

    const lead = toSteps(positionAt(transport, 0));
    return firingsBetween(this.#schedule, toSteps(from) + lead, toSteps(to) + lead, period && toSteps(period))
      .filter(({ burstAt }) => burstAt >= transport.from)
      .map(({ cue, step }) => ({ cue, time: (step - lead) / STEPS_PER_SECOND }));
  }

  /** The most places that it will take between two sky times. */
  placesBetween(from: number, to: number): number {
    const { transport, period } = this.#staging;
    if (transport.state !== 'playing' || this.isFiller) return 0;

    const load = loadOf(this.#schedule);
    const at = (position: number) => load[Math.floor(position + LONGEST_COUNT_IN)] ?? 0;
    let most = 0;
    for (let position = positionAt(transport, from); position < positionAt(transport, to); position++) {
      const inLap = period && position > 0 ? position % period : position;
      most = Math.max(
        most,
        at(inLap) + (period ? at(inLap - period) + (position > period ? at(inLap + period) : 0) : 0),
      );
    }
    return most;
  }
}
