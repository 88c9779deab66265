import { clamp } from '../../../shared/math/scalar.ts';
import { lerp } from '../../../shared/math/vector.ts';
import {
  type DragonView,
  type Pose,
  type ShellView,
  type SkyView,
  createPose,
} from '../../../shared/sky/view.ts';
import type { Wind } from '../../../shared/wind/wind.ts';

/** What a worker has not yet been told of a sky, as plain data. */
export interface TrailNews {
  readonly wind: Wind;
  /** Every dragon that has burst, each with the poses that follow those already sent. */
  readonly trails: readonly (Omit<DragonView, 'poseAt'> & { readonly poses: readonly Pose[] })[];
  /** Every shell: whole the first time, and by its id from then on. */
  readonly shells: readonly (Omit<ShellView, 'poseAt'> | number)[];
}

/** A straight line between poses this close strays from the coil by a few millimetres. */
const POSES_PER_SECOND = 20;

/** The page's end: samples each burn once, as it goes on. */
export class TrailReporter {
  #sent = new Map<number, number>();

  report(sky: SkyView, time: number): TrailNews {
    const sent = new Map<number, number>();
    const burst = sky.dragons.filter((dragon) => dragon.burstAt < time);

    const trails = burst.map((dragon) => {
      const { id, launch, color, shape, girth, firedAt, burstAt, burnOutAt } = dragon;
      const last = Math.ceil((Math.min(time, burnOutAt) - burstAt) * POSES_PER_SECOND);
      const poses: Pose[] = [];
      let next = this.#sent.get(id) ?? 0;

      for (; next <= last; next++) {
        const pose = createPose();
        if (!dragon.poseAt(pose, burstAt + next / POSES_PER_SECOND)) break;
        poses.push(pose);
      }
      sent.set(id, next);
      return { id, launch, color, shape, girth, firedAt, burstAt, burnOutAt, poses };
    });

    const shells = sky.shells.map((shell) => {
      sent.set(shell.id, 0);
      if (this.#sent.has(shell.id)) return shell.id;
      const { id, launch, color, firedAt, burstAt, burnOutAt, body, haste, scale, stars } = shell;
      return { id, launch, color, firedAt, burstAt, burnOutAt, body, haste, scale, stars };
    });

    this.#sent = sent;
    return { wind: sky.wind, trails, shells };
  }
}

/** The worker's end: a sky that knows each dragon for the length of its burn, and of each shell only its stars. */
export class TrailListener {
  #poses = new Map<number, Pose[]>();

  #shells = new Map<number, ShellView>();

  hear({ wind, trails, shells: told }: TrailNews): SkyView {
    const known = new Map<number, Pose[]>();
    const dragons = trails.map(({ poses: latest, ...dragon }): DragonView => {
      const poses = this.#poses.get(dragon.id) ?? [];
      poses.push(...latest);
      known.set(dragon.id, poses);
      return {
        ...dragon,
        poseAt: (out, time) => blend(out, poses, (time - dragon.burstAt) * POSES_PER_SECOND),
      };
    });

    const shells = told.map((shell) =>
      typeof shell === 'number' ? this.#shells.get(shell)! : { ...shell, poseAt: () => false },
    );

    this.#poses = known;
    this.#shells = new Map(shells.map((shell) => [shell.id, shell]));
    return { wind, dragons, shells };
  }
}

/** Rounding may put a time a hair outside the poses that were sent for it. */
const SLACK = 1e-4;

function blend(out: Pose, poses: readonly Pose[], place: number): boolean {
  if (poses.length < 2 || place < -SLACK || place > poses.length - 1 + SLACK) return false;
  const index = clamp(Math.floor(place), 0, poses.length - 2);
  const [from, to] = [poses[index], poses[index + 1]];

  lerp(out.payload, from.payload, to.payload, place - index);
  lerp(out.canopy, from.canopy, to.canopy, place - index);
  lerp(out.nozzle, from.nozzle, to.nozzle, place - index);
  Object.assign(out.attitude, to.attitude);
  out.opening = to.opening;
  return true;
}
