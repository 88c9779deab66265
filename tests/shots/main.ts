import { mkdir, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { Command, Option } from 'commander';
import { PNG } from 'pngjs';
import { startStudio } from '../support/studio.ts';
import { PAGES, shootPages } from './pages.ts';
import { SCENES, STRIPS } from './scenes.ts';

const [WIDTH, HEIGHT] = [1920, 1080];

/** Pixels of a strip's frame, and frames in a row. */
const FRAME = { width: 480, height: 540, across: 4 };

const pictures = [
  ...PAGES.flatMap(({ names }) => names),
  ...SCENES.flatMap(({ views }) => Object.keys(views)),
  ...STRIPS.map(({ name }) => name),
];
const { out, only } = new Command('npm run shots --')
  .description('Photographs the pages, and fixed scenes stepped through the viewer, as PNG.')
  .option('--out <dir>', 'folder for the pictures', 'shots')
  .addOption(new Option('--only <names...>', 'take just these').choices(pictures))
  .parse()
  .opts();

await mkdir(out, { recursive: true });
const isWanted = (name: string) => only?.includes(name) ?? true;

async function save(name: string, picture: Buffer) {
  const path = join(out, `${name}.png`);
  await writeFile(path, picture);
  console.log(path);
}

await shootPages(isWanted, save);

const studio = await startStudio();
try {
  for (const { log, tier, mode = 'solve', from, to, rate, views } of SCENES) {
    const wanted = Object.entries(views).filter(([name]) => isWanted(name));
    if (wanted.length === 0) continue;

    const { page, call, picture } = await studio.openPage(WIDTH, HEIGHT);
    await call('open', { log, tier, mode, time: from, view: wanted[0][1] });
    await call('runTo', { time: to, rate });

    for (const [name, view] of wanted) {
      await save(name, await picture(view.stereo ? 'shootStereo' : 'shoot', view));
    }
    await page.close();
  }

  for (const { name, log, from, frames } of STRIPS.filter((strip) => isWanted(strip.name))) {
    const { width, height, across } = FRAME;
    const sheet = new PNG({ width: width * across, height: height * Math.ceil(frames.length / across) });
    const { page, call, picture } = await studio.openPage(width, height);
    await call('open', { log, tier: 'headset', mode: 'solve', time: from });

    for (const [index, { time, rate, view }] of frames.entries()) {
      await call('runTo', { time, rate });
      const frame = PNG.sync.read(await picture('shoot', { ...view, slices: { resolution: 1 } }));
      PNG.bitblt(
        frame,
        sheet,
        0,
        0,
        width - 2,
        height - 2,
        width * (index % across),
        height * Math.floor(index / across),
      );
    }
    await save(name, PNG.sync.write(sheet));
    await page.close();
  }
} finally {
  await studio.close();
}
