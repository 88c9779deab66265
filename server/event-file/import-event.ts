import type { FileHandle } from 'node:fs/promises';
import { isDeepStrictEqual } from 'node:util';
import type { Physics } from '../../shared/flight/physics.ts';
import { PROGRAMME_LIMITS } from '../../shared/protocol/programme.ts';
import { SHOW_LIMITS } from '../../shared/show/show.ts';
import { SAMPLES_PER_SECOND } from '../../shared/sky/track.ts';
import { inParts } from '../base/in-parts.ts';
import { LOGO_LIMITS, type StoredLogo, checkLogo } from '../event/logo.ts';
import {
  type ProgrammeNumber,
  type ShowSummary,
  type StoredMusic,
  numberOf,
  secondsOf,
} from '../event/programme.ts';
import type { LogEntry } from '../event/log-entry.ts';
import { type EventRecord, firstRecord, physicsOf, stagingOf } from '../event/record.ts';
import { musicTypeOf } from '../music/format.ts';
import { withLength } from '../music/length.ts';
import { checkShow, prepareShow } from '../show/show-preparation.ts';
import { type CreatedEvent, type Destination, Draft } from '../store/draft.ts';
import { type MusicReader, PART_BYTES } from '../store/music-rows.ts';
import { Archive } from './archive.ts';
import { checkPhysics } from './check-physics.ts';
import { checkedAt, faultIn, notOpened, overLimit } from './faults.ts';
import { FILE_LIMITS } from './limits.ts';
import { LogReader } from './log-reader.ts';
import { LOG_NAME, MANIFEST_NAME, type Manifest, readManifest } from './manifest.ts';
import { resume } from './resume.ts';
import { addSpeeches } from './speeches.ts';

/** Makes a new event of a file, or throws `Refused` and leaves nothing. Nothing in the file is trusted. */
export async function importEvent(
  destination: Destination,
  musicReader: MusicReader,
  file: FileHandle,
): Promise<CreatedEvent> {
  const archive = await Archive.open(file);
  const manifest = readManifest(await archive.bytes(MANIFEST_NAME, FILE_LIMITS.manifestBytes));
  const { settings, access, isFinished, announcement, sun, seed, wind, physics } = manifest;
  checkSizes(archive, manifest);
  await checkPhysics(physicsOf(manifest));

  return Draft.create(destination, async (draft) => {
    const logo = manifest.logo === undefined ? undefined : await addLogo(draft, archive, manifest.logo);
    const shows = await addShows(draft, archive, manifest, physicsOf(manifest));
    const log = new LogReader(manifest);
    for await (const entries of log.read(archive.chunks(LOG_NAME))) await draft.addEntries(entries);
    await addSpeeches(destination.storage.db, draft.code, archive);

    const numbers: ProgrammeNumber[] = [];
    for (const { show: _show, music, ...details } of manifest.numbers) {
      const stored = music && (await addMusic(draft, archive, music));
      numbers.push({ ...details, music: stored && (await withLength(musicReader, draft.code, stored)) });
    }

    const now = destination.clock();
    const seconds = secondsOf(numberOf({ numbers }, manifest.number), shows.get(manifest.number)!);
    const record: EventRecord = {
      ...firstRecord({ code: draft.code, title: settings.title, seed, wind }, now),
      ...resume(manifest, seconds, now),
      settings,
      access,
      approvedNames: log.approvedNames,
      addedWords: manifest.addedWords,
      isFinished,
      announcement,
      numbers,
      logo,
      sun,
      physics,
    };

    const time = manifest.tick / SAMPLES_PER_SECOND;
    const staging = { kind: 'staging', time, ...stagingOf(record, shows.get(record.number)!) } as const;
    if (!isSameStaging(staging, log.lastStaging)) await draft.addEntries([staging]);
    return draft.publish(record, manifest);
  });
}

/** From the zip's directory alone, so that a missing or oversize entry is refused before anything is written. */
function checkSizes(archive: Archive, { numbers, logo }: Manifest): void {
  archive.sizeOf(LOG_NAME, FILE_LIMITS.logBytes);
  if (logo !== undefined) archive.sizeOf(logo, LOGO_LIMITS.bytes);
  let [showBytes, musicBytes] = [0, 0];
  for (const { show, music } of numbers) {
    showBytes += archive.sizeOf(show, SHOW_LIMITS.fileBytes);
    musicBytes += music ? archive.sizeOf(music.file, SHOW_LIMITS.musicBytes) : 0;
  }
  if (showBytes > FILE_LIMITS.showBytes) throw overLimit('shows/', FILE_LIMITS.showBytes);
  if (musicBytes > PROGRAMME_LIMITS.musicBytes) throw overLimit('music/', PROGRAMME_LIMITS.musicBytes);
}

async function addLogo(draft: Draft, archive: Archive, name: string): Promise<StoredLogo> {
  const bytes = await archive.bytes(name, LOGO_LIMITS.bytes);
  return draft.addLogo(bytes, (await checkedAt(name, checkLogo(bytes))).type);
}

/** Gives a summary for each number's id. */
async function addShows(
  draft: Draft,
  archive: Archive,
  { numbers }: Manifest,
  physics: Physics,
): Promise<Map<string, ShowSummary>> {
  const most = PROGRAMME_LIMITS.cues;
  const summaries = new Map<string, ShowSummary>();
  let total = 0;
  for (const { id, show } of numbers) {
    const gzip = await checkedAt(show, checkShow(await archive.bytes(show, SHOW_LIMITS.fileBytes), 'utf-8'));
    const { cueCount, seconds } = await prepareShow(gzip, physics);
    if ((total += cueCount) > most)
      throw notOpened(
        { en: `a programme has at most ${most} cues in all.`, ja: `花火は全部で${most}発までです。` },
        413,
      );
    await draft.addShow(id, gzip);
    summaries.set(id, { cueCount, seconds });
  }
  return summaries;
}

async function addMusic(
  draft: Draft,
  archive: Archive,
  { name, file }: { name: string; file: string },
): Promise<StoredMusic> {
  let type = '';
  async function* checkedParts(): AsyncGenerator<Buffer> {
    for await (const part of inParts(archive.chunks(file), PART_BYTES)) {
      type ||= (await musicTypeOf(part)) ?? '';
      if (!type)
        throw faultIn(file, {
          en: 'it is not music in a format that Enryu takes.',
          ja: 'Enryuで使える形式の音楽ではありません。',
        });
      yield part;
    }
  }
  const id = await draft.addMusic(checkedParts());
  return { id, name, type, bytes: archive.sizeOf(file, SHOW_LIMITS.musicBytes) };
}

/** Apart from their times, and as they are stored. */
function isSameStaging(...entries: [LogEntry, LogEntry | undefined]): boolean {
  const [a, b] = entries.map((entry) => JSON.parse(JSON.stringify({ ...entry, time: 0 })));
  return isDeepStrictEqual(a, b);
}
