import { mkdir, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { Command, Option } from 'commander';
import { startStudio } from '../support/studio.ts';
import { SCENES } from './scenes.ts';

const [WIDTH, HEIGHT] = [1920, 1080];

const names = SCENES.flatMap(({ views }) => Object.keys(views));
const { out, only } = new Command('npm run shots --')
  .description('Steps fixed scenes through the viewer, and writes them as PNG.')
  .option('--out <dir>', 'folder for the pictures', 'shots')
  .addOption(new Option('--only <names...>', 'take just these').choices(names))
  .parse()
  .opts();

await mkdir(out, { recursive: true });
const studio = await startStudio();
try {
  for (const { log, tier, mode = 'solve', from, to, views } of SCENES) {
    const wanted = Object.entries(views).filter(([name]) => only?.includes(name) ?? true);
    if (wanted.length === 0) continue;

    const { page, call, picture } = await studio.openPage(WIDTH, HEIGHT);
    await call('open', { log, tier, mode, time: from });
    await call('runTo', to);

    for (const [name, view] of wanted) {
      const path = join(out, `${name}.png`);
      await writeFile(path, await picture(view.stereo ? 'shootStereo' : 'shoot', view));
      console.log(path);
    }
    await page.close();
  }
} finally {
  await studio.close();
}
