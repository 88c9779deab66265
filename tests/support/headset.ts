import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { Page } from 'playwright-core';

const EMULATOR = join(import.meta.dirname, '../../node_modules/iwer/build/iwer.min.js');

/** Gives a page an emulated Quest 3 in stereo, as `globalThis.headset`. Call it before `goto`. */
export async function wearHeadset(page: Page): Promise<void> {
  const setUp = `
    globalThis.headset = new IWER.XRDevice(IWER.metaQuest3);
    headset.stereoEnabled = true;
    headset.installRuntime({ forceInstall: true });`;
  await page.addInitScript(`${await readFile(EMULATOR, 'utf8')};${setUp}`);
}
