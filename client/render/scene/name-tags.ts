import { SMOKE_COLORS } from '../../../shared/effects/colors.ts';
import { smoothstep } from '../../../shared/math/scalar.ts';
import { type Vec3, distance } from '../../../shared/math/vector.ts';
import { type DragonView, type ShellView, type SkyView, createPose } from '../../../shared/sky/view.ts';
import { type Wind, driftBetween } from '../../../shared/wind/wind.ts';
import type { Labels } from './labels.ts';
import { isBearer, shownUntil } from './messages.ts';

/** Seconds for which a name shows: from the burst, or from when a streamer is well up. */
const SHOWN_SECONDS = 7;
const STREAMER_SECONDS = 3.5;
const STREAMER_DELAY = 1.3;
const FADE_SECONDS = 0.5;

/** Metres. From this near, as from the camera that follows it, a dragon keeps its name for as long as it burns. */
const NEAR = { within: 40, beyond: 50 };

/** Metres above what it names. */
const CLEARANCE = 1.5;

/** Radians. Over a flower that is seen more steeply, the name would be out of view. */
const STEEPEST = 1;

const pose = createPose();

/** Puts the names of those who fired over their fireworks. */
export function tagFlights(
  labels: Labels,
  { dragons, shells, wind }: SkyView,
  time: number,
  eye: Vec3,
): void {
  function tag(flight: DragonView | ShellView, from: number, seconds: number): void {
    const { name, message } = flight.launch;
    if (!name) return;
    // A message is signed for as long as it shows.
    const until = message ? shownUntil(flight) : from + seconds;
    const nearUntil = 'stars' in flight ? until : Math.max(until, flight.burnOutAt);
    if (time < from || time > nearUntil || !placeOf(flight, wind, time, eye)) return;
    const nearness = 1 - smoothstep(NEAR.within, NEAR.beyond, distance(pose.canopy, eye));
    const opacity =
      smoothstep(0, FADE_SECONDS, Math.min(time - from, nearUntil - time)) *
      Math.max(nearness, smoothstep(0, FADE_SECONDS, until - time));
    if (opacity > 0) labels.add(name, SMOKE_COLORS[flight.color], pose.canopy, CLEARANCE, opacity);
  }

  for (const dragon of dragons) if (isBearer(dragon)) tag(dragon, dragon.burstAt, SHOWN_SECONDS);
  for (const shell of shells) {
    if (shell.body === 'comet') tag(shell, shell.firedAt + STREAMER_DELAY, STREAMER_SECONDS);
    else tag(shell, shell.burstAt, SHOWN_SECONDS);
  }
}

/** Sets `pose.canopy`: on the flight while that lasts, and then over the top of its smoke. */
function placeOf(flight: DragonView | ShellView, wind: Wind, time: number, eye: Vec3): boolean {
  if (flight.poseAt(pose, time)) return true;
  if (!('stars' in flight)) return false;
  const endedAt = flight.body === 'comet' ? flight.burnOutAt : flight.burstAt;
  if (!flight.poseAt(pose, Math.max(flight.firedAt, endedAt - 0.01))) return false;

  const { canopy } = pose;
  let top = canopy.y;
  for (const { path, report } of flight.stars) {
    for (let at = 1; at < path.length; at += 9) top = Math.max(top, path[at] + report);
  }
  const rise = top - canopy.y;
  driftBetween(canopy, wind, endedAt, time);

  // From below, a flower's near side hides its top. A line of sight that clears the ball passes this far over its middle.
  const slope = Math.min(
    STEEPEST,
    Math.atan2(Math.abs(canopy.y - eye.y), Math.hypot(canopy.x - eye.x, canopy.z - eye.z)) +
      rise / distance(canopy, eye),
  );
  canopy.y += rise / Math.cos(slope);
  return true;
}
