import { existsSync, realpathSync } from 'node:fs';
import { constants } from 'node:os';
import { dirname, join } from 'node:path';
import { installedChrome, packagedChromium } from './chromium.ts';

const MANIFEST = 'vk_swiftshader_icd.json';

/** From Linux's dlfcn.h; Node has no name for it. */
const RTLD_NODELETE = 0x1000;

/**
 * Path of Chromium's software Vulkan driver. Set `VK_ICD_FILENAMES` to it before Dawn asks for an adapter.
 * Also loads Chromium's Vulkan loader into this process, since many machines have none of their own.
 */
export async function swiftShaderIcd(): Promise<string> {
  const folder = await driverFolder();
  if (process.platform === 'linux') keepLoaded(join(folder, 'libvulkan.so.1'));
  return join(folder, MANIFEST);
}

async function driverFolder(): Promise<string> {
  const chrome = installedChrome();
  const folder = chrome && dirname(realpathSync(chrome));
  if (folder && existsSync(join(folder, MANIFEST))) return folder;
  return dirname(await packagedChromium());
}

/** Dawn asks for the library by name, and the dynamic linker answers with one that is already loaded. */
function keepLoaded(library: string): void {
  if (!existsSync(library)) return;
  try {
    process.dlopen({ exports: {} }, library, constants.dlopen.RTLD_NOW | RTLD_NODELETE);
  } catch (error) {
    // Node loads the library, then complains that it is no addon.
    if (!String(error).includes('did not self-register')) throw error;
  }
}
