import { FolderError } from './base/data-folder.ts';
import type { ServerOptions } from './options.ts';
import { type Storage, openStorage } from './store/open.ts';

/** Falls back to memory, with a warning, only if the default data folder cannot be used. */
export async function chooseStorage({
  data,
  database,
  usualData,
  redis,
}: ServerOptions): Promise<{ storage: Storage; storageWarning?: string }> {
  try {
    return { storage: await openStorage({ data: data ?? usualData, database }, redis ? 'share' : 'serve') };
  } catch (error) {
    if (!(error instanceof FolderError) || data !== undefined || redis) throw error;
    return { storage: await openStorage({}), storageWarning: error.message };
  }
}
