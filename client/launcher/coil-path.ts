import { Flight, timetable } from '../../shared/flight/flight.ts';
import { PHYSICS, STEP, STEPS_PER_SECOND } from '../../shared/flight/physics.ts';
import { type Vec3, copy, vec3 } from '../../shared/math/vector.ts';
import type { Launch } from '../../shared/sky/log.ts';
import { createPose } from '../../shared/sky/view.ts';
import { createWind } from '../../shared/wind/wind.ts';

/** Seconds after the burst. By then the canopy has settled into the motion that it keeps. */
const SETTLING_SECONDS = 8;
const STEPS_PER_SAMPLE = 4;
const STILL_AIR = createWind(0, { mean: vec3(), shear: 0, gustiness: 0 });

export interface CoilPath {
  /** Where the payload has been, oldest first, in metres. */
  readonly trail: readonly Vec3[];
  /** Where the canopy is at the end, and the radius of its skirt. */
  readonly canopy: Vec3;
  readonly canopyRadius: number;
}

/** Flies a dragon in still air, as the server would, and keeps `height` metres of its trail. */
export function flyCoil(spin: number, height: number): CoilPath {
  const launch: Launch = { id: 0, time: 0, color: 'white', spin, rig: 'coil', origin: vec3() };
  const { burstAt, burnOutAt } = timetable(launch, PHYSICS);
  const flight = new Flight(launch, STILL_AIR, PHYSICS);
  const pose = createPose();

  const start = burstAt + SETTLING_SECONDS;
  flight.advance(Math.round(start * STEPS_PER_SECOND));
  const floor = flight.readPose(pose).payload.y - height;

  const trail: Vec3[] = [];
  for (let time = start; time < burnOutAt && pose.payload.y > floor; time += STEPS_PER_SAMPLE * STEP) {
    flight.advance(STEPS_PER_SAMPLE);
    trail.push(copy(vec3(), flight.readPose(pose).payload));
  }
  return { trail, canopy: pose.canopy, canopyRadius: PHYSICS.rigs[launch.rig].canopyRadius };
}
