import { existsSync } from 'node:fs';
import { Command } from 'commander';
import { comparable } from '../../shared/protocol/user-text.ts';
import { DEFAULT_DATA_FOLDER } from '../base/data-folder.ts';
import { SetupError } from '../base/setup-error.ts';
import { OWNER, issueSecret } from '../store/host-rows.ts';
import type { StorageOptions } from '../store/open.ts';
import { reporting } from './reporting.ts';
import { checkDatabaseUrl, dataOption, databaseOption } from './storage-options.ts';

async function printHostLink(
  code: string,
  { data = DEFAULT_DATA_FOLDER, database }: StorageOptions,
): Promise<void> {
  checkDatabaseUrl(database);
  if (!database && !existsSync(data))
    throw new SetupError(`there is no folder ${data}. Give the server's with --data.`);
  const { openStorage } = await import('../store/open.ts');
  const { loadRecord } = await import('../store/event-rows.ts');
  const { db, close } = await openStorage({ data, database }, 'borrow');
  try {
    if (!(await loadRecord(db, code))) throw new SetupError('no event has this code.');
    console.log(`/e/${code}/host#${await issueSecret(db, code, OWNER)}`);
  } finally {
    await close();
  }
}

export function hostLinkCommand(): Command {
  return new Command('host-link')
    .description(
      "give an event's owner a new secret, and print the path of their host link; the old link stops working",
    )
    .argument('<code>', "the event's code, such as demo")
    .addOption(dataOption())
    .addOption(databaseOption())
    .action((code: string, options: StorageOptions, command: Command) =>
      reporting(command, () => printHostLink(comparable(code), options)),
    );
}
