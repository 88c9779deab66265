import { Refused } from '../../base/refused.ts';
import { newSecret } from '../../base/secrets.ts';
import {
  type StoredMusic,
  type Target,
  musicPathOf,
  numberOf,
  requireRoom,
  withNumberChanged,
} from '../../event/programme.ts';
import { type Host, isStillHost } from '../../store/authority.ts';
import { deleteUnusedMusic, isMusicWhole } from '../../store/music-rows.ts';
import type { HostedEvent } from '../state/hosted-event.ts';
import type { HostRateLimiter } from './host-rate-limiter.ts';
import { stoppedIfOver } from './show-state.ts';

/** Milliseconds after which an upload that never ended no longer holds up the next. */
const LONGEST_UPLOAD = 6 * 60_000;

/** Lets one host at a time replace a number's music. The old music plays until the new is whole. */
export class MusicUploads {
  readonly #event: HostedEvent;
  readonly #hostRate: HostRateLimiter;
  readonly #broadcast: () => void;
  #current: { readonly id: string; readonly host: Host; readonly until: number } | undefined;

  constructor(event: HostedEvent, hostRate: HostRateLimiter, broadcast: () => void) {
    this.#event = event;
    this.#hostRate = hostRate;
    this.#broadcast = broadcast;
  }

  /** Gives the id under which to store the parts. */
  begin(host: Host): Promise<string> {
    const event = this.#event;
    this.#hostRate.spend(event.record.code);
    return event.writer.asHost(host, async () => {
      const other = this.#current;
      if (
        other &&
        performance.now() < other.until &&
        (await isStillHost(event.writer.db, event.record.code, other.host))
      )
        throw new Refused(409, {
          en: 'Another upload of music is under way.',
          ja: 'ほかの音楽を送信している途中です。',
        });
      this.#current = { id: newSecret(), host, until: performance.now() + LONGEST_UPLOAD };
      return this.#current.id;
    });
  }

  /** With no `music`, the number has none from now on. Gives the music's address. */
  async commit(
    host: Host,
    id: string,
    music: StoredMusic | undefined,
    target: Target,
  ): Promise<string | undefined> {
    const event = this.#event;
    await event.writer.asHost(host, async () => {
      const isOwn = this.#current?.id === id;
      if (!isOwn || (music && !(await isMusicWhole(event.writer.db, event.record.code, id, music.bytes))))
        throw new Refused(409, {
          en: 'Not saved: the upload was interrupted. Send the music again.',
          ja: '保存できませんでした。送信が途中で止まったので、音楽をもう一度送ってください。',
        });
      await event.change(host, (before, time) => {
        const record = withNumberChanged(before, target.id, { music });
        requireRoom(
          'musicBytes',
          record.numbers.reduce((sum, each) => sum + (each.music?.bytes ?? 0), 0),
        );
        return { record: { ...record, ...(target.isNamed && stoppedIfOver(event, target.id, time)) } };
      });
    });
    this.#broadcast();
    return musicPathOf(event.record.code, numberOf(event.record, target.id));
  }

  /** Call it whether or not the upload was committed. It deletes the parts that are no longer used. */
  async end(id: string): Promise<void> {
    const event = this.#event;
    await event.writer.runExclusive(() => {
      if (this.#current?.id === id) this.#current = undefined;
    });
    await this.deleteUnused();
  }

  /** If this fails, the next upload deletes the parts. */
  deleteUnused(): Promise<void> {
    const { db, code } = this.#event.writer;
    return deleteUnusedMusic(db, code, () => this.#current?.id).catch(() => {});
  }
}
