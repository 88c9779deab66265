import { mkdir, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { Command, Option } from 'commander';
import { startStudio } from '../support/studio.ts';
import { PAGES, shootPages } from './pages.ts';
import { SCENES } from './scenes.ts';

const [WIDTH, HEIGHT] = [1920, 1080];

const pictures = [
  ...PAGES.flatMap(({ names }) => names),
  ...SCENES.flatMap(({ views }) => Object.keys(views)),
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
  for (const { log, tier, mode = 'solve', from, to, views } of SCENES) {
    const wanted = Object.entries(views).filter(([name]) => isWanted(name));
    if (wanted.length === 0) continue;

    const { page, call, picture } = await studio.openPage(WIDTH, HEIGHT);
    await call('open', { log, tier, mode, time: from });
    await call('runTo', to);

    for (const [name, view] of wanted) {
      await save(name, await picture(view.stereo ? 'shootStereo' : 'shoot', view));
    }
    await page.close();
  }
} finally {
  await studio.close();
}
