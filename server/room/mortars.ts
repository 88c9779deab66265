import type { Vec3 } from '../../shared/math/vector.ts';
import type { Launch } from '../../shared/sky/log.ts';
import { MORTARS } from '../../shared/sky/venue.ts';

/** Metres between trails beyond which more room does not look better. */
const AMPLE_ROOM = 30;

/** Trails behind one another overlap for the audience, so depth counts for less than width. */
const DEPTH_WEIGHT = 0.3;

/** Metres of room granted for each second of a trail's age, as it sinks and fades. */
const ROOM_PER_SECOND = 0.4;

/** Metres of room given up to come one metre nearer the middle of the view. */
const CENTER_WEIGHT = 0.05;
const SECONDS_TO_MID_BURN = 15;

/** The mortar clearest of the trails as the wind has carried them, and of equals the one that fills the middle of the view. */
export function chooseMortar(launches: readonly Launch[], meanWind: Vec3, time: number): Vec3 {
  const merit = (mortar: Vec3) => {
    const rooms = launches.map(({ origin, time: firedAt }) => {
      const age = time - firedAt;
      const across = origin.x + meanWind.x * age - mortar.x;
      const deep = origin.z + meanWind.z * age - mortar.z;
      return Math.hypot(across, DEPTH_WEIGHT * deep) + ROOM_PER_SECOND * age;
    });
    return (
      Math.min(AMPLE_ROOM, ...rooms) - CENTER_WEIGHT * Math.abs(mortar.x + meanWind.x * SECONDS_TO_MID_BURN)
    );
  };
  return MORTARS.reduce((best, mortar) => (merit(mortar) > merit(best) ? mortar : best));
}
