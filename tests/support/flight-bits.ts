import { replaySky } from '../../shared/sky/replay.ts';
import { createPose } from '../../shared/sky/view.ts';

/** Every bit of every dragon's pose, about once a second from its firing to its landing. */
export function flightBits(log) {
  const pose = createPose();
  return replaySky(log).dragons.map((dragon) => {
    const rows = [];
    for (let time = dragon.firedAt; dragon.poseAt(pose, time); time += 0.93) {
      const vectors = [pose.payload, pose.canopy, pose.attitude, pose.nozzle];
      const numbers = Float64Array.from([...vectors.flatMap(Object.values), pose.opening]);
      rows.push(Array.from(new BigUint64Array(numbers.buffer), (bits) => bits.toString(16)).join(' '));
    }
    return rows;
  });
}
