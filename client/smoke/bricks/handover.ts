import { clamp } from '../../../shared/math/scalar.ts';
import { addScaled, scale, vec3 } from '../../../shared/math/vector.ts';
import { BRICK } from '../output/pages.ts';
import { spreadAt } from '../physics/spreading.ts';
import { type Brick, type BrickPool, ageOf } from './brick-pool.ts';
import type { Detail } from './detail.ts';

/** Seconds in which a brick hands its smoke to the next level, by its own level. */
const HANDOVER_SECONDS = [1.2, 3, 5];

/** A brick that has begun to leave goes on, unless its smoke is this many levels finer than what made it begin. */
const HYSTERESIS = 0.4;

/** Smoke that was thrown out wide, as by a bang, is in no hurry to leave the level that it was given. */
const SHORTEST_STAY = 0.7;

const HALVES = vec3(0.5, 0.5, 0.5);
const middle = vec3();

/** Starts or stops a brick's handover, by how wide its smoke has grown and how far it is from the eye. */
export function reviewLevel(pool: BrickPool, brick: Brick, detail: Detail, time: number): void {
  scale(middle, addScaled(middle, HALVES, brick, 1), BRICK * pool.cellSizeAt(brick.level));
  const excess = detail.levelFor(spreadAt(Math.max(0, ageOf(brick, time))), middle) - (brick.level + 1);

  if (excess < -HYSTERESIS || time - brick.bornAt < SHORTEST_STAY) brick.leavingSince = undefined;
  else if (excess >= 0 && brick.leavingSince === undefined) brick.leavingSince = brick.handedAt = time;
}

/** Share a second of its smoke that a brick hands over. It rises from 0, so that what is left falls along an S. */
export function handoverRate({ leavingSince, level }: Brick, time: number): number {
  if (leavingSince === undefined) return 0;
  const seconds = HANDOVER_SECONDS[level];
  const progress = clamp((time - leavingSince) / seconds, 0, 1.5);
  return (9 * progress * progress + progress) / seconds;
}
