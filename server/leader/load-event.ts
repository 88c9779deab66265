import { unknownEvent } from '../event/errors.ts';
import { type EventRecord, physicsOf } from '../event/record.ts';
import { withMusicLengths } from '../music/length.ts';
import { prepareShow } from '../show/show-preparation.ts';
import type { Shows } from '../show/transitions.ts';
import { type StoredEvent, loadEvent } from '../store/event-rows.ts';
import { MusicReader } from '../store/music-rows.ts';
import type { Database } from '../store/schema.ts';
import { loadShow } from '../store/show-rows.ts';

export interface LoadedEvent {
  readonly stored: StoredEvent;
  readonly shows: Shows;
  /** The stored record, with what an earlier release did not yet store. */
  readonly completed: EventRecord;
}

/** Reads all that a leader needs, and schedules each number's cues. */
export async function loadForLeader(db: Database, code: string): Promise<LoadedEvent> {
  const stored = await loadEvent(db, code);
  if (!stored) throw unknownEvent();

  const { record } = stored;
  const shows = [];
  for (const { id } of record.numbers) {
    const show = await loadShow(db, code, id);
    if (!show) throw unknownEvent();
    shows.push([
      id,
      { ...(await prepareShow(show.gzip, physicsOf(record))), revision: show.revision },
    ] as const);
  }
  return { stored, shows: new Map(shows), completed: await withMusicLengths(new MusicReader(db), record) };
}
