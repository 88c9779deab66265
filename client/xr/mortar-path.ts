import { Vector3 } from 'three';
import { goesInVolleys } from '../../shared/effects/catalogue.ts';
import { STEPS_PER_SECOND } from '../../shared/flight/physics.ts';
import { type Vec3, copy, distance, vec3 } from '../../shared/math/vector.ts';
import type { Aim } from '../../shared/sky/log.ts';
import { launchesFor } from '../../shared/sky/order.ts';
import { trackOf } from '../../shared/sky/replay.ts';
import { createPose } from '../../shared/sky/view.ts';
import { type Wind, meanWindAt } from '../../shared/wind/wind.ts';
import type { Choice } from '../guest/choice.ts';
import type { LiveSky } from '../network/live-sky.ts';
import { DYES } from '../render/scene/palette.ts';
import type { Dots } from './dots.ts';
import type { Mortar } from './mortar.ts';

/** Seconds of flight to the first dot. Each further one is later by a factor, so that they look even. */
const FIRST_DOT = 0.03;
const DOT_FACTOR = 1.17;

/** The change of lean that is taken for a hand's tremor, while it holds the tube. */
const TREMOR = 0.015;

/** Metres a second by which the mean wind must change for the climb to be flown again. */
const WIND_CHANGE = 0.2;

type Air = Pick<LiveSky, 'wind' | 'physics'>;

interface Climb extends Pick<Air, 'physics'> {
  readonly choice: Choice;
  readonly aim: Aim;
  readonly origin: Vector3;
  readonly points: readonly Vec3[];
  readonly meanWind: Vec3;
  readonly shifts: Wind['shifts'];
}

const pose = createPose();
const windNow = vec3();

/** Dots along the climb that the server would fly from the mortar, in this wind. */
export class MortarPath {
  readonly #mortar: Mortar;
  #climb: Climb | undefined;

  constructor(mortar: Mortar) {
    this.#mortar = mortar;
  }

  draw(dots: Dots, choice: Choice, air: Air, time: number): void {
    if (!this.#mortar.isAttended) return;
    if (!this.#climb || !this.#stillHolds(this.#climb, choice, air, time))
      this.#climb = this.#fly(choice, air, time);

    const { points, origin } = this.#climb;
    for (let index = 0; index < points.length; index++)
      dots.add(points[index], 0.005 * distance(points[index], origin) + 0.02, DYES[choice.colors[0]]);
  }

  #stillHolds(climb: Climb, choice: Choice, { wind, physics }: Air, time: number): boolean {
    const { aim, isHeld, root } = this.#mortar;
    const leaned = Math.max(Math.abs(aim.x - climb.aim.x), Math.abs(aim.z - climb.aim.z));
    return (
      choice === climb.choice &&
      physics === climb.physics &&
      root.position.equals(climb.origin) &&
      leaned <= (isHeld ? TREMOR : 0) &&
      wind.shifts === climb.shifts &&
      distance(meanWindAt(windNow, wind, time), climb.meanWind) < WIND_CHANGE
    );
  }

  #fly(choice: Choice, { wind, physics }: Air, time: number): Climb {
    const aim = { ...this.#mortar.aim };
    const origin = new Vector3().copy(this.#mortar.root.position);
    const firedAt = Math.round(time * STEPS_PER_SECOND) / STEPS_PER_SECOND;
    const launches = launchesFor({ ...choice, aim }, 0, firedAt, origin);
    const track = trackOf(launches[launches.length >> 1], wind, physics);

    const points: Vec3[] = [];
    const end = goesInVolleys(choice.effect) ? track.burnOutAt : track.burstAt;
    for (let age = FIRST_DOT; firedAt + age < end && track.poseAt(pose, firedAt + age); age *= DOT_FACTOR)
      points.push(copy(vec3(), pose.payload));
    return {
      choice,
      physics,
      aim,
      origin,
      points,
      meanWind: meanWindAt(vec3(), wind, time),
      shifts: wind.shifts,
    };
  }
}
