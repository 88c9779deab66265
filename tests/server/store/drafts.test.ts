import { buffer } from 'node:stream/consumers';
import { describe, expect, test } from 'vitest';
import { exportEvent } from '../../../server/event-file/export-event.ts';
import { duplicateEvent } from '../../../server/registry/duplicate.ts';
import { DraftSweeper } from '../../../server/store/draft-sweeper.ts';
import { Draft } from '../../../server/store/draft.ts';
import { loadRecord } from '../../../server/store/event-rows.ts';
import { findHost } from '../../../server/store/host-rows.ts';
import { borrowStorage, countRows, furnish } from '../../support/event-files.ts';
import { hostWith, openEvent, wavOf } from '../../support/hosting.ts';
import { useStores } from '../../support/postgres.ts';

describe.each(useStores())('in $name', ({ open }) => {
  /** A server, and the storage of another process beside it. */
  async function prepare() {
    const store = await open();
    const event = await openEvent({}, store);
    const storage = await borrowStorage(store);
    return { ...event, storage, destination: { storage, clock: () => 0 } };
  }

  test('a draft is hidden, outlasts the start of a server, and is purged only once it has stopped beating', async () => {
    const { site, restart, storage, destination } = await prepare();
    const before = await countRows(storage);
    const sweeper = new DraftSweeper(storage);
    const making = Draft.create(destination, async (draft) => {
      await draft.addMusic([wavOf(0.1)]);
      await sweeper.sweep();
      await restart();
      expect((await hostWith(site, draft.code).call('GET', '')).status).toBe(404);
      await draft.addMusic([wavOf(0.1)]);
      await sweeper.sweep();
      expect((await countRows(storage)).music).toBe(2);

      // As if its process had crashed. One more beat may come from the draft's timer.
      for (let count = 0; count < 3; count++) await sweeper.sweep();
      expect(await countRows(storage)).toEqual(before);
      return draft.publish({ settings: {} }, { tick: 0, nextId: 1 });
    });
    await expect(making).rejects.toThrow('interrupted');
    expect(await countRows(storage)).toEqual(before);
  });

  test('a copy whose asker has gone or lost their secret, or whose music is replaced, leaves nothing', async () => {
    const { host, storage, destination } = await prepare();
    const { db } = storage;
    await furnish(host);
    const asker = await findHost(db, host.code, host.secret);
    const before = await countRows(storage);

    const waiting = new AbortController();
    const leaving = { storage, signal: waiting.signal, clock: () => (waiting.abort(), 0) };
    await expect(duplicateEvent(leaving, host.code, {})).rejects.toThrow('interrupted');
    await host.act('replace-secret');
    await expect(duplicateEvent(destination, host.code, { host: asker })).rejects.toThrow('host secrets');
    expect(await countRows(storage)).toEqual(before);

    const { id } = (await loadRecord(db, host.code)).numbers[0].music;
    await db.deleteFrom('music').where('id', '=', id).where('part', '=', 1).execute();
    await expect(duplicateEvent(destination, host.code, {})).rejects.toThrow('was changed');
    await expect(buffer(await exportEvent(db, host.code))).rejects.toThrow('was changed');
    expect(await countRows(storage)).toEqual({ ...before, music: before.music - 1 });
  });
});
