import { type Vec3, copy, lerp, vec3 } from '../../../shared/math/vector.ts';
import { createPose } from '../../../shared/sky/view.ts';
import { type Wind, driftBetween } from '../../../shared/wind/wind.ts';
import { type Bearer, shownFrom } from '../scene/messages.ts';

/** Where a flag hangs. */
export interface Hanging {
  /** What its bridle is tied to. */
  readonly holder: Vec3;
  /** Where the bridle would be tied if it hung straight. The cloth is below this. */
  readonly pole: Vec3;
}

/** Seconds: half a turn of a corkscrew. Midway between now and then is the coil's axis. */
const HALF_TURN = 2.3;

/** Share of the canister's whirl that the cloth does not follow, so that it can be read. */
const STEADYING = 0.7;

/** Metres a second at which a flag with a parachute of its own comes down. */
const SINK_SPEED = 1.6;

/** Metres below a burst of size 2.5, clear of what it threw, and the seconds in which the flag falls there. */
const DROP = { metres: { shell: 24, figure: 3, comet: 0 }, seconds: 0.5 };

const pose = createPose();

export function createHanging(): Hanging {
  return { holder: vec3(), pole: vec3() };
}

/** False if the flight has no pose to hang it from. The flag is drawn only, and takes no part in the flight. */
export function hangFlag({ holder, pole }: Hanging, bearer: Bearer, wind: Wind, time: number): boolean {
  if ('stars' in bearer) {
    const endedAt =
      bearer.body === 'figure' ? time : bearer.body === 'comet' ? bearer.burnOutAt : bearer.burstAt;
    const from = Math.max(bearer.firedAt, endedAt - 0.01);
    if (!bearer.poseAt(pose, from)) return false;
    const age = time - shownFrom(bearer);
    driftBetween(copy(holder, pose.payload), wind, from, time);
    // A mine bursts on the ground, and throws its flag up.
    const drop = DROP.metres[bearer.body] * bearer.scale * (from === bearer.firedAt ? -2 : 1);
    holder.y -= drop * (1 - 0.3 * Math.exp(-age / DROP.seconds)) + SINK_SPEED * Math.min(age, time - from);
    copy(pole, holder);
    return true;
  }

  if (!bearer.poseAt(pose, time)) return false;
  copy(holder, pose.payload);
  const earlier = Math.max(bearer.burstAt, time - HALF_TURN);
  bearer.poseAt(pose, earlier);
  lerp(pole, holder, driftBetween(pose.payload, wind, earlier, time), STEADYING / 2).y = holder.y;
  return true;
}
