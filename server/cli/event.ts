import { open } from 'node:fs/promises';
import { Command, Option } from 'commander';
import { EVENT_FILE_BYTES, EVENT_FILE_TOO_LARGE } from '../../shared/protocol/event-file.ts';
import { type Bilingual, LANGUAGES, type Language } from '../../shared/site/bilingual.ts';
import type { StorageOptions } from '../store/open.ts';
import { cannotRead, failure } from './failure.ts';
import { downloadEvent, duplicateOnServer, uploadEvent } from './event-requests.ts';
import { writeNewFile } from './new-file.ts';
import { printing } from './printing.ts';
import { databaseOption, parsePath } from './storage-options.ts';

interface EventOptions extends StorageOptions {
  readonly lang?: Language;
  readonly key?: string;
}

/** The server's modules load only where they are needed. */
const inStorage = () => import('./event-in-storage.ts');

const hasStorage = ({ data, database }: StorageOptions) => data !== undefined || database !== undefined;

/** An event is named by its host link, or by its code where the command has the server's storage. */
const isStored = (event: string, options: StorageOptions) => hasStorage(options) && !event.includes('/');

async function exportTo(
  path: string,
  options: EventOptions & { from: string; replace?: boolean },
): Promise<Bilingual> {
  const { from } = options;
  const bytes = await writeNewFile(path, options.replace === true, async (write) =>
    isStored(from, options)
      ? (await inStorage()).exportStored(options, from, write)
      : write(downloadEvent(from)),
  );
  const size = bytes < 1e6 ? `${Math.ceil(bytes / 1e3)} KB` : `${(bytes / 1e6).toFixed(1)} MB`;
  return { en: `Saved the event to ${path} (${size}).`, ja: `イベントを${path}に保存しました（${size}）。` };
}

async function importFrom(path: string, options: EventOptions & { to?: string }): Promise<string> {
  const { to, key } = options;
  if (to === undefined && !hasStorage(options))
    throw failure({
      en: "give the server's address with --to, or its storage with --data or --database.",
      ja: '--toでサーバーのアドレスを、または--dataか--databaseで保存先を指定してください。',
    });
  const file = await open(path).catch((error: unknown) => {
    throw failure(cannotRead(path, error));
  });
  try {
    const stats = await file.stat();
    if (!stats.isFile())
      throw failure({ en: `${path} is not a file.`, ja: `${path}はファイルではありません。` });
    if (stats.size > EVENT_FILE_BYTES) throw failure(EVENT_FILE_TOO_LARGE);
    return await (to === undefined
      ? (await inStorage()).importStored(options, file)
      : uploadEvent(path, to, key));
  } finally {
    await file.close();
  }
}

async function duplicate(event: string, options: EventOptions & { title?: string }): Promise<string> {
  const { title, key } = options;
  return isStored(event, options)
    ? (await inStorage()).duplicateStored(options, event, title)
    : duplicateOnServer(event, title, key);
}

const keyOption = () =>
  new Option('--key <key>', "the server's key for new events, if it has one").env('ENRYU_CREATE_KEY');

export function eventCommand(): Command {
  const event = new Command('event').description('save, open and duplicate whole events');

  event
    .command('export')
    .description('save an event as one file, with its music, settings and replay')
    .argument('<file>', 'a new file, such as festival.enryu')
    .addOption(
      new Option('--from <link>', "the event's host link; with --data or --database, its code")
        .env('ENRYU_HOST_LINK')
        .makeOptionMandatory(),
    )
    .option('--replace', 'overwrite the file if it exists')
    .action(printing(exportTo));

  event
    .command('import')
    .description('open a saved file as a new event, and print its host link')
    .argument('<file>', 'a saved event')
    .addOption(
      new Option('--to <url>', "the server's address, such as http://127.0.0.1:2567").conflicts('data'),
    )
    .addOption(keyOption())
    .action(printing(importFrom));

  event
    .command('duplicate')
    .description("copy an event's programme and settings to a new event, and print its host link")
    .argument('<link>', "the event's host link; with --data or --database, its code")
    .option('--title <text>', "the copy's title (default: the original's)")
    .addOption(keyOption())
    .action(printing(duplicate));

  for (const command of event.commands)
    command
      .option('--data <folder>', "work on a server's data folder, with no server", parsePath)
      .addOption(databaseOption())
      .addOption(new Option('--lang <language>', 'of messages').choices(LANGUAGES));
  return event;
}
