import { goesInVolleys } from '../../shared/effects/catalogue.ts';
import { partsOf } from '../../shared/effects/recipe.ts';
import { PHYSICS } from '../../shared/flight/physics.ts';
import { type Vec3, vec3 } from '../../shared/math/vector.ts';
import { rowOf } from '../../shared/show/show.ts';
import type { Launch } from '../../shared/sky/log.ts';
import type { Order } from '../../shared/sky/order.ts';
import { GUEST_MORTARS, MORTARS, ROW_DEPTHS, STREAMER_DEPTH } from '../../shared/sky/venue.ts';
import { meanWindAt } from '../../shared/wind/wind.ts';
import type { FlownSky } from './sky-flight.ts';

/** Metres between trails beyond which more room does not look better. */
const AMPLE_ROOM = 30;

/** Trails behind one another overlap for the audience, so depth counts for less than width. */
const DEPTH_WEIGHT = 0.3;

/** Metres of room granted for each second of a trail's age, as it sinks and fades. */
const ROOM_PER_SECOND = 0.4;

/** Metres of room given up to come one metre nearer the middle of the view. */
const CENTER_WEIGHT = 0.05;
const SECONDS_TO_MID_BURN = 15;

/** Metres that a small shell goes sideways for each unit of its aim. */
const AIM_REACH = 95;

/** Metres of room given up to come one metre nearer the audience. */
const NEARNESS_WEIGHT = 0.08;

/** A shell aimed further aside than this leaves from the middle of the row, so that left means left. */
const SLIGHT_AIM = 0.08;
const MIDDLE_MORTARS = MORTARS.filter(({ x }) => x > -41 && x < 0);

/** Streamers leave from a row at the water's edge. Each takes the launch site five along from the last, to fill it evenly. */
const STREAMER_ROW = { sites: 12, stride: 5, spacing: 8, left: -48 };

/** A shell that is in the sky, or soon will be. */
export type Neighbour = Pick<Launch, 'origin' | 'time' | 'aim' | 'effect' | 'colors'>;

/** Metres from the middle of a flock to its outermost dragon. */
export function reachOf({ effect = 'dragon', colors }: Pick<Launch, 'effect' | 'colors'>): number {
  return colors ? (PHYSICS.flock.spacing * (partsOf(PHYSICS.recipes[effect], colors) - 1)) / 2 : 0;
}

/** Where a guest's shell leaves from. */
export function chooseMortar(
  order: Order,
  id: number,
  neighbours: readonly Neighbour[],
  sky: Pick<FlownSky, 'wind' | 'physics' | 'time'>,
): Vec3 {
  if (order.mortar) return GUEST_MORTARS[order.mortar];
  if (goesInVolleys(order.effect)) {
    const { sites, stride, spacing, left } = STREAMER_ROW;
    return vec3(left + spacing * ((stride * id) % sites), 0, STREAMER_DEPTH);
  }

  const merit = meritOf(order, neighbours, sky);
  const candidates = Math.abs(order.aim?.x ?? 0) > SLIGHT_AIM ? MIDDLE_MORTARS : MORTARS;
  const best = candidates.reduce((chosen, mortar) => (merit(mortar) > merit(chosen) ? mortar : chosen));
  const row = rowOf(order, sky.physics);
  return row === ROW_DEPTHS[0] ? best : vec3(best.x, 0, row);
}

/** Rates launch sites for an order. Best is the one clearest of the trails as the wind has carried them, and of equals the most central. */
export function meritOf(
  order: Order,
  neighbours: readonly Neighbour[],
  { wind, time }: Pick<FlownSky, 'wind' | 'time'>,
): (mortar: Vec3) => number {
  const meanWind = meanWindAt(vec3(), wind, time);
  const aside = order.aim?.x ?? 0;
  const trails = neighbours.filter(({ origin }) => origin.z !== STREAMER_DEPTH);

  return (mortar) => {
    const rooms = trails.map((trail) => {
      const { origin, aim, time: firedAt } = trail;
      const age = time - firedAt;
      const across = origin.x + AIM_REACH * ((aim?.x ?? 0) - aside) + meanWind.x * age - mortar.x;
      const deep = origin.z + meanWind.z * age - mortar.z;
      const gap = Math.abs(across) - reachOf(trail) - reachOf(order);
      return (
        Math.min(0, gap) + Math.hypot(Math.max(0, gap), DEPTH_WEIGHT * deep) + ROOM_PER_SECOND * Math.abs(age)
      );
    });
    const room = Math.min(AMPLE_ROOM, ...rooms);
    const offside =
      CENTER_WEIGHT * Math.abs(mortar.x + meanWind.x * SECONDS_TO_MID_BURN) - NEARNESS_WEIGHT * mortar.z;
    // In a crowded sky, room is all that counts.
    return room - (offside * Math.max(0, room)) / AMPLE_ROOM;
  };
}
