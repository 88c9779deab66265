import { Refused } from '../refused.ts';
import { type Host, isStillHost } from '../store/authority.ts';
import { deleteUnusedMusic, isMusicWhole } from '../store/music-rows.ts';
import type { HostedEvent } from './hosted-event.ts';
import type { EventRecord } from './record.ts';
import { newSecret } from './secrets.ts';

/** Milliseconds after which an upload that never ended no longer holds up the next. */
const LONGEST_UPLOAD = 6 * 60_000;

/** Lets one host at a time replace an event's music. The old music plays until the new is whole. */
export class MusicUploads {
  readonly #event: HostedEvent;
  #current: { readonly id: string; readonly host: Host; readonly until: number } | undefined;

  constructor(event: HostedEvent) {
    this.#event = event;
  }

  /** Gives the id under which to store the parts. */
  begin(host: Host): Promise<string> {
    const event = this.#event;
    return event.asHost(host, async () => {
      const other = this.#current;
      if (
        other &&
        performance.now() < other.until &&
        (await isStillHost(event.db, event.record.code, other.host))
      )
        throw new Refused(409, 'Another upload of music is under way.');
      this.#current = { id: newSecret(), host, until: performance.now() + LONGEST_UPLOAD };
      return this.#current.id;
    });
  }

  /** With no `music`, the event has none from now on. */
  commit(host: Host, id: string, music?: EventRecord['music']): Promise<void> {
    const event = this.#event;
    return event.asHost(host, async () => {
      const isOwn = this.#current?.id === id;
      if (!isOwn || (music && !(await isMusicWhole(event.db, event.record.code, id, music.bytes))))
        throw new Refused(409, 'Not saved: the upload was interrupted. Send the music again.');
      await event.change(host, () => ({ record: { music } }));
    });
  }

  /** Call it whether or not the upload was committed. It clears away what is no longer used. */
  async end(id: string): Promise<void> {
    const event = this.#event;
    await event.inTurn(() => {
      if (this.#current?.id === id) this.#current = undefined;
    });
    await deleteUnusedMusic(event.db, event.record.code, () => this.#current?.id).catch(() => {});
  }
}
