import { clamp, smoothstep } from '../../../shared/math/scalar.ts';
import { type Vec3, addScaled, set } from '../../../shared/math/vector.ts';
import { type DragonView, type ShellView, type SkyView, createPose } from '../../../shared/sky/view.ts';
import { type Wind, driftBetween } from '../../../shared/wind/wind.ts';

export type Subject = DragonView | ShellView;

/** Seconds: one turn of a corkscrew. A mean over it is the coil's axis, and does not whirl. */
const TURN_SECONDS = 4.6;
const SAMPLES = 8;

/** Seconds after it has gone out for which a subject is still worth a look. */
const AFTERGLOW = { dragon: 1, shell: 7 };

/** A picture that has a message's flag in it too is this many times as high, and this share of it lower. */
const WITH_FLAG = { extent: 1.65, lower: 0.27 };

const pose = createPose();

/** The point that a camera keeps in the middle. */
export function focusOn(out: Vec3, subject: Subject, wind: Wind, time: number): Vec3 {
  set(out, 0, 0, 0);
  const span = clamp(time - subject.burstAt, 0, TURN_SECONDS);
  const latest = 'body' in subject && subject.body !== 'figure' ? subject.burstAt - 0.01 : Infinity;

  for (let sample = 0; sample < SAMPLES; sample++) {
    const at = Math.max(subject.firedAt, Math.min(latest, time - (span * sample) / SAMPLES));
    subject.poseAt(pose, at);
    addScaled(out, out, driftBetween(pose.canopy, wind, at, Math.max(at, time)), 1 / SAMPLES);
  }
  // A mine bursts on the ground, and its smoke stands above that.
  if (subject.burstAt === subject.firedAt && 'body' in subject) out.y += 0.3 * extentOf(subject);
  else if (subject.launch.message)
    out.y -= WITH_FLAG.lower * extentOf(subject) * smoothstep(subject.firedAt, subject.burstAt, time);
  return out;
}

/** Metres from top to bottom of a picture that holds it well. */
export function extentOf(subject: Subject): number {
  const alone = 'body' in subject ? (subject.body === 'figure' ? 26 : 66) * subject.scale : 28;
  return subject.launch.message ? WITH_FLAG.extent * alone : alone;
}

export function isWorthWatching(subject: Subject, time: number): boolean {
  return time < subject.burnOutAt + ('body' in subject ? AFTERGLOW.shell : AFTERGLOW.dragon);
}

/** The dragon with the longest still to burn, of those that have drawn for at least `seconds`. */
export function freshestDragon(
  { dragons }: SkyView,
  time: number,
  seconds: number,
  skipsGuests = false,
): DragonView | undefined {
  for (let index = dragons.length - 1; index >= 0; index--) {
    const dragon = dragons[index];
    if (skipsGuests && dragon.isByGuest) continue;
    if (time >= dragon.burstAt + seconds && time < dragon.burnOutAt) return dragon;
  }
  return undefined;
}

export function flightWithId(flights: readonly Subject[], id: number | undefined): Subject | undefined {
  for (let index = 0; index < flights.length; index++) if (flights[index].id === id) return flights[index];
  return undefined;
}
