import { type Vec3, vec3 } from '../../shared/math/vector.ts';
import { starmine } from '../../shared/show/examples/phrases.ts';
import { showOf } from '../../shared/show/show.ts';
import { type SkyLog, createLog } from '../../shared/sky/log.ts';
import { type Order, launchesFor } from '../../shared/sky/order.ts';
import { replaySky } from '../../shared/sky/replay.ts';
import { createPose } from '../../shared/sky/view.ts';
import { BREEZE } from './flights.ts';

/** 150 size 3 shells in 45 s. */
export const STARMINE = showOf(
  starmine(5, 45, 150, [
    ['chrysanthemum', 3, 'yellow', 'magenta'],
    ['chrysanthemum', 3, 'white', 'red'],
    ['chrysanthemum', 3, 'lime', 'turquoise'],
  ]),
);

/** A log of launches, each a red corkscrew fired at time 0 unless it says otherwise. */
export function logOf(launches: object[], wind = BREEZE, seed = 7): SkyLog {
  const usual = { time: 0, color: 'red', spin: 4.2, rig: 'coil', origin: vec3(-40, 0, -80) };
  const filled = launches.map((launch, index) => ({ ...usual, id: index + 1, ...launch }));
  return createLog(seed, wind, filled);
}

/** A log of one shell, fired at time 0. */
export function logOfOrder(order: Order, origin = vec3(0, 0, -87), wind = BREEZE): SkyLog {
  return createLog(7, wind, launchesFor(order, 1, 0, origin));
}

export function payloadAt(log: SkyLog, dragon: number, time: number): Vec3 {
  const pose = createPose();
  const { dragons, shells } = replaySky(log);
  if (![...dragons, ...shells][dragon].poseAt(pose, time)) throw new Error(`Not aloft at ${time} s.`);
  return pose.payload;
}
