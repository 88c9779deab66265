import { EYE_HEIGHT } from '../../../shared/crowd/seats.ts';
import { type Vec3, addScaled, copy, distance, set } from '../../../shared/math/vector.ts';
import type { ShellView, SkyView } from '../../../shared/sky/view.ts';
import { VIEWPOINTS, type Viewpoint, eyeOf } from '../scene/viewpoints.ts';
import { type Subject, extentOf, focusOn, freshestDragon } from './focus.ts';

export interface Framing {
  readonly position: Vec3;
  readonly target: Vec3;
  /** Degrees from bottom to top. */
  field: number;
}

export type ShotKind = 'wide' | 'close' | 'burst' | 'balloon' | 'boat';

interface Shot {
  readonly kind: ShotKind;
  readonly from: number;
  readonly subject?: Subject;
}

/** Every other shot is the wide one, in which guests find their own. */
const BETWEEN_WIDES = ['close', 'balloon', 'close', 'boat'] as const;

/** Seconds that a shot lasts, and the least before a burst may cut it short. */
const SHOT_SECONDS = 8;
const SHORTEST_SHOT = 3;

/** Seconds before a burst at which the picture is ready for it. */
const ANTICIPATION = 1.2;

/** Seconds after a burst for which the picture stays with it. */
const OPENING = 1;

/** Seconds for which a mine is worth cutting to. */
const MINE_SECONDS = 4;

/** Seconds of trail that a dragon needs before it is shown from close by. */
const LEAST_TRAIL = 6;

const BANK = eyeOf(VIEWPOINTS.bank);

/** Cuts between views of a sky, for a screen that nobody steers. While a show is on, it ignores what guests fire. */
export class Director {
  #shot: Shot = { kind: 'wide', from: -Infinity };
  #turn = 0;

  get kind(): ShotKind {
    return this.#shot.kind;
  }

  frame(out: Framing, sky: SkyView, time: number): Framing {
    this.#shot = this.#next(sky, time) ?? this.#shot;
    const { kind, from, subject } = this.#shot;
    const age = time - from;
    if (!subject)
      return frameViewpoint(out, VIEWPOINTS[kind === 'balloon' || kind === 'boat' ? kind : 'bank']);

    focusOn(out.target, subject, sky.wind, time);
    if (kind === 'burst') {
      copy(out.position, BANK);
      out.target.y -= 0.12 * extentOf(subject);
    } else {
      const bearing = -0.7 + 0.07 * age;
      addScaled(out.position, out.target, set(out.position, Math.sin(bearing), -0.35, Math.cos(bearing)), 26);
    }
    out.field = (2 * Math.atan(extentOf(subject) / 2 / distance(out.position, out.target)) * 180) / Math.PI;
    return out;
  }

  #next(sky: SkyView, time: number): Shot | undefined {
    const { kind, from, subject } = this.#shot;
    const { isShowOn = false } = sky;
    const age = time - from;
    if (age < 0 || age === Infinity || (isShowOn && subject?.isByGuest)) return { kind: 'wide', from: time };
    if (age < SHORTEST_SHOT) return undefined;

    const { isMineUp, rising, lastBurstAt, recent } = surveyShells(sky.shells, time, isShowOn);
    // A mine gives no warning, so the picture comes to it as soon as it may.
    if (isMineUp) return kind === 'wide' ? undefined : { kind: 'wide', from: time };

    // A flower that opens alone gets the picture to itself. Anything else that bursts is seen from the bank.
    if (rising && rising.burstAt - time < ANTICIPATION) {
      if (recent === 1 && isFlower(rising)) return { kind: 'burst', from: time, subject: rising };
      return kind === 'wide' ? undefined : { kind: 'wide', from: time };
    }
    if (age < SHOT_SECONDS) return undefined;

    const dragon = freshestDragon(sky, time, LEAST_TRAIL, isShowOn);
    if (kind !== 'wide') return { kind: 'wide', from: time };
    const isOpening = lastBurstAt > time - OPENING;
    if (!dragon || isOpening || dragon.burnOutAt < time + SHOT_SECONDS / 2) return undefined;
    const next = BETWEEN_WIDES[this.#turn++ % BETWEEN_WIDES.length];
    return { kind: next, from: time, subject: next === 'close' ? dragon : undefined };
  }
}

interface Survey {
  isMineUp: boolean;
  /** The next to burst, and the time of the last burst, past or to come. Neither counts comets. */
  rising: ShellView | undefined;
  lastBurstAt: number;
  /** How many have yet to burst, or did so within the shortest shot. */
  recent: number;
}

const survey: Survey = { isMineUp: false, rising: undefined, lastBurstAt: -Infinity, recent: 0 };

/** The next call overwrites the result. */
function surveyShells(shells: readonly ShellView[], time: number, skipsGuests: boolean): Survey {
  survey.isMineUp = false;
  survey.rising = undefined;
  survey.lastBurstAt = -Infinity;
  survey.recent = 0;
  for (let index = 0; index < shells.length; index++) {
    const { body, firedAt, burstAt, isByGuest } = shells[index];
    if (skipsGuests && isByGuest) continue;
    if (burstAt === firedAt && time - burstAt < MINE_SECONDS) survey.isMineUp = true;
    if (burstAt > time - SHORTEST_SHOT) survey.recent++;
    if (body === 'comet') continue;
    survey.lastBurstAt = Math.max(survey.lastBurstAt, burstAt);
    if (burstAt > time && burstAt < (survey.rising?.burstAt ?? Infinity)) survey.rising = shells[index];
  }
  return survey;
}

function isFlower({ stars }: ShellView): boolean {
  for (let index = 0; index < stars.length; index++) if (stars[index].girth > 0) return true;
  return false;
}

export function frameViewpoint(out: Framing, { feet, yaw, pitch, field }: Viewpoint): Framing {
  set(out.position, feet.x, feet.y + EYE_HEIGHT, feet.z);
  addScaled(out.target, out.position, set(out.target, -Math.sin(yaw), Math.tan(pitch), -Math.cos(yaw)), 1);
  out.field = field;
  return out;
}
