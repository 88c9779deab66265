import { isDeepStrictEqual } from 'node:util';
import { EFFECTS, EFFECT_NAMES } from '../../shared/effects/catalogue.ts';
import { SIZES } from '../../shared/effects/recipe.ts';
import { PHYSICS, type Physics, STEPS_PER_SECOND } from '../../shared/flight/physics.ts';
import { createPose } from '../../shared/flight/pose.ts';
import { startFlight } from '../../shared/flight/start.ts';
import { timetable } from '../../shared/flight/timetable.ts';
import { vec3 } from '../../shared/math/vector.ts';
import { LONGEST_RISE } from '../../shared/show/schedule.ts';
import type { Launch } from '../../shared/sky/log.ts';
import { launchesFor, orderOf } from '../../shared/sky/order.ts';
import { MAX_ORIGIN_DISTANCE } from '../../shared/sky/read-log.ts';
import { BREEZE, createWind } from '../../shared/wind/wind.ts';
import { nextTimeSlice } from '../scheduling/time-slices.ts';
import { faultIn } from './faults.ts';
import { MANIFEST_NAME } from './manifest.ts';

/** Seconds after its burst for which a shell is flown. An unstable rig diverges well within them. */
const TRIAL_SECONDS = 5;

/** Parameters of the right shape may still not fly, so each effect is fired once in each size. */
export async function checkPhysics(physics: Physics): Promise<void> {
  if (isDeepStrictEqual(physics, PHYSICS)) return;
  for (const effect of EFFECT_NAMES) {
    const isSameBody = physics.recipes[effect].body === EFFECTS[effect].recipe.body;
    for (const size of SIZES) {
      await nextTimeSlice();
      if (isSameBody && flies(launchesFor(orderOf(effect, { size }), 1, 0, vec3())[0], physics)) continue;
      throw faultIn(`${MANIFEST_NAME}, physics`, {
        en: `the effect ${effect} cannot fly with it in size ${size}.`,
        ja: `この値では${size}号の${effect}を飛ばせません。`,
      });
    }
  }
}

function flies(launch: Launch, physics: Physics): boolean {
  const { burstAt } = timetable(launch, physics);
  if (burstAt > LONGEST_RISE) return false;
  const flight = startFlight(launch, createWind(0, BREEZE), physics);
  flight.advance(Math.round((burstAt + TRIAL_SECONDS) * STEPS_PER_SECOND));
  const { x, y, z } = flight.readPose(createPose()).payload;
  // This is false for NaN too.
  return Math.hypot(x, y, z) < MAX_ORIGIN_DISTANCE;
}
