import { COLOR_NAMES } from '../../../shared/effects/colors.ts';
import { STEPS_PER_SECOND } from '../../../shared/flight/physics.ts';
import { type Vec3, vec3 } from '../../../shared/math/vector.ts';
import { scheduleOf } from '../../../shared/show/schedule.ts';
import { type Show, cueOf, mortarOf, showOf } from '../../../shared/show/show.ts';
import { type Launch, type SkyLog, createLog } from '../../../shared/sky/log.ts';
import { launchesFor, orderOf } from '../../../shared/sky/order.ts';
import { replaySky } from '../../../shared/sky/replay.ts';
import { SMOKE_BUDGET, claimOf } from '../../../shared/sky/smoke-budget.ts';
import { MORTARS } from '../../../shared/sky/venue.ts';
import type { DragonView, SkyView } from '../../../shared/sky/view.ts';
import { BREEZE } from '../../../shared/wind/wind.ts';

const SEED = 7;
const CALM = { mean: vec3(), shear: 0, gustiness: 0 };
const CORKSCREW = { id: 1, time: 0, color: 'red', spin: 4.2, rig: 'coil' } as const;

/** Sky time at which a volley's trails are all but whole, and its canisters have three seconds left to burn. */
export const WHOLE_TRAILS_AT = 30.6;

/** Corkscrews fired together into a breeze, each from a mortar of its own. */
export function volley(dragons: number): SkyView {
  return replaySky(
    createLog(
      SEED,
      BREEZE,
      Array.from({ length: dragons }, (_, index) => corkscrew(index, 0)),
    ),
  );
}

function corkscrew(index: number, time: number): Launch {
  const color = COLOR_NAMES[index % COLOR_NAMES.length];
  return { ...CORKSCREW, id: index + 1, time, color, origin: MORTARS[index % MORTARS.length] };
}

/** Seconds from a dragon's firing until its place is free. */
const TURN = claimOf(orderOf('dragon')).seconds;

/** Volleys before the last. The smoke of any earlier one is gone. */
const EARLIER_VOLLEYS = 3;

/** Sky time at which the last volley of `fullSky` is as whole as at `WHOLE_TRAILS_AT`. */
export const FULL_SKY_AT = EARLIER_VOLLEYS * TURN + WHOLE_TRAILS_AT;

/** A volley for every place in the sky, fired again as soon as the places are free. */
export function fullSkyLog(): SkyLog {
  const launches = Array.from({ length: (EARLIER_VOLLEYS + 1) * SMOKE_BUDGET }, (_, index) =>
    corkscrew(index, Math.round(10 * TURN * Math.floor(index / SMOKE_BUDGET)) / 10),
  );
  return createLog(SEED, BREEZE, launches);
}

/** An entry at a daytime contest: five size 5 chrysanthemums, a second and a half apart. */
export const CONTEST_ENTRY = showOf(
  [0, -75, 75, -38, 38].map((x, index) => {
    const colors = [COLOR_NAMES[2 * index], COLOR_NAMES[2 * index + 2]];
    return cueOf(6 + 1.5 * index, 'chrysanthemum', { size: 5, colors, position: [x, 0, 0] });
  }),
);

/** Sky time at which the last of them is all but open. */
export const CONTEST_ENTRY_AT = 13.8;

/** A show's launches in a breeze. Sky time is the show's. */
export function logOfShow(show: Show): SkyLog {
  const launches: Launch[] = [];
  for (const { step, cue } of scheduleOf(show).firings)
    launches.push(...launchesFor(cue, launches.length + 1, step / STEPS_PER_SECOND, mortarOf(cue)));
  return createLog(SEED, BREEZE, launches);
}

/** Canopies released in still air. Each is a red corkscrew unless it says otherwise. */
export function drops(...launches: (Partial<Launch> & { origin: Vec3 })[]): SkyView {
  const filled = launches.map((launch, index) => ({ ...CORKSCREW, id: index + 1, drop: true, ...launch }));
  return replaySky(createLog(SEED, CALM, filled));
}

/** The same flights, with something else of each dragon changed. */
export function altered(sky: SkyView, changes: Partial<DragonView>): SkyView {
  const dragons = sky.dragons.map((dragon) => ({
    ...dragon,
    poseAt: dragon.poseAt.bind(dragon),
    ...changes,
  }));
  return { ...sky, dragons };
}
