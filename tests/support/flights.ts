import { createLog } from '../../shared/sky/log.ts';
import { replaySky } from '../../shared/sky/replay.ts';
import { createPose } from '../../shared/sky/view.ts';
import { windAt } from '../../shared/wind/wind.ts';

export const steadyWind = (x = 0, y = 0, z = 0) => ({ mean: { x, y, z }, shear: 0, gustiness: 0 });
export const BREEZE = { mean: { x: 1.6, y: 0, z: 0 }, shear: 1, gustiness: 0.25 };

export function launchOf(fields = {}) {
  return { id: 1, time: 0, color: 'red', spin: 4.2, rig: 'coil', origin: { x: 0, y: 0, z: 0 }, ...fields };
}

export function dropOf(fields = {}) {
  return launchOf({ origin: { x: 0, y: 300, z: 0 }, drop: true, ...fields });
}

export function flyAlone(launch, wind = steadyWind(), seed = 1) {
  const sky = replaySky(createLog(seed, wind, [launch]));
  return { wind: sky.wind, dragon: sky.dragons[0] };
}

export function poseOf(dragon, time) {
  const pose = createPose();
  return dragon.poseAt(pose, time) ? pose : undefined;
}

const INTERVAL = 0.2;

/** For each interval: metres flown sideways through the air, and radians turned clockwise as seen from above. */
function arcs({ dragon, wind }, from, to) {
  const moves = [];
  for (let index = 0; index < Math.round((to - from) / INTERVAL); index++) {
    const time = from + index * INTERVAL;
    const start = poseOf(dragon, time).payload;
    const end = poseOf(dragon, time + INTERVAL).payload;
    const air = windAt({ x: 0, y: 0, z: 0 }, wind, start, time);
    moves.push({ x: end.x - start.x - air.x * INTERVAL, z: end.z - start.z - air.z * INTERVAL });
  }
  return moves.slice(1).map((move, index) => {
    const last = moves[index];
    const angle = Math.atan2(last.x * move.z - last.z * move.x, last.x * move.x + last.z * move.z);
    return { length: Math.hypot(move.x, move.z), angle };
  });
}

const total = (list, key) => list.reduce((sum, item) => sum + item[key], 0);

/** The payload's helix between two times, in the frame of the air. */
export function measureHelix(flown, from, to) {
  const parts = arcs(flown, from, to);
  const angle = Math.abs(total(parts, 'angle'));
  const period = (parts.length * INTERVAL * 2 * Math.PI) / angle;
  const descent = (poseOf(flown.dragon, from).payload.y - poseOf(flown.dragon, to).payload.y) / (to - from);
  return { radius: total(parts, 'length') / angle, period, pitch: descent * period, descent };
}

/** Turns drawn during the burn, in the spin's own direction, while the path curves at a radius of 2 to 4.5 m. */
export function clearTurns(flown, spin) {
  const clear = arcs(flown, flown.dragon.burstAt, flown.dragon.burnOutAt).filter(({ length, angle }) => {
    const radius = (Math.sign(spin) * length) / angle;
    return radius >= 2 && radius <= 4.5;
  });
  return Math.abs(total(clear, 'angle')) / (2 * Math.PI);
}
