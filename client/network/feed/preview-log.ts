import { PHYSICS, STEPS_PER_SECOND } from '../../../shared/flight/physics.ts';
import { startFlight } from '../../../shared/flight/start.ts';
import { type Vec3, vec3 } from '../../../shared/math/vector.ts';
import type { Schedule } from '../../../shared/show/schedule.ts';
import { mortarOf } from '../../../shared/show/show.ts';
import { type Launch, type SkyLog, createLog } from '../../../shared/sky/log.ts';
import { launchesFor } from '../../../shared/sky/order.ts';
import { createPose } from '../../../shared/sky/view.ts';
import { BREEZE, type Wind } from '../../../shared/wind/wind.ts';
import { withLoadedStrokes } from '../character-strokes.ts';

/** Sky time of the preview at show time 0: room for the count-in. */
export const PREVIEW_START = 10;

/** Seconds. What is still aloft then has left the valley. */
const LONGEST_FALL = 300;

/** The log that a show would leave, played from the top in this wind. On the day the gusts and the scatter will differ. Call `loadStrokesOf` first. */
export function previewLogOf(
  { firings }: Pick<Schedule, 'firings'>,
  { x, z }: Pick<Vec3, 'x' | 'z'>,
): SkyLog {
  const launches: Launch[] = [];
  for (const { step, cue } of firings)
    launches.push(
      ...launchesFor(
        withLoadedStrokes(cue),
        launches.length + 1,
        PREVIEW_START + step / STEPS_PER_SECOND,
        mortarOf(cue),
      ),
    );
  return createLog(1, { ...BREEZE, mean: vec3(x, 0, z) }, launches);
}

export function comesDown({ effect = 'dragon' }: Launch): boolean {
  return ['canopies', 'figure'].includes(PHYSICS.recipes[effect].body);
}

export function landingOf(launch: Launch, wind: Wind): Vec3 {
  const flight = startFlight(launch, wind, PHYSICS);
  for (let step = 0; step < 10 * LONGEST_FALL && flight.landedAt === Infinity; step++)
    flight.advance(STEPS_PER_SECOND / 10);
  return flight.readPose(createPose()).payload;
}
