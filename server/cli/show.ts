import { Argument, Command, Option } from 'commander';
import { clockTime } from '../../shared/show/clock-time.ts';
import { EXAMPLES, EXAMPLE_NAMES, type ExampleName } from '../../shared/show/examples/examples.ts';
import { writeCueSheet } from '../../shared/show/files/cue-sheet.ts';
import type { Imported } from '../../shared/show/files/problems.ts';
import { showSchema, writeShowJson } from '../../shared/show/files/show-json.ts';
import type { Show } from '../../shared/show/show.ts';
import { readHostLink } from '../../shared/site/event-links.ts';
import { SetupError, causeOf } from '../base/setup-error.ts';
import { reporting } from './reporting.ts';
import { readAndWarn, readShowFile } from './show-file.ts';

const WRITERS = { json: writeShowJson, csv: writeCueSheet };

interface Formatted {
  readonly format: keyof typeof WRITERS;
}

const formatOption = () =>
  new Option('--format <kind>', 'a show file or a cue sheet').choices(Object.keys(WRITERS)).default('json');

function tally(names: readonly string[]): string {
  const counts = new Map<string, number>();
  for (const name of names) counts.set(name, (counts.get(name) ?? 0) + 1);
  return [...counts]
    .toSorted(([, a], [, b]) => b - a)
    .map(([name, count]) => `${count} ${name}`)
    .join(', ');
}

function summarise({ kind, show: { cues }, warnings }: Imported): string {
  const lines = [`${kind}: ${cues.length} ${cues.length === 1 ? 'cue' : 'cues'}`];
  if (cues.length > 0) {
    lines.push(
      `  Bursts     from ${clockTime(cues[0].time)} to ${clockTime(cues[cues.length - 1].time)}`,
      `  Effects    ${tally(cues.map(({ effect }) => effect))}`,
      `  Colours    ${tally(cues.flatMap(({ colors }) => colors))}`,
      `  Sizes      ${tally(cues.map(({ size }) => `of size ${size}`))}`,
      `  Positions  ${new Set(cues.map(({ position }) => position.join())).size}`,
    );
  }
  return [...lines, ...warnings.map((warning) => `warning: ${warning}`)].join('\n');
}

function asJson({ show, warnings }: Imported): string {
  const cues = show.cues.map(({ time, effect, colors, size, position }) => ({
    time,
    effect,
    colors,
    size,
    position,
  }));
  return JSON.stringify({ cues, warnings });
}

async function upload(show: Show, link: string, replaces: boolean): Promise<void> {
  const host = readHostLink(link);
  if (!host) throw new SetupError('a host link looks like http://HOST/e/CODE/host#SECRET.');
  const { origin, code, secret } = host;

  const call = async (init: RequestInit = {}) => {
    const headers = { ...init.headers, Authorization: `Bearer ${secret}` };
    const response = await fetch(`${origin}/api/events/${code}/show`, {
      ...init,
      headers,
      signal: AbortSignal.timeout(60_000),
    }).catch((error: Error) => {
      throw new SetupError(`cannot reach ${origin}: ${causeOf(error.cause ?? error)}.`);
    });
    const body = await response.json().catch(() => ({}));
    if (!response.ok) throw new SetupError(body.error ?? `the server answered ${response.status}.`);
    return { body, tag: response.headers.get('ETag') ?? '' };
  };

  const { body, tag } = await call();
  if (body.cues.length > 0 && !replaces)
    throw new SetupError(`the event already has ${body.cues.length} cues. Add --replace to overwrite them.`);
  await call({
    method: 'PUT',
    headers: { 'If-Match': tag, 'Content-Type': 'application/json' },
    body: writeShowJson(show),
  });
  console.log(`Saved ${show.cues.length} cues to the event ${code}.`);
}

const fileArgument = () =>
  new Argument('<file>', 'an Enryu show, a cue sheet, a Finale Generic CSV or a COBRA script');

export function showCommand(): Command {
  const show = new Command('show').description('check, convert and import show files');

  show
    .command('check')
    .description('say what a file holds, and what had to be substituted')
    .addArgument(fileArgument())
    .option('--json', 'print the cues and the warnings as JSON')
    .action((path: string, { json }: { json?: boolean }, command: Command) =>
      reporting(command, () => console.log((json ? asJson : summarise)(readShowFile(path)))),
    );

  show
    .command('convert')
    .description('print a file as a show file or a cue sheet')
    .addArgument(fileArgument())
    .addOption(formatOption())
    .action((path: string, { format }: Formatted, command: Command) =>
      reporting(command, () => void process.stdout.write(WRITERS[format](readAndWarn(path)))),
    );

  show
    .command('import')
    .description("make a file an event's show, on a running server")
    .addArgument(fileArgument())
    .addOption(
      new Option('--to <link>', "the event's host link").env('ENRYU_HOST_LINK').makeOptionMandatory(),
    )
    .option('--replace', 'overwrite the cues that the event already has')
    .action((path: string, { to, replace }: { to: string; replace?: boolean }, command: Command) =>
      reporting(command, () => upload(readAndWarn(path), to, replace === true)),
    );

  show
    .command('example')
    .description('print one of the example shows')
    .addArgument(new Argument('<name>').choices(EXAMPLE_NAMES))
    .addOption(formatOption())
    .action(
      (name: ExampleName, { format }: Formatted) =>
        void process.stdout.write(WRITERS[format](EXAMPLES[name])),
    );

  show
    .command('schema')
    .description("print the show file's JSON Schema")
    .action(() => console.log(JSON.stringify(showSchema(), null, 2)));
  return show;
}
