import { Group, Matrix4, type Object3D, SphereGeometry } from 'three';
import { starAt } from '../../../shared/flight/stars.ts';
import { clamp } from '../../../shared/math/scalar.ts';
import { vec3 } from '../../../shared/math/vector.ts';
import {
  type FlightView,
  LONGEST_STAY,
  type ShellView,
  type SkyView,
  createPose,
} from '../../../shared/sky/view.ts';
import { CarpModel } from './carp.ts';
import { createCasings } from './casings.ts';
import { DragonModel } from './dragon-model.ts';
import { FLASH_DURATION, Glows } from './glows.ts';
import { append } from './instances.ts';
import { disposeMeshes } from './material.ts';
import { pigment } from './palette.ts';

export interface FlightModels {
  /** Belongs at the scene's origin, unturned. */
  readonly root: Object3D;
  /** `time` is seconds of sky time. A `calm` sky has no flashes. */
  update(sky: SkyView, time: number, calm?: boolean): void;
  dispose(): void;
}

const MAX_SHELLS = 64;

/** Metres. A shell is over life size, to be seen from the bank. */
const SHELL_RADIUS = 0.2;
const MUZZLE_FLASH = 0.7;
const MUZZLE_HEIGHT = 1.5;
const BURST_FLASH = 1.8;
const STAR_RADIUS = 0.3;

const STARS_AT_ONCE = 6;

/** A report's flash over its puff. */
const REPORT_FLASH = 1.7;

/** Seconds in which something that is still aloft at the end of its stay shrinks away. */
const LEAVING_SECONDS = 4;

const SHELL_PAPER = pigment('#3b3029');

const pose = createPose();
const matrix = new Matrix4();
const point = vec3();

/** All that flies, but for its smoke: one instanced draw for each kind of part, however full the sky is. */
export function createFlightModels(): FlightModels {
  const glows = new Glows();
  const casings = createCasings('shells', new SphereGeometry(SHELL_RADIUS, 6, 4), MAX_SHELLS);
  const dragonModel = new DragonModel(glows);
  const carp = new CarpModel();
  const meshes = [casings, ...dragonModel.meshes, glows.mesh, carp.mesh];
  const root = new Group().add(...meshes);
  root.name = 'flights';

  /** Draws the climb and the burst. True, with `pose` set, if what came out of the shell is still aloft. */
  function addShell(flight: FlightView, time: number): boolean {
    if (glows.showsFlash(time - flight.firedAt)) {
      Object.assign(point, flight.launch.origin).y += MUZZLE_HEIGHT;
      glows.addFlash(point, MUZZLE_FLASH, time - flight.firedAt);
    }
    if (glows.showsFlash(time - flight.burstAt) && flight.poseAt(pose, flight.burstAt)) {
      glows.addFlash(pose.payload, BURST_FLASH, time - flight.burstAt);
    }

    if (!flight.poseAt(pose, time)) return false;
    if (time < flight.burstAt)
      append(casings, matrix.makeTranslation(pose.payload.x, pose.payload.y, pose.payload.z), SHELL_PAPER);
    return time >= flight.burstAt;
  }

  function addStars({ stars }: ShellView, time: number): void {
    for (let index = 0; index < stars.length; index++) {
      const star = stars[index];
      if (time < star.litAt || time > star.outAt + FLASH_DURATION) continue;
      starAt(point, star, time);
      if (time < star.outAt) glows.addFlame(point, STAR_RADIUS * (0.5 + star.girth), time + 0.37 * index);
      else if (star.report > 0) glows.addFlash(point, REPORT_FLASH * star.report, time - star.outAt);
    }
  }

  return {
    root,
    update({ dragons, shells }, time, calm = false) {
      glows.calm = calm;
      for (const mesh of meshes) mesh.count = 0;

      for (let index = dragons.length - 1; index >= 0; index--) {
        const dragon = dragons[index];
        if (addShell(dragon, time)) dragonModel.add(dragon, pose, time, presenceOf(dragon, time));
      }
      for (let index = shells.length - 1; index >= 0; index--) {
        const shell = shells[index];
        if (addShell(shell, time) && shell.body === 'figure') carp.add(shell, pose, presenceOf(shell, time));
        if (time < shell.burstAt) prepareStars(shell, time);
        if (time >= shell.burstAt && time < shell.burnOutAt + FLASH_DURATION) addStars(shell, time);
      }

      if (carp.mesh.count > 0) carp.swim(time);
      for (const mesh of meshes) mesh.visible = mesh.count > 0;
    },
    dispose: () => disposeMeshes(root),
  };
}

/** Flies a few of a shell's stars in each frame of its climb, so that the frame of its burst need not fly them all. */
function prepareStars({ stars, firedAt, burstAt }: ShellView, time: number): void {
  const due = Math.floor((stars.length * (time - firedAt)) / (burstAt - firedAt));
  for (let index = Math.max(0, due - STARS_AT_ONCE); index < due; index++)
    starAt(point, stars[index], burstAt);
}

function presenceOf({ firedAt }: FlightView, time: number): number {
  return clamp((firedAt + LONGEST_STAY - 1 - time) / LEAVING_SECONDS, 0.001, 1);
}
