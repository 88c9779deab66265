import { STEPS_PER_SECOND } from '../../shared/flight/physics.ts';
import { firstWhere } from '../../shared/math/search.ts';
import type { Staging } from '../../shared/protocol/event-info.ts';
import { LONGEST_RISE, type Schedule, firingsBetween, toSteps } from '../../shared/show/schedule.ts';
import type { Cue } from '../../shared/show/show.ts';
import { positionAt } from '../../shared/show/transport.ts';
import { claimOf } from '../../shared/sky/smoke-budget.ts';
import type { Firer } from '../event/log-entry.ts';

export interface ScheduledShow extends Pick<Schedule, 'firings'> {
  /** As `costBySecond` gives them. */
  readonly cost: Float32Array;
}

/** The smoke cost of a show in each second, from the start of the count-in. */
export function costBySecond(schedule: Schedule): Float32Array {
  const seconds: number[] = [];
  for (const { step, cue } of schedule.firings) {
    const claim = claimOf(cue);
    const from = step / STEPS_PER_SECOND + LONGEST_RISE;
    for (let second = Math.floor(from); second < from + claim.seconds; second++)
      seconds[second] = (seconds[second] ?? 0) + claim.cost;
  }
  return Float32Array.from(seconds, (cost = 0) => cost);
}

/** A show under its transport: what it fires when, in sky time. */
export class ShowPlayer {
  /** Its dragons are skipped while guests wait, so none of the smoke budget is reserved for it. */
  readonly isFiller: boolean;
  readonly firer: Firer;
  readonly #schedule: ScheduledShow;
  readonly #staging: Pick<Staging, 'transport' | 'period'>;

  constructor(
    schedule: ScheduledShow,
    staging: Pick<Staging, 'transport' | 'period'>,
    { isFiller = false, isRehearsal = false, isContest = false } = {},
  ) {
    this.#schedule = schedule;
    this.#staging = staging;
    this.isFiller = isFiller;
    this.firer = { source: isContest ? 'contest' : 'cue', isRehearsal };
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

  /** Sky time at which the next shell after `time` leaves, in a show that does not repeat. */
  nextFiringAfter(time: number): number {
    const { transport } = this.#staging;
    if (transport.state !== 'playing') return Infinity;
    const { firings } = this.#schedule;
    const lead = toSteps(positionAt(transport, 0));
    const next = firings[firstWhere(firings, ({ step }) => step > toSteps(time) + lead)];
    return next ? (next.step - lead) / STEPS_PER_SECOND : Infinity;
  }

  /** Its highest smoke cost between two sky times. */
  costBetween(from: number, to: number): number {
    const { transport, period } = this.#staging;
    if (transport.state !== 'playing' || this.isFiller) return 0;

    const { cost } = this.#schedule;
    const at = (position: number) => cost[Math.floor(position + LONGEST_RISE)] ?? 0;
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
