import { subtract, vec3 } from '../../../shared/math/vector.ts';
import { type DragonView, type Pose, createPose } from '../../../shared/sky/view.ts';
import { type Wind, driftAt } from '../../../shared/wind/wind.ts';

const drift = vec3();

/** A dragon's pose in the frame that drifts with the mean wind, or undefined if it is not aloft. */
export function driftedPose(
  dragon: DragonView,
  wind: Wind,
  time: number,
  out = createPose(),
): Pose | undefined {
  if (!dragon.poseAt(out, time)) return undefined;
  driftAt(drift, wind, time);
  subtract(out.payload, out.payload, drift);
  subtract(out.canopy, out.canopy, drift);
  return out;
}
