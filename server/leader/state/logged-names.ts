import { SerialQueue } from '../../scheduling/serial-queue.ts';
import { loadLastSeq, readNamedLaunches } from '../../store/log-rows.ts';
import type { EventWriter } from './event-writer.ts';

/** The latest are kept. */
const MOST_NAMES = 5000;

/** The names in an event's log, so that a host can still approve one whose guest left long ago. They are read only for a console. */
export class LoggedNames {
  readonly #writer: EventWriter;
  readonly #readings = new SerialQueue();
  /** For each name, the last guest to fire under it. That is empty where the log does not say. */
  readonly #guests = new Map<string, string>();
  #lastSeq = -1;

  constructor(writer: EventWriter) {
    this.#writer = writer;
  }

  /** Reads only what the log has gained since the last call. */
  read(): Promise<{ guest: string; name: string }[]> {
    return this.#readings.run(async () => {
      const { db, code } = this.#writer;
      const guests = this.#guests;
      const lastSeq = await loadLastSeq(db, code);
      for await (const entries of readNamedLaunches(db, code, this.#lastSeq, lastSeq))
        for (const entry of entries) {
          if (entry.kind !== 'launch' || entry.isRehearsal || !entry.launch.name) continue;
          guests.delete(entry.launch.name);
          guests.set(entry.launch.name, entry.guest ?? '');
          if (guests.size > MOST_NAMES) guests.delete(guests.keys().next().value!);
        }
      this.#lastSeq = lastSeq;
      return [...guests].map(([name, guest]) => ({ guest, name }));
    });
  }
}
