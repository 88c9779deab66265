import { STEPS_PER_SECOND } from '../flight/physics.ts';
import { firstWhere } from '../math/search.ts';
import { LONGEST_RISE, type Schedule, toSteps } from './schedule.ts';

/** The cursor that a host moves through a show. Sky time itself never stops. */
export interface Transport {
  readonly state: 'stopped' | 'playing' | 'paused';
  /** Show time is `position` at sky time `at`, and runs on from there while it plays. Below zero it is counting in. */
  readonly position: number;
  readonly at: number;
  /** Cues before this show time were passed over by a seek. */
  readonly from: number;
}

export const STOPPED: Transport = { state: 'stopped', position: 0, at: 0, from: 0 };

/** Seconds between a seek and the first cue that it may fire. */
const BREATH = 0.1;

export function positionAt({ state, position, at }: Transport, time: number): number {
  return state === 'playing' ? position + time - at : position;
}

/** Show time reaches zero at the sky time `at`, and counts in until then. */
export function startingAt(at: number): Transport {
  return { state: 'playing', position: 0, at, from: 0 };
}

/** Goes back from `to` by a count-in, as far as the shells that burst from then on need for their rise. */
export function seek(
  state: Transport['state'],
  { firings }: Pick<Schedule, 'firings'>,
  to: number,
  time: number,
): Transport {
  const near = firstWhere(firings, ({ step }) => step >= toSteps(to - LONGEST_RISE));
  const first = firings.slice(near).find(({ cue }) => cue.time >= to);
  const position = Math.min(to, first ? first.step / STEPS_PER_SECOND - BREATH : to);
  return { state, position, at: time, from: to };
}

/** Pauses or resumes where it is. Shells that are already in the air burst all the same. */
export function held(state: 'playing' | 'paused', transport: Transport, time: number): Transport {
  return { ...transport, state, position: positionAt(transport, time), at: time };
}
