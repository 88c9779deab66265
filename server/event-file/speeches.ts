import { z } from 'zod';
import {
  FRAMES_PER_SECOND,
  MEGAPHONE_LIMITS,
  mostBytesOf,
  splitFrames,
} from '../../shared/protocol/megaphone.ts';
import { newSecret } from '../base/secrets.ts';
import type { Database } from '../store/schema.ts';
import { type StoredSpeech, saveSpeech } from '../store/speech-rows.ts';
import { write } from '../store/writing.ts';
import type { Archive } from './archive.ts';
import { faultIn, parseJson, parseShape, textDecoderFor } from './faults.ts';
import { FILE_LIMITS } from './limits.ts';
import { skyTimeShape } from './manifest.ts';

/** Lists the recordings of hosts' speech. A file without any has no such entry. */
export const SPEECHES_NAME = 'speeches.json';

const { recordings, recordingSeconds, keptSeconds } = MEGAPHONE_LIMITS;
const RECORDING_FRAMES = recordingSeconds * FRAMES_PER_SECOND;

const outlineShape = z.array(z.unknown()).max(recordings);
const listShape = z.array(z.strictObject({ time: skyTimeShape, file: z.string().min(1).max(100) }));

export function speechListOf(speeches: readonly StoredSpeech[]): z.infer<typeof listShape> {
  return speeches.map(({ time }, index) => ({
    time,
    file: `speeches/${String(index + 1).padStart(3, '0')}.frames`,
  }));
}

/** `code` is a draft's. If that is purged meanwhile, these rows go with it. */
export async function addSpeeches(db: Database, code: string, archive: Archive): Promise<void> {
  if (!archive.has(SPEECHES_NAME)) return;
  const decode = textDecoderFor(SPEECHES_NAME);
  const json = parseJson(
    SPEECHES_NAME,
    decode(await archive.bytes(SPEECHES_NAME, FILE_LIMITS.manifestBytes)) + decode(),
  );
  parseShape(SPEECHES_NAME, outlineShape, json);

  let total = 0;
  for (const { time, file } of parseShape(SPEECHES_NAME, listShape, json)) {
    const bytes = await archive.bytes(file, mostBytesOf(RECORDING_FRAMES));
    const frames = splitFrames(bytes, RECORDING_FRAMES)?.length;
    if (!frames)
      throw faultIn(file, {
        en: `it is not a recording of speech, of up to ${recordingSeconds} seconds.`,
        ja: `${recordingSeconds}秒までの音声の録音ではありません。`,
      });
    if ((total += frames) > keptSeconds * FRAMES_PER_SECOND)
      throw faultIn(
        SPEECHES_NAME,
        {
          en: `an event keeps at most ${keptSeconds / 60} minutes of speech.`,
          ja: `録音は全部で${keptSeconds / 60}分までです。`,
        },
        413,
      );
    await write(db, (transaction) => saveSpeech(transaction, code, { id: newSecret(), time, frames }, bytes));
  }
}
