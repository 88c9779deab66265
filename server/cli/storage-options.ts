import { InvalidArgumentError, Option } from 'commander';
import { DEFAULT_DATA_FOLDER } from '../base/data-folder.ts';
import { SetupError } from '../base/setup-error.ts';

export function parsePath(text: string): string {
  // An option left without its value would otherwise swallow the next option.
  if (text !== '' && !text.startsWith('--')) return text;
  throw new InvalidArgumentError('Give a path.');
}

export function dataOption(): Option {
  return new Option(
    '--data <folder>',
    `where the server keeps its files (default: ./${DEFAULT_DATA_FOLDER})`,
  ).argParser(parsePath);
}

export function databaseOption(): Option {
  return new Option('--database <url>', 'keep events in PostgreSQL instead of SQLite: postgres://…').env(
    'ENRYU_DATABASE',
  );
}

/** Commander's own complaint would repeat the URL, and with it a password. */
export function checkDatabaseUrl(url: string | undefined): void {
  if (url !== undefined && !/^postgres(ql)?:\/\//.test(url))
    throw new SetupError('--database takes a URL that begins with postgres://.');
}
