import { Refused } from '../base/refused.ts';
import { CODE_LENGTH, newSecret, typeableCode } from '../base/secrets.ts';
import type { StoredLogo } from '../event/logo.ts';
import type { LogEntry } from '../event/log-entry.ts';
import type { EventRecord } from '../event/record.ts';
import { purgeEvent } from './deletion.ts';
import type { Progress } from './event-rows.ts';
import { OWNER, issueSecret } from './host-rows.ts';
import { insertEntries } from './log-rows.ts';
import { replaceLogo } from './logo-rows.ts';
import type { Storage } from './open.ts';
import type { Database } from './schema.ts';
import { replaceShow } from './show-rows.ts';
import { inBatches, write } from './writing.ts';

/** Milliseconds between two beats of a draft that has nothing to write. */
export const DRAFT_BEAT_INTERVAL = 5000;

/** Where a new event is made. */
export interface Destination {
  readonly storage: Storage;
  /** Seconds since 1970. */
  readonly clock: () => number;
  /** Aborted once nobody waits for the event, so that nobody would get its secret. */
  readonly signal?: AbortSignal;
}

export interface CreatedEvent {
  readonly code: string;
  readonly title: string;
  /** The owner's. */
  readonly secret: string;
}

const interrupted = () =>
  new Refused(409, {
    en: 'The event was not made: the work was interrupted. Try again.',
    ja: '処理が途中で止まったため、イベントは作られませんでした。やり直してください。',
  });

/** A new event that is written in many short transactions. It counts as deleted until it is published. */
export class Draft {
  readonly code: string;
  readonly #destination: Destination;
  #nextSeq = 0;
  #lastRevision = 0;

  /** `fill` must end with `publish`. If it throws, nothing of the event is left. */
  static async create(
    destination: Destination,
    fill: (draft: Draft) => Promise<CreatedEvent>,
  ): Promise<CreatedEvent> {
    const { storage } = destination;
    const draft = new Draft(destination, await reserveCode(storage.db));
    const timer = setInterval(() => void draft.#write(async () => {}).catch(() => {}), DRAFT_BEAT_INTERVAL);
    try {
      return await fill(draft);
    } catch (error) {
      // If this fails too, `DraftSweeper` or the next start removes the rows.
      await discardDraft(storage, draft.code).catch(() => {});
      throw error;
    } finally {
      clearInterval(timer);
    }
  }

  private constructor(destination: Destination, code: string) {
    this.#destination = destination;
    this.code = code;
  }

  addShow(number: string, gzip: Buffer): Promise<void> {
    const show = { gzip, revision: ++this.#lastRevision };
    return this.#write((transaction) => replaceShow(transaction, this.code, number, show));
  }

  /** All parts but the last have `PART_BYTES`. Gives the music's id. */
  async addMusic(parts: AsyncIterable<Uint8Array>): Promise<string> {
    const id = newSecret();
    let count = 0;
    for await (const bytes of parts) {
      const row = { event: this.code, id, part: count++, bytes };
      await this.#write((transaction) => transaction.insertInto('music').values(row).execute());
    }
    return id;
  }

  async addLogo(bytes: Buffer, type: string): Promise<StoredLogo> {
    const id = newSecret();
    await this.#write((transaction) => replaceLogo(transaction, this.code, { id, bytes }));
    return { id, type };
  }

  async addEntries(entries: readonly LogEntry[]): Promise<void> {
    for (const batch of inBatches(entries.map((entry) => ({ seq: this.#nextSeq++, entry }))))
      await this.#write((transaction) => insertEntries(transaction, this.code, batch));
  }

  /** Makes the event visible, with an owner. `check` runs in the same transaction, and may throw to prevent it. */
  publish(
    record: EventRecord,
    { tick, nextId }: Progress,
    check?: (transaction: Database) => Promise<void>,
  ): Promise<CreatedEvent> {
    const { code } = this;
    const stored = JSON.stringify({ ...record, lastRevision: this.#lastRevision });
    return this.#write(async (transaction) => {
      await check?.(transaction);
      await transaction
        .updateTable('events')
        .set({ record: stored, tick, next_id: nextId, is_deleted: 0, draft_beat: null })
        .where('code', '=', code)
        .execute();
      return { code, title: record.settings.title, secret: await issueSecret(transaction, code, OWNER) };
    });
  }

  /** Holds the draft's row, so nothing is added to one that another process has begun to purge. */
  #write<Result>(work: (transaction: Database) => Promise<Result>): Promise<Result> {
    const { storage, signal } = this.#destination;
    return write(storage.db, async (transaction) => {
      const { numUpdatedRows } = await draftRow(transaction, this.code)
        .set((row) => ({ draft_beat: row('draft_beat', '+', 1) }))
        .executeTakeFirstOrThrow();
      if (numUpdatedRows === 0n || signal?.aborted) throw interrupted();
      return work(transaction);
    });
  }
}

const draftRow = (db: Database, code: string) =>
  db.updateTable('events').where('code', '=', code).where('draft_beat', 'is not', null);

async function reserveCode(db: Database): Promise<string> {
  for (;;) {
    const code = typeableCode(CODE_LENGTH);
    const { numInsertedOrUpdatedRows } = await write(db, (transaction) =>
      transaction
        .insertInto('events')
        .values({ code, record: '{}', tick: 0, next_id: 1, is_deleted: 1, draft_beat: 0 })
        .onConflict((conflict) => conflict.doNothing())
        .executeTakeFirstOrThrow(),
    );
    if (numInsertedOrUpdatedRows) return code;
  }
}

/** Makes a draft a deleted event, and purges it. With `beat`, only if the draft has not beaten since. */
export async function discardDraft(storage: Storage, code: string, beat?: number): Promise<void> {
  const { numUpdatedRows } = await write(storage.db, (transaction) =>
    draftRow(transaction, code)
      .$if(beat !== undefined, (update) => update.where('draft_beat', '=', beat!))
      .set({ draft_beat: null })
      .executeTakeFirstOrThrow(),
  );
  if (numUpdatedRows > 0n) await purgeEvent(storage, code);
}
