import { randomUUID } from 'node:crypto';
import { existsSync, renameSync, rmSync, statSync } from 'node:fs';
import { writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { cannotWrite, failure } from './failure.ts';

export type WriteAll = (chunks: AsyncIterable<Uint8Array>) => Promise<void>;

const SIGNALS = ['SIGINT', 'SIGTERM'] as const;

/** The file gets its name only once it is whole and on the disk. Gives its size in bytes. */
export async function writeNewFile(
  path: string,
  replaces: boolean,
  fill: (write: WriteAll) => Promise<void>,
): Promise<number> {
  function requireFreeName(): void {
    if (!replaces && existsSync(path))
      throw failure({
        en: `${path} already exists. Add --replace to overwrite it.`,
        ja: `${path}はすでにあります。上書きするには--replaceを付けてください。`,
      });
  }
  const partial = join(dirname(path), `enryu-${randomUUID()}.partial`);
  const removePartial = () => existsSync(partial) && rmSync(partial);
  function onSignal(signal: NodeJS.Signals): void {
    removePartial();
    process.kill(process.pid, signal);
  }

  requireFreeName();
  for (const signal of SIGNALS) process.once(signal, onSignal);
  try {
    await fill((chunks) => writeFile(partial, chunks, { flag: 'wx', flush: true }));
    requireFreeName();
    renameSync(partial, path);
    return statSync(path).size;
  } catch (error) {
    if (!(error instanceof Error && 'errno' in error)) throw error;
    throw failure(cannotWrite(path, error));
  } finally {
    removePartial();
    for (const signal of SIGNALS) process.off(signal, onSignal);
  }
}
