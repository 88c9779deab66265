import { type FileHandle, open, unlink } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Refused } from '../base/refused.ts';
import { newSecret } from '../base/secrets.ts';
import { log } from '../operations/log.ts';
import { requireZipSignature } from './archive.ts';
import { notOpened } from './faults.ts';

/**
 * Puts an upload in a temporary file, since a zip's directory is at its end. The file loses its name at once, so the
 * system frees it however the process ends. The caller closes it.
 */
export async function spool(parts: AsyncIterable<Buffer>): Promise<FileHandle> {
  let file: FileHandle | undefined;
  try {
    for await (const part of parts) {
      if (!file) {
        requireZipSignature(part);
        const path = join(tmpdir(), `enryu-${newSecret()}`);
        file = await open(path, 'wx+', 0o600);
        await unlink(path);
      }
      await file.appendFile(part);
    }
    return file!;
  } catch (error) {
    await file?.close();
    if (error instanceof Refused) throw error;
    log.error({ err: error }, 'A temporary file could not be written');
    throw notOpened(
      {
        en: 'the server could not write to its temporary folder, which may be full.',
        ja: 'サーバーが一時フォルダーに書き込めません。空きがない可能性があります。',
      },
      507,
    );
  }
}
