import { starAt } from '../../../shared/flight/stars.ts';
import { addScaled, vec3 } from '../../../shared/math/vector.ts';
import { type SkyView, createPose } from '../../../shared/sky/view.ts';
import { FIRST_VIEW } from '../../render/first-view.ts';
import type { Viewpoint } from './stereo-rig.ts';

/** The audience, beneath the smoke, level with it, and inside a trail: a dragon's if there are any, or a star's. */
export function viewpointsOf({ dragons, shells, wind }: SkyView, time: number): Record<string, Viewpoint> {
  const pose = createPose();
  const [shell] = shells;
  const drawnAt = shell ? shell.burstAt + 1 : time - 8;
  if (shell) starAt(pose.payload, shell.stars[shell.stars.length >> 1], drawnAt);
  else dragons.filter(({ burnOutAt }) => burnOutAt > time)[2].poseAt(pose, drawnAt);

  const middle = shell ? vec3(10, 185, -235) : vec3(25, 55, -87);
  return {
    audience: { position: FIRST_VIEW.eye, target: middle },
    beneath: { position: vec3(middle.x, 1.6, middle.z + 27), target: middle },
    level: { position: addScaled(vec3(), middle, vec3(-67, 0, 15), shell ? 2.5 : 1), target: middle },
    inside: { position: addScaled(vec3(), pose.payload, wind.mean, time - drawnAt), target: middle },
  };
}
