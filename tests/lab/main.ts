import { mkdir, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { Command, InvalidArgumentError, Option } from 'commander';
import { TIER_NAMES } from '../../client/smoke/tiers.ts';
import { openDevice } from '../support/dawn.ts';
import { importWithShaders } from '../support/import-with-shaders.ts';

const program = new Command('npm run -s lab --').description(
  "Runs an experiment on the festival's own passes, and prints one JSON object.",
);

function between(low: number, high: number, step = 0) {
  return (text: string) => {
    const value = Number(text);
    if (value >= low && value <= high && !(value % step)) return value;
    throw new InvalidArgumentError(
      `It must be a ${step ? `multiple of ${step}` : 'number'} from ${low} to ${high}.`,
    );
  };
}

function tierOption(usual: string) {
  return new Option('--tier <name>', 'quality').choices(TIER_NAMES).default(usual);
}

/** NAME.ts exports `run(device, options)`, whose result is printed, and `illustrate`, which gives files by name. */
function experiment(name: string, description: string, runsOn: 'gpu' | 'cpu' = 'gpu') {
  return program
    .command(name)
    .description(description)
    .option('--out <dir>', 'also write plots or pictures to this folder')
    .action(async ({ out, ...options }) => {
      if (out)
        await mkdir(out, { recursive: true }).catch((error) => program.error(`error: ${error.message}`));
      const path = join(import.meta.dirname, `${name}.ts`);
      const { run, illustrate } = await (runsOn === 'gpu'
        ? importWithShaders(path)
        : import(pathToFileURL(path).href));
      const { device, errors = [] } = runsOn === 'gpu' ? await openDevice() : {};
      const { figures, material } = await run(device, options);
      if (errors.length > 0) throw new Error(errors[0]);

      const files = out ? await illustrate(figures, material) : {};
      for (const [file, content] of Object.entries(files)) await writeFile(join(out, file), content);
      console.log(JSON.stringify(figures, (_, value) => (value % 1 ? +value.toPrecision(5) : value)));
      device?.destroy();
    });
}

experiment('cavity', 'the lid-driven cavity, beside Ghia, Ghia and Shin 1982')
  .option('--re <number>', 'Reynolds number', between(10, 1000), 100)
  .option('--cells <number>', 'cells along a side', between(16, 256, 16), 64);

experiment('transport', "Zalesak's disk and a puff in a sheared wind, semi-Lagrangian beside MacCormack");

experiment('solvers', 'iterations of five pressure solvers on a 2D plume, beside Momiyama and Takeshita 2011')
  .option('--cells <number>', 'cells along a side', between(16, 128, 16), 48)
  .option('--steps <number>', 'steps of the plume', between(1, 1000, 1), 150);

experiment('thesis', 'the experiments of Yabana 2022, chapter 5');

experiment(
  'projection',
  "how far a step's projection cuts the divergence, and its pressure beside ICCG's",
).addOption(tierOption('headset'));

experiment('coil', 'how much of a coil is left after 20 s in a 3 m/s wind')
  .addOption(tierOption('headset'))
  .addOption(
    new Option('--wind <kind>', 'uniform, or with shear and gusts')
      .choices(['steady', 'gusty'])
      .default('steady'),
  );

experiment('mass', 'how much of a stirred trail is kept, from level to level')
  .addOption(tierOption('headset'))
  .option('--seconds <number>', 'simulated seconds', between(2, 120, 2), 40);

experiment('thermal', "how fast a bang's hot puff widens as it rises, beside Morrison et al. 2023")
  .addOption(tierOption('headset'))
  .option('--cells <number>', "cells along its local grid (default: the tier's)", between(8, 64, 8));

experiment('stages', 'one trail laid, solved, and solved with the procedural eddies')
  .addOption(tierOption('desktop'))
  .option('--seconds <number>', 'of its burn', between(1, 30), 16);

experiment('gale', 'launches into a gale, until the sky has cleared again')
  .option('--seconds <number>', 'simulated seconds of launches', between(1, 3600), 300)
  .addOption(tierOption('minimal'));

experiment('steam', 'the saturation curve, water in a closed box, and steam on a cold day and a warm one');

experiment(
  'dam-break',
  'a column of water collapses, beside Martin and Moyce 1952, and keeps its volume',
  'cpu',
)
  .option('--steps <number>', "steps in the paper's box", between(1, 20_000, 1), 2000)
  .option('--sweep', 'also repeat the study of radius, γ and threshold of Sunouchi 2023');

experiment('bubble', 'a rising bubble: case 1 of Hysing et al. 2009', 'cpu').option(
  '--finest <level>',
  "the quadtree's level at the interface",
  between(6, 8, 1),
  8,
);

await program.parseAsync();
