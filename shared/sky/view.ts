import type { ColorName } from '../effects/colors.ts';
import type { Body } from '../effects/recipe.ts';
import type { Physics, RigShape } from '../flight/physics.ts';
import type { Pose } from '../flight/pose.ts';
import type { Star } from '../flight/star.ts';
import type { Wind } from '../wind/wind.ts';
import type { Launch } from './log.ts';

export type { RigShape } from '../flight/physics.ts';
export { type Pose, createPose } from '../flight/pose.ts';
export { STAR_POINTS_PER_SECOND, type Star } from '../flight/star.ts';

/** Something that the server flies, as a client knows it. Times are seconds of sky time. */
export interface FlightView {
  /** Unique within a sky, and rising with each launch. */
  readonly id: number;
  readonly launch: Launch;
  /** What it is flown with. */
  readonly physics: Physics;
  readonly color: ColorName;
  /** A guest fired it, and not the show or a host. */
  readonly isByGuest?: boolean;
  readonly firedAt: number;
  /** The shell bursts, and whatever it holds lights. */
  readonly burstAt: number;
  /** The last of it goes out. */
  readonly burnOutAt: number;
  /** Writes the pose at `time`. False, with `out` untouched, before the firing and after the flight's end. */
  poseAt(out: Pose, time: number): boolean;
}

/** A canister under a canopy. */
export interface DragonView extends FlightView {
  readonly shape: RigShape;
  /** Width of its jet and its trail, where 1 is that of size 2.5. */
  readonly girth: number;
  /** In the order in which it burns through them. */
  readonly colors: readonly ColorName[];
}

/** Any effect that has no canopy. Its stars draw all its smoke. */
export interface ShellView extends FlightView {
  readonly body: Exclude<Body, 'canopies'>;
  /** Its smoke ages this many times as fast as a dragon's. */
  readonly haste: number;
  /** How large it draws its effect, where 1 is size 2.5. */
  readonly scale: number;
  readonly stars: readonly Star[];
}

/** All that smoke, scene and sound know of a sky, whether it comes from a room or from a log. */
export interface SkyView {
  readonly wind: Wind;
  /** Both lists are by rising id, and hold all that is aloft or whose smoke may still be. */
  readonly dragons: readonly DragonView[];
  readonly shells: readonly ShellView[];
  /** A number of the programme, or a contest, is on. */
  readonly isShowOn?: boolean;
}

/** Seconds after its firing at which a flight is forgotten, even if it is still aloft. */
export const LONGEST_STAY = 100;

/** Seconds after which a dragon's smoke has faded away. */
export const SMOKE_LIFETIME = 90;

/** Seconds after a shell's last star for which a sky keeps it, at most. A viewer keeps its smoke for longer. */
const LONGEST_AFTERMATH = 26;

/** Sky time until which a late guest needs a flight, to lay its smoke. */
export function smokeGoneAt(burnOutAt: number, haste: number): number {
  return burnOutAt + (haste > 1 ? Math.min(LONGEST_AFTERMATH, SMOKE_LIFETIME / haste) : SMOKE_LIFETIME);
}
