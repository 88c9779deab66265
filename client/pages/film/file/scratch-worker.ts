import { expose } from 'comlink';

/** The part of `FileSystemSyncAccessHandle` that is used. TypeScript declares it only for workers. */
interface Access {
  write(data: Uint8Array, options: { at: number }): number;
  getSize(): number;
  truncate(size: number): void;
  close(): void;
}

let access: Access;

/** Writes one file of the origin's private file system. Safari before 26 can do that only in a worker. */
const writer = {
  async open(folder: string, name: string): Promise<void> {
    const root = await navigator.storage.getDirectory();
    const file = await (await root.getDirectoryHandle(folder)).getFileHandle(name, { create: true });
    access = await (
      file as unknown as { createSyncAccessHandle(): Promise<Access> }
    ).createSyncAccessHandle();
  },

  /** False if there is no room. */
  write(data: Uint8Array, at: number): boolean {
    try {
      // In a private window older Chromiums refuse a write that begins past the end.
      if (at > access.getSize()) access.truncate(at);
      return access.write(data, { at }) === data.length;
    } catch (error) {
      if ((error as Error).name === 'QuotaExceededError') return false;
      throw error;
    }
  },

  close: (): void => access.close(),
};

export type ScratchWriter = typeof writer;

expose(writer);
