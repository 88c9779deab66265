import { SerialQueue } from '../../scheduling/serial-queue.ts';
import { loadLastSeq, readNamedLaunches } from '../../store/log-rows.ts';
import type { EventWriter } from './event-writer.ts';

/** The latest are kept. */
const MOST_NAMES = 5000;
const MOST_MESSAGES = 1000;

/** `guest` is the last to fire with those words. It is empty where the log does not say. */
interface Logged {
  readonly names: { guest: string; name: string }[];
  readonly messages: { guest: string; name?: string; message: string }[];
}

function keepLatest<Value>(kept: Map<string, Value>, key: string, value: Value, most: number): void {
  kept.delete(key);
  kept.set(key, value);
  if (kept.size > most) kept.delete(kept.keys().next().value!);
}

/** The names and messages in an event's log, so that a host can still judge one whose guest left long ago. They are read only for a console. */
export class LoggedNames {
  readonly #writer: EventWriter;
  readonly #readings = new SerialQueue();
  readonly #names = new Map<string, Logged['names'][number]>();
  readonly #messages = new Map<string, Logged['messages'][number]>();
  #lastSeq = -1;

  constructor(writer: EventWriter) {
    this.#writer = writer;
  }

  /** The oldest come first. Reads only what the log has gained since the last call. */
  read(): Promise<Logged> {
    return this.#readings.run(async () => {
      const { db, code } = this.#writer;
      const lastSeq = await loadLastSeq(db, code);
      for await (const entries of readNamedLaunches(db, code, this.#lastSeq, lastSeq))
        for (const entry of entries) {
          if (entry.kind !== 'launch' || entry.isRehearsal) continue;
          const { guest = '' } = entry;
          const { name, message } = entry.launch;
          if (name) keepLatest(this.#names, name, { guest, name }, MOST_NAMES);
          if (message) keepLatest(this.#messages, message, { guest, name, message }, MOST_MESSAGES);
        }
      this.#lastSeq = lastSeq;
      return { names: [...this.#names.values()], messages: [...this.#messages.values()] };
    });
  }
}
