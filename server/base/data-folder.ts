import { existsSync, mkdirSync, mkdtempSync, rmdirSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { SetupError, causeOf } from './setup-error.ts';

export const DEFAULT_DATA_FOLDER = 'data';

/** The folder cannot be written to, or is another server's. */
export class FolderError extends SetupError {}

/** Makes the folder if need be, proves that it takes writes, and gives its absolute path. */
export function openDataFolder(folder: string): string {
  const path = resolve(folder);
  try {
    makeFolder(path);
    rmdirSync(mkdtempSync(join(path, '.probe-')));
  } catch (error) {
    throw new FolderError(`cannot write to ${path}: ${causeOf(error)}. Choose another folder with --data.`);
  }
  return path;
}

/** Node's own recursive mkdir never returns on file systems that refuse new folders with ENOENT. */
function makeFolder(path: string): void {
  if (existsSync(path)) return;
  if (dirname(path) !== path) makeFolder(dirname(path));
  mkdirSync(path);
}
