import { randomInt } from 'node:crypto';
import { gunzipSync } from 'node:zlib';
import { PHYSICS } from '../../shared/flight/physics.ts';
import { ORIGINAL_NUMBER } from '../../shared/protocol/event-info.ts';
import type { NewEvent } from '../../shared/protocol/host.ts';
import { comparable } from '../../shared/protocol/user-text.ts';
import { writeShowJson } from '../../shared/show/files/show-json.ts';
import { EMPTY_SHOW, type Show } from '../../shared/show/show.ts';
import { createLog } from '../../shared/sky/log.ts';
import { readLog } from '../../shared/sky/read-log.ts';
import { BREEZE } from '../../shared/wind/wind.ts';
import { CODE_LENGTH, isCode, typeableCode } from '../base/secrets.ts';
import { accessFor } from '../event/access.ts';
import type { EventDefinition } from '../event/definition.ts';
import { summaryOf } from '../event/programme.ts';
import { type EventRecord, firstRecord, stagingOf } from '../event/record.ts';
import { scheduled } from '../event/start-time.ts';
import { compressShow } from '../show/show-worker.ts';
import { writeToEvent } from '../store/authority.ts';
import { insertEvent, loadRecord, updateRecord } from '../store/event-rows.ts';
import { OWNER, issueSecret } from '../store/host-rows.ts';
import { loadRecentLog } from '../store/log-rows.ts';
import type { Database } from '../store/schema.ts';
import { loadShow, replaceShow } from '../store/show-rows.ts';
import { write } from '../store/writing.ts';

/** Creates and finds stored events. None of this needs an event to be loaded. */
export class Registry {
  readonly db: Database;
  /** Seconds since 1970. */
  readonly clock: () => number;

  constructor(db: Database, clock: () => number) {
    this.db = db;
    this.clock = clock;
  }

  /** Inserts the built-in events that the database lacks, and updates the shows of those that no host has saved. */
  async seed(definitions: readonly EventDefinition[]): Promise<void> {
    const { db } = this;
    for (const [index, definition] of definitions.entries()) {
      const { code, seed, wind, loop } = definition;
      if (definitions.findIndex((other) => other.code === code) !== index)
        throw new Error(`Two events have the code "${code}".`);
      // An event's seed and wind head its log, so they are held to the log's limits.
      readLog(createLog(seed, wind, []));

      const show = loop?.show ?? EMPTY_SHOW;
      const stored = await loadShow(db, code, ORIGINAL_NUMBER);
      if (!(await loadRecord(db, code)))
        await this.#insert(firstRecord(definition, this.clock()), show, false);
      else if (stored?.revision === 0) {
        const isNewShow = gunzipSync(stored.gzip).toString() !== writeShowJson(show);
        const hasOldPhysics =
          loop?.isFiller && JSON.stringify((await loadRecord(db, code))?.physics) !== JSON.stringify(PHYSICS);
        if (!isNewShow && !hasOldPhysics) continue;
        await writeToEvent(db, code, {}, async (transaction) => {
          // A host may have saved one since, through another process.
          if ((await loadShow(transaction, code, ORIGINAL_NUMBER))?.revision !== 0) return;
          if (isNewShow)
            await replaceShow(transaction, code, ORIGINAL_NUMBER, { gzip: compressShow(show), revision: 0 });
          if (hasOldPhysics) await renewPhysics(transaction, code);
        });
      }
    }
  }

  /** By its code as a guest may type it. */
  async find(typed: string): Promise<EventRecord | undefined> {
    const code = comparable(typed);
    return isCode(code) ? loadRecord(this.db, code) : undefined;
  }

  async create({
    title,
    startsAt,
    passphrase,
    tickets,
    holdsLaunches = false,
  }: NewEvent): Promise<{ code: string; secret: string }> {
    const access = await accessFor(tickets ? 'tickets' : passphrase ? 'passphrase' : 'open', passphrase);
    for (;;) {
      const code = typeableCode(CODE_LENGTH);
      const first = firstRecord({ code, title, seed: randomInt(2 ** 32), wind: BREEZE }, this.clock());
      const record = { ...first, settings: { ...first.settings, holdsLaunches }, access };
      const secret = await this.#insert(
        { ...record, ...scheduled(record, startsAt ?? null, 0) },
        EMPTY_SHOW,
        true,
      );
      if (secret) return { code, secret };
    }
  }

  /** Gives the owner's secret, if it has an owner and the code was free. */
  async #insert(record: EventRecord, show: Show, hasOwner: boolean): Promise<string | undefined> {
    const entry = { kind: 'staging', time: 0, ...stagingOf(record, summaryOf(show)) } as const;
    return write(this.db, async (transaction) => {
      if (!(await insertEvent(transaction, record, compressShow(show), entry))) return undefined;
      return hasOwner ? issueSecret(transaction, record.code, OWNER) : undefined;
    });
  }
}

/** The demo's new show is composed for today's shells. It gets today's physics, unless its log still has a guest's or host's launch. */
async function renewPhysics(transaction: Database, code: string): Promise<void> {
  const { entries } = await loadRecentLog(transaction, code, 0);
  if (entries.some((entry) => entry.kind === 'launch' && entry.source !== 'cue')) return;
  await updateRecord(transaction, { ...(await loadRecord(transaction, code))!, physics: PHYSICS });
}
