import { Command, InvalidArgumentError, Option } from 'commander';
import { FIXES, takeOut } from './fixes.ts';

function wholeNumber(text: string): number {
  if (/^\d{1,6}$/.test(text)) return Number(text);
  throw new InvalidArgumentError('Give a whole number below a million.');
}

const { seed, runs, steps, without } = new Command('npm run -s model --')
  .description(
    "Takes random steps against a server on loopback, and checks the server's promises after each.",
  )
  .option('--seed <number>', "the first run's seed", wholeNumber, 1)
  .option('--runs <number>', 'how many, each with the next seed', wholeNumber, 3)
  .option('--steps <number>', 'in each run', wholeNumber, 120)
  .addOption(new Option('--without <fix>', 'take a fix out of the server first').choices(Object.keys(FIXES)))
  .parse()
  .opts();

if (without) takeOut(without);
const { runModel } = await import('./run.ts');

const taken = {};
for (let run = 0; run < runs; run++) {
  const { trace, error } = await runModel(seed + run, steps);
  for (const { step } of trace) taken[step] = (taken[step] ?? 0) + 1;
  if (!error) continue;
  for (const [index, { step, notes }] of trace.entries())
    console.error(`${index + 1}. ${step}: ${notes.join('; ')}`);
  console.error(`Seed ${seed + run} failed at step ${trace.length}: ${error.stack}`);
  process.exit(1);
}
console.log(JSON.stringify({ runs, taken }));
process.exit(0);
