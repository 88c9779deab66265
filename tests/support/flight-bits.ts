import { replaySky } from '../../shared/sky/replay.ts';
import { createPose } from '../../shared/sky/view.ts';

const hex = (numbers) =>
  Array.from(new BigUint64Array(numbers.buffer), (bits) => bits.toString(16)).join(' ');

/** Every bit of every pose, about once a second from the firing to the flight's end, and of every star's path. */
export function flightBits(log) {
  const pose = createPose();
  const { dragons, shells } = replaySky(log);
  return [...dragons, ...shells].map((flight) => {
    const rows = (flight.stars ?? []).map(({ path }) => hex(path));
    for (let time = flight.firedAt; flight.poseAt(pose, time); time += 0.93) {
      const vectors = [pose.payload, pose.canopy, pose.attitude, pose.nozzle];
      const numbers = Float64Array.from([...vectors.flatMap(Object.values), pose.opening]);
      rows.push(hex(numbers));
    }
    return rows;
  });
}
