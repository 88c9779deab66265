import type { Page } from 'playwright-core';
import { Euler, Matrix4, Quaternion, Vector3 } from 'three';
import {
  BUTTON_LEASH,
  FACING_HEIGHT,
  GAZE_DISTANCE,
  GAZE_SCALE,
  MENU_LEASH,
} from '../../client/xr/menu-measures.ts';
import { imitateVisionPro } from './headset.ts';
import { buttonOnMenu, cellOnMenu } from './menu-layout.ts';
import { startSession, turnToward } from './vr-guest.ts';

// A guest who only looks and pinches. Positions are in their own room, and angles are to the left and up.

const EYES = new Vector3(0, 1.6, 0);
const LEFT_EYE = new Vector3(-0.0315, 0, 0);
const PINCH = new Vector3(0.2, 1.1, -0.3);

/** Buttons that close the menu. */
const CLOSERS = ['Close', 'Water'];

const turnOf = (yaw, pitch) => new Euler(pitch, yaw, 0, 'YXZ');

const poseToward = (to: Vector3) => ({
  ray: new Matrix4().makeRotationFromQuaternion(turnToward(EYES, to)).setPosition(EYES).toArray(),
  grip: new Matrix4().setPosition(PINCH).toArray(),
});

export async function enterVRByGaze(page: Page) {
  await imitateVisionPro(page);
  const frames = await startSession(page);
  let head = { yaw: 0, pitch: 0 };
  /** How the head faced when the menu last opened or closed. */
  let placed = head;

  function onFloating({ yaw, pitch }, x = 0, y = 0) {
    return new Vector3(GAZE_SCALE * x, GAZE_SCALE * y, -GAZE_DISTANCE)
      .applyEuler(turnOf(placed.yaw + yaw.start, placed.pitch + pitch.start))
      .add(LEFT_EYE.clone().applyEuler(turnOf(placed.yaw, placed.pitch)))
      .add(EYES);
  }
  const onMenu = ([x, y]) => onFloating(MENU_LEASH, x, y - FACING_HEIGHT);

  async function inPage(action, to?: Vector3) {
    await page.evaluate(action, to && poseToward(to));
    await frames(1);
  }

  const guest = {
    frames,
    buttonAt: (label: string) => onMenu(buttonOnMenu(label)),

    async face(yaw: number, pitch: number) {
      head = { yaw, pitch };
      const turn = new Quaternion().setFromEuler(turnOf(yaw, pitch)).toArray();
      await page.evaluate((parts) => globalThis.headset.quaternion.set(...parts), turn);
      await frames(1);
    },

    pinch: (to: Vector3) => inPage((pose) => globalThis.pinch.begin(pose), to),
    drag: (to: Vector3) => inPage((pose) => globalThis.pinch.move(pose), to),
    letGo: () => inPage(() => globalThis.pinch.end()),
    /** A whole pinch between two frames. */
    tap: (to: Vector3) => inPage((pose) => (globalThis.pinch.begin(pose), globalThis.pinch.end()), to),

    async press(label: string) {
      await guest.tap(guest.buttonAt(label));
      if (CLOSERS.includes(label)) placed = head;
    },
    pressCell: (row: number, across: number) => guest.tap(onMenu(cellOnMenu(row, across))),

    /** By a pinch where the button stood when the menu closed. */
    async openMenu() {
      await guest.tap(onFloating(BUTTON_LEASH));
      placed = head;
    },

    /** No frame follows this pinch. */
    leave: () =>
      page.evaluate((pose) => globalThis.pinch.begin(pose), poseToward(guest.buttonAt('Leave VR'))),

    trackHands: () => inPage(() => globalThis.pinch.trackHands()),
  };

  await frames();
  return guest;
}
