import { driftedPose } from '../../client/smoke/path/drifted-pose.ts';
import { addScaled, subtract, vec3 } from '../../shared/math/vector.ts';
import { driftAt, windAt } from '../../shared/wind/wind.ts';

export const timesBetween = (from, to, step) =>
  Array.from({ length: (to - from) / step }, (_, at) => from + at * step);

/** Where the server's wind has taken, by `time`, the air that a payload passed at `drawnAt`. In the drifting frame. */
export function carried({ wind, dragons }, drawnAt, time, dragon = 0) {
  const { payload } = driftedPose(dragons[dragon], wind, drawnAt);
  const point = addScaled(vec3(), payload, driftAt(vec3(), wind, drawnAt), 1);
  const dt = (time - drawnAt) / 100;
  for (let step = 0.5; step < 100; step++)
    addScaled(point, point, windAt(vec3(), wind, point, drawnAt + step * dt), dt);
  return subtract(point, point, driftAt(vec3(), wind, time));
}
