import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { build, preview } from 'vite';
import { xrProfiles } from '../../scripts/xr-profiles.ts';
import { launchBrowser, watchPage } from './browser.ts';
import { wearHeadset } from './headset.ts';

/** Builds and serves studio-page.tsx on loopback, with a browser to open it in. */
export async function startStudio() {
  const root = import.meta.dirname;
  const outDir = await mkdtemp(join(tmpdir(), 'enryu-studio-'));
  const config = { root, configFile: false, logLevel: 'error', oxc: { jsx: { runtime: 'automatic' } } };
  const rolldownOptions = { input: join(root, 'studio.html') };
  await build({ ...config, plugins: [xrProfiles()], build: { outDir, rolldownOptions, minify: false } });

  const server = await preview({ ...config, build: { outDir }, preview: { host: '127.0.0.1', port: 0 } });
  const browser = await launchBrowser({ webgpu: true });

  async function openPage(width: number, height: number) {
    const page = await browser.newPage({ viewport: { width, height } });
    const problems = watchPage(page);
    await wearHeadset(page);
    await page.goto(`${server.resolvedUrls.local[0]}studio.html`);

    /** Calls a method of `studio` in the page, and fails if the page has complained of anything. */
    async function call(method: string, argument: unknown) {
      const result = await page.evaluate(
        ([name, value]) => globalThis.studio[name](value),
        [method, argument],
      );
      if (problems.length > 0) throw new Error(problems.join('\n'));
      return result;
    }
    const picture = async (method: string, view: unknown) => Buffer.from(await call(method, view), 'base64');
    return { page, call, picture };
  }

  async function close() {
    await browser.close();
    await server.close();
    await rm(outDir, { recursive: true, force: true });
  }
  return { openPage, close };
}
