import { WorkerLink } from '../../../base/browser/worker-link.ts';
import { randomId } from '../../../network/random-id.ts';
import { FilmError } from '../plan/film-error.ts';
import type { ScratchWriter } from './scratch-worker.ts';

/** Where a video is kept while it is made, and until it has been saved. */
export interface ScratchFile {
  readonly isOnDisk: boolean;
  write(data: Uint8Array<ArrayBuffer>, position: number): Promise<void>;
  /** What it gives can be read until `remove`. */
  finish(): Promise<Blob>;
  remove(): Promise<void>;
}

const FOLDER = 'videos';

/** Milliseconds. In a private window Chromium loses a file system that has not been used for ten minutes. */
const TOUCH_INTERVAL = 60_000;

async function openFolder(): Promise<FileSystemDirectoryHandle> {
  return (await navigator.storage.getDirectory()).getDirectoryHandle(FOLDER, { create: true });
}

/** In the origin's private file system, or as a blob where the browser refuses that, as some do in a private window. */
export function openScratchFile(): Promise<ScratchFile> {
  return openOnDisk().catch(openAsBlob);
}

/** Removes the files of pages that have been closed. An open page holds a lock by its file's name. */
export async function removeLeftovers(): Promise<void> {
  const folder = await openFolder();
  const names: string[] = [];
  for await (const name of folder.keys()) names.push(name);
  for (const name of names)
    await navigator.locks.request(name, { ifAvailable: true }, (lock) => lock && folder.removeEntry(name));
}

/** Gives a function that releases it. A browser also does not freeze a hidden page that holds a lock. */
function holdLock(name: string): Promise<() => void> {
  return new Promise((onHeld, onRefused) => {
    navigator.locks.request(name, () => new Promise<void>((release) => onHeld(release))).catch(onRefused);
  });
}

async function openOnDisk(): Promise<ScratchFile> {
  const folder = await openFolder();
  const name = `video-${randomId(8)}`;
  const release = await holdLock(name);
  const worker = new WorkerLink<ScratchWriter>(
    new Worker(new URL('./scratch-worker.ts', import.meta.url), { type: 'module' }),
  );

  const touching = setInterval(() => folder.getFileHandle(name).catch(() => {}), TOUCH_INTERVAL);

  async function close(): Promise<void> {
    await worker.call((writer) => writer.close()).finally(() => worker.fail('Its file is closed.'));
  }

  async function remove(): Promise<void> {
    clearInterval(touching);
    await close().catch(() => {});
    await folder.removeEntry(name).catch(() => {});
    release();
  }

  try {
    await worker.call((writer) => writer.open(FOLDER, name));
  } catch (error) {
    await remove();
    throw error;
  }
  return {
    isOnDisk: true,
    async write(data, position) {
      if (!(await worker.call((writer) => writer.write(data, position)))) throw new FilmError('noRoom');
    },
    async finish() {
      await close();
      return (await folder.getFileHandle(name)).getFile();
    },
    remove,
  };
}

function openAsBlob(): ScratchFile {
  let blob = new Blob();
  return {
    isOnDisk: false,
    async write(data, position) {
      const gap = new Uint8Array(Math.max(0, position - blob.size));
      blob = new Blob([blob.slice(0, position), gap, data, blob.slice(position + data.length)]);
    },
    finish: async () => blob,
    remove: async () => void (blob = new Blob()),
  };
}
