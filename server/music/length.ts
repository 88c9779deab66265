import type { Tinypool } from 'tinypool';
import { clamp } from '../../shared/math/scalar.ts';
import { SHOW_LIMITS } from '../../shared/show/show.ts';
import type { StoredMusic } from '../event/programme.ts';
import type { EventRecord } from '../event/record.ts';
import { SerialQueue } from '../scheduling/serial-queue.ts';
import { createThread } from '../scheduling/threads.ts';
import type { MusicReader } from '../store/music-rows.ts';

/** Milliseconds after which a file is given up. An MP3 of 60 MB takes well under a second. */
const LONGEST_MEASURING = 20_000;

/** One at a time, since each has a whole song in memory. */
const measurings = new SerialQueue();
let thread: Tinypool | undefined;

/** Stored music with its `seconds`, which are 0 if its container or codec is unknown. */
export function withLength(reader: MusicReader, event: string, music: StoredMusic): Promise<StoredMusic> {
  return measurings.run(async () => {
    const file = new Uint8Array(music.bytes);
    let filled = 0;
    for await (const bytes of reader.read(event, music.id, 0, music.bytes - 1)) {
      file.set(bytes, filled);
      filled += bytes.length;
    }

    const seconds: number = await (thread ??= createThread('length-worker', import.meta.url))
      .run(file, {
        name: 'measure',
        transferList: [file.buffer],
        signal: AbortSignal.timeout(LONGEST_MEASURING),
      })
      .catch(() => 0);
    return { ...music, seconds: Math.round(1000 * clamp(seconds || 0, 0, SHOW_LIMITS.seconds)) / 1000 };
  });
}

/** The record with the length of any music that an earlier release stored. It is the same object if there is none. */
export async function withMusicLengths(reader: MusicReader, record: EventRecord): Promise<EventRecord> {
  if (record.numbers.every(({ music }) => !music || music.seconds !== undefined)) return record;
  const numbers = record.numbers.map(async (number) => ({
    ...number,
    music: number.music && (await withLength(reader, record.code, number.music)),
  }));
  return { ...record, numbers: await Promise.all(numbers) };
}
