import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Command } from 'commander';
import buildClient from '../../scripts/build-client.ts';
import { startServer } from '../../server/start.ts';
import { launchBrowser, watchPage } from '../support/browser.ts';
import { ffmpeg, makeVideo } from '../support/videos.ts';

/** The end of the demo's opening: two chrysanthemums over nine dragons, and then a third from close by. */
const ADDRESS = '/e/demo/film?from=30.4&to=41&height=540&quality=headset';

const ANIMATION = { width: 768, frameRate: 15, quality: 60 };

const { out, keep, from } = new Command('npm run demo-animation --')
  .description("Makes a video of the demo on the film page, and turns it into the README's animation.")
  .option('--out <file>', 'the animated WebP', 'docs/images/demo.webp')
  .option('--keep <file>', 'keep the video here')
  .option('--from <file>', 'use a video that was kept')
  .parse()
  .opts();

async function film(path: string): Promise<void> {
  buildClient();
  const server = await startServer({ port: 0, host: '127.0.0.1' });
  const browser = await launchBrowser({ webgpu: true });
  const page = await browser.newPage();
  const problems = watchPage(page);
  const report = () =>
    page
      .locator('.meter')
      .innerText()
      .then(
        (text) => console.error(text.replaceAll('\n', ' ')),
        () => {},
      );
  const reporting = setInterval(report, 60_000);
  try {
    await page.goto(server.url + ADDRESS, { timeout: 0 });
    await page.locator('#make').waitFor({ timeout: 0 });
    await (await makeVideo(page)).saveAs(path);
    // A note would say that the smoke was not solved throughout.
    problems.push(...(await page.locator('.job .hint p').allTextContents()));
    if (problems.length > 0) throw new Error(problems.join('\n'));
  } finally {
    clearInterval(reporting);
    await browser.close();
    await server.close();
  }
}

const folder = await mkdtemp(join(tmpdir(), 'enryu-demo-'));
try {
  const video = from ?? keep ?? join(folder, 'demo.mp4');
  if (!from) await film(video);
  const { width, frameRate, quality } = ANIMATION;
  const filters = `fps=${frameRate},scale=${width}:-2:flags=lanczos,format=bgra`;
  await ffmpeg(
    '-i',
    video,
    '-an',
    '-vf',
    filters,
    '-c:v',
    'libwebp',
    '-quality',
    `${quality}`,
    '-loop',
    '0',
    out,
  );
  console.log(out);
} finally {
  await rm(folder, { recursive: true });
}
