import { type Vec3, vec3 } from '../../shared/math/vector.ts';
import { COLOR_NAMES } from '../../shared/sky/colors.ts';
import { type Launch, createLog } from '../../shared/sky/log.ts';
import { replaySky } from '../../shared/sky/replay.ts';
import { MORTARS } from '../../shared/sky/venue.ts';
import type { DragonView, SkyView } from '../../shared/sky/view.ts';
import { BREEZE } from '../../shared/wind/wind.ts';

const SEED = 7;
const CALM = { mean: vec3(), shear: 0, gustiness: 0 };
const CORKSCREW = { id: 1, time: 0, color: 'red', spin: 4.2, rig: 'coil' } as const;

/** Sky time at which a volley's trails are all but whole, and its canisters have three seconds left to burn. */
export const WHOLE_TRAILS_AT = 30.6;

/** Corkscrews fired together into a breeze. Beyond twelve they stand in further rows. */
export function volley(dragons: number): SkyView {
  const launches = Array.from({ length: dragons }, (_, index): Launch => {
    const { x, z } = MORTARS[index % MORTARS.length];
    const origin = vec3(x, 0, z + [0, 27, -27][Math.floor(index / MORTARS.length)]);
    return { ...CORKSCREW, id: index + 1, color: COLOR_NAMES[index % COLOR_NAMES.length], origin };
  });
  return replaySky(createLog(SEED, BREEZE, launches));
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
