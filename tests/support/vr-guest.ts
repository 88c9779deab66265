import type { Page } from 'playwright-core';
import { Matrix4, Object3D, Quaternion, Vector3 } from 'three';
import { FACING_HEIGHT, WRIST_CLEARANCE } from '../../client/xr/menu-measures.ts';
import { buttonOnMenu, cellOnMenu } from './menu-layout.ts';

// Moves the emulated headset's controllers and hands. Positions are in the guest's own room.

const UP = new Vector3(0, 1, 0);
const LEFT_HAND = new Vector3(-0.12, 1.2, -0.52);
const RIGHT_HAND = new Vector3(0.2, 1.22, -0.25);

export const turnToward = (from, to) =>
  new Quaternion().setFromRotationMatrix(new Matrix4().lookAt(from, to, UP));

/** Gives a function that waits for so many of the headset's frames. */
export async function startSession(page: Page) {
  await page.getByRole('button', { name: 'Enter VR' }).click();
  await page.waitForFunction(() => globalThis.headset.activeSession !== undefined);
  return (count = 2) =>
    page.evaluate((left) => {
      async function wait() {
        while (left-- > 0)
          await new Promise((resolve) => globalThis.headset.activeSession.requestAnimationFrame(resolve));
      }
      return globalThis.frameLimit?.lift(wait) ?? wait();
    }, count);
}

export async function enterVR(page: Page) {
  const frames = await startSession(page);
  let kind = 'controllers';

  function pose(path: string[], position: Vector3, turn: Quaternion) {
    return page.evaluate(
      ([keys, at, quaternion]) => {
        const part = keys.reduce((whole, key) => whole[key], globalThis.headset);
        part.position.set(...at);
        part.quaternion.set(...quaternion);
      },
      [path, position.toArray(), turn.toArray()],
    );
  }

  async function hold(value: number) {
    await page.evaluate(
      ([input, amount]) => {
        const { right } = globalThis.headset[input];
        if (input === 'hands') right.updatePinchValue(amount);
        else right.updateButtonValue('trigger', amount);
      },
      [kind, value],
    );
    await frames();
  }

  /** A joint of a hand, as the page is told of it. */
  async function jointOf(side: string, name: string) {
    const place = await page.evaluate(
      async ([handedness, joint]) => {
        const session = globalThis.headset.activeSession;
        const space = await session.requestReferenceSpace('local-floor');
        const { hand } = [...session.inputSources].find((source) => source.handedness === handedness);
        const { x, y, z } = await new Promise((resolve) => {
          session.requestAnimationFrame((_, frame) =>
            resolve(frame.getJointPose(hand.get(joint), space).transform.position),
          );
        });
        return [x, y, z];
      },
      [side, name],
    );
    return new Vector3(...place);
  }

  /** A point of the wrist menu's plane, in metres from its foot. */
  async function onWrist(x: number, y: number, z = 0) {
    const menu = new Object3D();
    menu.position.copy(
      kind === 'hands' ? await jointOf('left', 'wrist') : LEFT_HAND.clone().setZ(LEFT_HAND.z + 0.11),
    );
    menu.position.y += WRIST_CLEARANCE;
    const head = await page.evaluate(() => [...globalThis.headset.position.vec3]);
    menu.lookAt(head[0], head[1] - FACING_HEIGHT, head[2]);
    return menu.localToWorld(new Vector3(x, y, z));
  }

  const buttonAt = (label: string, out = 0) => onWrist(...buttonOnMenu(label), out);
  const cellAt = (row: number, across: number, out = 0) => onWrist(...cellOnMenu(row, across), out);

  const guest = {
    frames,
    hold,
    /** The menu turns to the head a frame late, so a press straight after would miss. */
    async look(from: Vector3, to: Vector3) {
      await pose([], from, turnToward(from, to));
      await frames(3);
    },
    point: (to: Vector3, from = RIGHT_HAND) => pose([kind, 'right'], from, turnToward(from, to)),
    pointAt: async (label: string) => guest.point(await buttonAt(label)),

    async click(to: Vector3, from = RIGHT_HAND) {
      await guest.point(to, from);
      await hold(1);
      await hold(0);
    },
    /** The emulator sets a hand's ray a little off its pose, so from the side it would miss the upper rows. */
    press: async (label: string) =>
      guest.click(await buttonAt(label), kind === 'hands' ? await buttonAt(label, 0.3) : RIGHT_HAND),
    /** Keys are small, so the hand comes square before each. */
    async type(keys: string[]) {
      for (const key of keys) await guest.click(await buttonAt(key), await buttonAt(key, 0.2));
    },
    /** By its row from the top, and its share of the way across. */
    pressCell: async (row: number, across: number) =>
      guest.click(await cellAt(row, across), await cellAt(row, across, 0.2)),
    /** On the keypad for a party's code. */
    async typeDigits(digits: string) {
      for (const digit of digits) {
        const key = '123456789 0'.indexOf(digit);
        await guest.pressCell(4 + Math.floor(key / 3), ((key % 3) + 0.5) / 3);
      }
    },
    openMenu: async () => guest.click(await onWrist(0, 0.017)),

    /** With the tip of the right index finger. */
    async poke(label: string) {
      const straight = new Quaternion();
      await pose(['hands', 'right'], RIGHT_HAND, straight);
      const reach = (await jointOf('right', 'index-finger-tip')).sub(RIGHT_HAND);
      for (const out of [0.05, 0, 0.05]) {
        await pose(['hands', 'right'], (await buttonAt(label, out)).sub(reach), straight);
        await frames();
      }
    },

    async pushStick(x: number, y: number) {
      await page.evaluate(
        (axes) => globalThis.headset.controllers.right.updateAxes('thumbstick', ...axes),
        [x, y],
      );
      await frames();
    },

    async useHands() {
      kind = 'hands';
      await page.evaluate(() => (globalThis.headset.primaryInputMode = 'hand'));
      await pose([kind, 'left'], LEFT_HAND, new Quaternion());
      await frames(3);
    },
  };

  await pose([kind, 'left'], LEFT_HAND, new Quaternion());
  await frames();
  return guest;
}
