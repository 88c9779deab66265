import { registerHooks } from 'node:module';

/** For each fix, the file that holds it, and what to put in place of its lines to bring the fault back. */
export const FIXES = {
  /** A secret is then checked only as a request's headers come. */
  authority: [
    'server/store/authority.ts',
    ["(await hosts.where('secret_hash', '=', secretHash).executeTakeFirst()) !== undefined", 'true'],
    ['if (numUpdatedRows === 0n) throw new NotHost();', ''],
  ],
  /** Reservations then do not count, only open connections. */
  'guest-limit': ['server/room/matchmaker.ts', ['return clients >=', 'return this.#connections >=']],
  /** A ban then leaves the guest's name on their launches. */
  silence: ['server/event/public-log.ts', [': ids.has(guest);', ': false;']],
};

/** Changes the source as it is loaded. Call it before the server is imported. */
export function takeOut(fix: string): void {
  const [file, ...changes] = FIXES[fix];
  registerHooks({
    load(url, context, nextLoad) {
      const loaded = nextLoad(url, context);
      if (!url.endsWith(file)) return loaded;
      let source = `${loaded.source}`;
      for (const [line, fault] of changes) {
        if (!source.includes(line)) throw new Error(`${file} no longer has: ${line}`);
        source = source.replace(line, fault);
      }
      return { ...loaded, source };
    },
  });
}
