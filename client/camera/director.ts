import { type Vec3, addScaled, copy, distance, set, vec3 } from '../../shared/math/vector.ts';
import type { ShellView, SkyView } from '../../shared/sky/view.ts';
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

/** Cuts between views of a sky, for a screen that nobody steers. */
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
    const { kind, from } = this.#shot;
    const age = time - from;
    if (age < 0 || age === Infinity) return { kind: 'wide', from: time };
    if (age < SHORTEST_SHOT) return undefined;

    // A mine gives no warning, so the picture comes to it as soon as it may.
    const isMineUp = sky.shells.some(
      ({ firedAt, burstAt }) => burstAt === firedAt && time - burstAt < MINE_SECONDS,
    );
    if (isMineUp) return kind === 'wide' ? undefined : { kind: 'wide', from: time };

    // A flower that opens alone gets the picture to itself. Anything else that bursts is seen from the bank.
    const rising = sky.shells.filter(({ body, burstAt }) => body !== 'comet' && burstAt > time);
    const isAlone = sky.shells.filter(({ burstAt }) => burstAt > time - SHORTEST_SHOT).length === 1;
    if (rising.some(({ burstAt }) => burstAt - time < ANTICIPATION)) {
      if (isAlone && isFlower(rising[0])) return { kind: 'burst', from: time, subject: rising[0] };
      return kind === 'wide' ? undefined : { kind: 'wide', from: time };
    }
    if (age < SHOT_SECONDS) return undefined;

    const dragon = freshestDragon(sky, time, LEAST_TRAIL);
    if (kind !== 'wide') return { kind: 'wide', from: time };
    const isOpening = sky.shells.some(({ body, burstAt }) => body !== 'comet' && burstAt > time - OPENING);
    if (!dragon || isOpening || dragon.burnOutAt < time + SHOT_SECONDS / 2) return undefined;
    const next = BETWEEN_WIDES[this.#turn++ % BETWEEN_WIDES.length];
    return { kind: next, from: time, subject: next === 'close' ? dragon : undefined };
  }
}

function isFlower({ stars }: ShellView): boolean {
  return stars.some(({ girth }) => girth > 0);
}

export function frameViewpoint(out: Framing, viewpoint: Viewpoint): Framing {
  const { yaw, pitch, field } = viewpoint;
  copy(out.position, eyeOf(viewpoint));
  addScaled(out.target, out.position, vec3(-Math.sin(yaw), Math.tan(pitch), -Math.cos(yaw)), 1);
  out.field = field;
  return out;
}
