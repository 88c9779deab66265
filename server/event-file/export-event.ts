import { type PassThrough, Readable } from 'node:stream';
import { promisify } from 'node:util';
import { gunzip } from 'node:zlib';
import { ZipFile } from 'yazl';
import { HOST_LIMITS } from '../../shared/protocol/host.ts';
import { printable } from '../../shared/protocol/user-text.ts';
import { SAMPLES_PER_SECOND } from '../../shared/sky/track.ts';
import { Refused } from '../base/refused.ts';
import { unknownEvent } from '../event/errors.ts';
import type { StoredMusic } from '../event/programme.ts';
import { publicLogFilter } from '../event/public-log.ts';
import { awaitsStart } from '../event/start-time.ts';
import { inTimeSlices } from '../scheduling/time-slices.ts';
import { EventContents } from '../store/event-contents.ts';
import { type Snapshot, loadSnapshot } from '../store/event-rows.ts';
import { loadSilenced } from '../store/guest-rows.ts';
import { countEntries, readLogAfter } from '../store/log-rows.ts';
import type { Database } from '../store/schema.ts';
import { listSpeeches, loadSpeech } from '../store/speech-rows.ts';
import { FILE_LIMITS } from './limits.ts';
import { FILE_FORMAT, FILE_VERSION, LOG_NAME, MANIFEST_NAME, type Manifest } from './manifest.ts';
import { SPEECHES_NAME, speechListOf } from './speeches.ts';

/** Where it is not the media type's second half. */
const EXTENSIONS: Readonly<Record<string, string>> = { 'audio/mpeg': 'mp3', 'audio/mp4': 'm4a' };

// Names are ASCII, which every zip tool keeps.
const extensionOf = ({ type }: { type: string }) => EXTENSIONS[type] ?? type.split('/')[1];
const placeOf = (index: number) => String(index + 1).padStart(2, '0');
const showName = (index: number) => `shows/${placeOf(index)}.json`;
const musicName = (index: number, music: StoredMusic) => `music/${placeOf(index)}.${extensionOf(music)}`;
const jsonOf = (value: object) => Buffer.from(`${JSON.stringify(value, null, 2)}\n`);

/** An event as it is stored, as a file. It is read only as fast as the stream is, which fails if a part has gone. */
export async function exportEvent(db: Database, code: string): Promise<Readable> {
  const snapshot = await loadSnapshot(db, code);
  if (!snapshot) throw unknownEvent();
  await requireLogToFit(db, code);
  const { numbers, logo } = snapshot.record;
  const contents = new EventContents(db, snapshot.record);
  const manifest = manifestOf(snapshot);
  const speeches = await listSpeeches(db, code);
  const speechList = speechListOf(speeches);

  const zip = new ZipFile();
  const output = zip.outputStream as PassThrough;
  const fail = (error: Error) => output.destroy(error);
  zip.on('error', fail);
  function add(name: string, compress: boolean, read: () => AsyncIterable<Uint8Array | string>): void {
    // yazl does not listen for its sources' errors.
    zip.addReadStreamLazy(name, { compress }, (give) =>
      give(null, Readable.from(read(), { objectMode: false }).on('error', fail)),
    );
  }

  zip.addBuffer(jsonOf(manifest), MANIFEST_NAME);
  // The cues first, since an open editor may save again at any moment.
  for (const [index, { id }] of numbers.entries())
    add(showName(index), true, async function* () {
      yield* inTimeSlices(await promisify(gunzip)(await contents.show(id)));
    });
  if (logo)
    add(manifest.logo!, false, async function* () {
      yield* inTimeSlices(await contents.logo(logo));
    });
  add(LOG_NAME, true, () => logLines(db, snapshot));
  if (speeches.length > 0) zip.addBuffer(jsonOf(speechList), SPEECHES_NAME);
  for (const [index, { id }] of speeches.entries())
    add(speechList[index].file, false, async function* () {
      const bytes = await loadSpeech(db, code, id);
      if (!bytes) throw speechDeleted();
      yield* inTimeSlices(bytes);
    });
  for (const [index, { music }] of numbers.entries())
    if (music) add(musicName(index, music), false, () => contents.music(music));
  zip.end();
  return output;
}

function speechDeleted(): Refused {
  return new Refused(409, {
    en: 'A recording was deleted while the event was being saved. Try again.',
    ja: '保存の途中で録音が削除されました。やり直してください。',
  });
}

/** No file is written that could not be opened. */
async function requireLogToFit(db: Database, code: string): Promise<void> {
  const { logLines: most, windChanges: mostWinds } = FILE_LIMITS;
  const winds = await countEntries(db, code, 'wind');
  let all = winds;
  for (const kind of ['launch', 'staging', 'round'] as const) all += await countEntries(db, code, kind);
  if (all > most || winds > mostWinds)
    throw new Refused(409, {
      en: `The replay is too long for a file, which holds ${most} launches and changes, ${mostWinds} of them of wind. Duplicate the event, and save the copy.`,
      ja: `リプレイが長すぎてファイルに入りません（打ち上げと変更は${most}回、うち風の変更は${mostWinds}回まで）。イベントを複製して、その複製を保存してください。`,
    });
}

function manifestOf({ record, tick, nextId }: Snapshot): Manifest {
  const { code, settings, access, isFinished, announcement, logo, number, transport, sun } = record;
  const { seed, wind, physics } = record;
  return {
    format: FILE_FORMAT,
    version: FILE_VERSION,
    // The title of a built-in event is the operator's, and has met no limit.
    settings: { ...settings, title: printable(settings.title.slice(0, HOST_LIMITS.title)) || code },
    access,
    addedWords: [...(record.addedWords ?? [])],
    isFinished,
    startsAt: awaitsStart(record, tick / SAMPLES_PER_SECOND) ? record.startsAt : undefined,
    announcement,
    logo: logo && `logo.${extensionOf(logo)}`,
    numbers: record.numbers.map(({ id, title, credit, notes, gap, music }, index) => ({
      id,
      title,
      credit,
      notes,
      gap,
      show: showName(index),
      music: music && { name: music.name, file: musicName(index, music) },
    })),
    number,
    transport,
    sun,
    tick,
    nextId,
    seed,
    wind,
    physics,
  };
}

/** What the replay has. */
async function* logLines(db: Database, { record, lastSeq }: Snapshot): AsyncGenerator<string> {
  const asShown = publicLogFilter(record, await loadSilenced(db, record.code));
  for await (const rows of readLogAfter(db, record.code, -1, lastSeq)) {
    const lines = rows
      .flatMap(({ entry }) => asShown(entry) ?? [])
      .map((entry) => (entry.kind === 'launch' ? { ...entry, time: undefined } : entry));
    if (lines.length > 0) yield lines.map((line) => `${JSON.stringify(line)}\n`).join('');
  }
}
