import { existsSync } from 'node:fs';
import type { FileHandle } from 'node:fs/promises';
import { join } from 'node:path';
import { settingsShape } from '../../shared/protocol/host.ts';
import { comparable } from '../../shared/protocol/user-text.ts';
import { issueText } from '../../shared/site/issue-text.ts';
import { exportEvent } from '../event-file/export-event.ts';
import { importEvent } from '../event-file/import-event.ts';
import { duplicateEvent } from '../registry/duplicate.ts';
import type { CreatedEvent, Destination } from '../store/draft.ts';
import { MusicReader } from '../store/music-rows.ts';
import { type StorageOptions, openStorage } from '../store/open.ts';
import { failure } from './failure.ts';
import type { WriteAll } from './new-file.ts';
import { checkDatabaseUrl } from './storage-options.ts';

// What `enryu event` does straight on a server's storage, whether or not the server is running.

async function borrowing<Result>(
  { data, database }: StorageOptions,
  work: (destination: Destination) => Promise<Result>,
): Promise<Result> {
  checkDatabaseUrl(database);
  if (!database && !existsSync(join(data!, 'enryu.db')))
    throw failure({
      en: `no server has kept its events in ${data}. Give the server's folder with --data.`,
      ja: `${data}にはサーバーのデータがありません。--dataでサーバーのフォルダーを指定してください。`,
    });
  const storage = await openStorage({ data, database }, 'borrow');
  return work({ storage, clock: () => Date.now() / 1000 }).finally(() => storage.close());
}

const hostPathOf = ({ code, secret }: CreatedEvent) => `/e/${code}/host#${secret}`;

export function exportStored(options: StorageOptions, code: string, write: WriteAll): Promise<void> {
  return borrowing(options, async ({ storage }) => write(await exportEvent(storage.db, comparable(code))));
}

/** Gives the path of the new event's host link. */
export function importStored(options: StorageOptions, file: FileHandle): Promise<string> {
  return borrowing(options, async (destination) =>
    hostPathOf(await importEvent(destination, new MusicReader(destination.storage.db), file)),
  );
}

/** Gives the path of the copy's host link. */
export function duplicateStored(options: StorageOptions, code: string, wanted?: string): Promise<string> {
  const { data: title, error } = settingsShape.shape.title.optional().safeParse(wanted);
  if (error) {
    const { en, ja } = issueText(error.issues[0]);
    throw failure({ en: `--title: ${en}.`, ja: `--title：${ja}。` });
  }
  return borrowing(options, async (destination) =>
    hostPathOf(await duplicateEvent(destination, comparable(code), { title })),
  );
}
