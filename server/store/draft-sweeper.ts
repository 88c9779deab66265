import { log } from '../operations/log.ts';
import { DRAFT_BEAT_INTERVAL, discardDraft } from './draft.ts';
import type { Storage } from './open.ts';

/** Milliseconds. A draft that is being filled beats a dozen times meanwhile. */
const SWEEP_INTERVAL = 12 * DRAFT_BEAT_INTERVAL;

/** Purges the drafts whose process has gone. It compares beats and no clocks, so any process may run one. */
export class DraftSweeper {
  readonly #storage: Storage;
  #beats = new Map<string, number | null>();

  constructor(storage: Storage) {
    this.#storage = storage;
  }

  /** Purges those that have not beaten since the last call. */
  async sweep(): Promise<void> {
    const events = this.#storage.db.selectFrom('events').select(['code', 'draft_beat']);
    const drafts = await events.where('draft_beat', 'is not', null).execute();
    const before = this.#beats;
    this.#beats = new Map(drafts.map(({ code, draft_beat: beat }) => [code, beat]));
    for (const [code, beat] of this.#beats)
      if (before.get(code) === beat) await discardDraft(this.#storage, code, beat!);
  }
}

/** Sweeps now and then, until the returned function is called. */
export async function watchDrafts(storage: Storage): Promise<() => void> {
  const sweeper = new DraftSweeper(storage);
  let timer: NodeJS.Timeout | undefined;
  async function sweep(): Promise<void> {
    await sweeper.sweep().catch((error: unknown) => log.warn({ err: error }, 'A sweep of drafts failed'));
    timer?.refresh();
  }
  await sweep();
  timer = setTimeout(() => void sweep(), SWEEP_INTERVAL).unref();
  return () => {
    clearTimeout(timer);
    timer = undefined;
  };
}
