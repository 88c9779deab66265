import { writeFileSync } from 'node:fs';
import { Argument, Command, Option } from 'commander';
import { EXAMPLES, EXAMPLE_NAMES, type ExampleName } from '../../shared/show/examples/examples.ts';
import { TIME_READINGS } from '../../shared/show/files/report/reading.ts';
import { showSchema, writeShowJson } from '../../shared/show/files/show-json.ts';
import { writeCueSheet } from '../../shared/show/files/write-cue-sheet.ts';
import { LANGUAGES } from '../../shared/site/bilingual.ts';
import { SetupError } from '../base/setup-error.ts';
import { cannotWrite } from './failure.ts';
import { printing } from './printing.ts';
import { reporting } from './reporting.ts';
import { type ComposeFlags, composeAndWarn, composeCommand } from './show-compose.ts';
import { type FileOptions, languageOf, readAndWarn, readShowFile } from './show-file.ts';
import { summarise, summariseAsJson } from './show-summary.ts';
import { uploadShow } from './show-upload.ts';

const WRITERS = { json: writeShowJson, csv: writeCueSheet };

interface Formatted {
  readonly format: keyof typeof WRITERS;
}

const formatOption = () =>
  new Option('--format <kind>', 'a show file or a cue sheet').choices(Object.keys(WRITERS)).default('json');

const languageOption = (description: string) =>
  new Option('--lang <language>', description).choices(LANGUAGES);

/** A subcommand that reads a file. */
function fileCommand(show: Command, name: string): Command {
  return show
    .command(name)
    .argument(
      '<file>',
      'an Enryu show, a cue sheet, an .xlsx workbook, a firing script, or labels or markers of a song',
    )
    .option('--sheet <name>', "the workbook's sheet to read, if not the one with the most cues")
    .addOption(
      new Option('--times <reading>', "what a cue sheet's times are, if the guess is wrong").choices(
        TIME_READINGS,
      ),
    )
    .addOption(languageOption('of warnings and errors'));
}

async function saveTemplate(path: string, options: FileOptions): Promise<void> {
  const { writeTemplate } = await import('../../shared/show/files/template.ts');
  const language = languageOf(options);
  const bytes = await writeTemplate(language);
  try {
    writeFileSync(path, bytes, { flag: 'wx' });
  } catch (error) {
    throw new SetupError(cannotWrite(path, error)[language]);
  }
}

export function showCommand(): Command {
  const show = new Command('show').description('compose, check, convert and import show files');

  show.addCommand(
    composeCommand()
      .addOption(formatOption())
      .addOption(languageOption('of warnings and errors'))
      .action((path: string | undefined, flags: ComposeFlags & Formatted, command: Command) =>
        reporting(
          command,
          async () => void process.stdout.write(WRITERS[flags.format](await composeAndWarn(path, flags))),
        ),
      ),
  );

  fileCommand(show, 'check')
    .description('say what a file holds, and what had to be substituted')
    .option('--json', 'print the cues and the warnings as JSON')
    .action((path: string, options: FileOptions & { json?: boolean }, command: Command) =>
      reporting(command, async () => {
        const imported = await readShowFile(path, options);
        console.log(options.json ? summariseAsJson(imported) : summarise(imported, languageOf(options)));
      }),
    );

  fileCommand(show, 'convert')
    .description('print a file as a show file or a cue sheet')
    .addOption(formatOption())
    .action((path: string, options: FileOptions & Formatted, command: Command) =>
      reporting(
        command,
        async () => void process.stdout.write(WRITERS[options.format](await readAndWarn(path, options))),
      ),
    );

  fileCommand(show, 'import')
    .description("make a file an event's show, on a running server")
    .addOption(
      new Option('--to <link>', "the event's host link").env('ENRYU_HOST_LINK').makeOptionMandatory(),
    )
    .option('--replace', 'overwrite the cues that the event already has')
    .action(
      printing(async (path, options: FileOptions & { to: string; replace?: boolean }) =>
        uploadShow(await readAndWarn(path, options), options.to, options.replace === true),
      ),
    );

  show
    .command('template')
    .description('write a workbook to fill in with cues')
    .argument('<file>', 'a new file, such as cues.xlsx')
    .addOption(languageOption('of the workbook'))
    .action((path: string, options: FileOptions, command: Command) =>
      reporting(command, () => saveTemplate(path, options)),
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
