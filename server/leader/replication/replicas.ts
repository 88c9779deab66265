import type { ReactionLevels, ReplicaUpdate, UpdateBatch } from './replica-protocol.ts';

/** Milliseconds without a heartbeat after which a replica is dropped, with its guests. */
const HEARTBEAT_TIMEOUT = 5000;

/** Seconds in which a reaction's level falls to 1/e. */
const REACTION_DECAY_SECONDS = 1.5;

interface Registered {
  /** Milliseconds. */
  silence: number;
  sent: number;
  outbox: ReplicaUpdate[];
}

/** A leader's list of its replicas, one for each process that has rooms, with the updates that wait for each. */
export class Replicas {
  readonly reactions: ReactionLevels = { clapping: 0, cheering: 0 };

  readonly #deliver: (process: string, batch: UpdateBatch) => void;
  readonly #onCount: (count: number) => void;
  readonly #byProcess = new Map<string, Registered>();
  #reactionsAt = performance.now();
  #isDue = false;

  /** `onCount` is called whenever the number of replicas may have changed. */
  constructor(deliver: (process: string, batch: UpdateBatch) => void, onCount: (count: number) => void) {
    this.#deliver = deliver;
    this.#onCount = onCount;
  }

  get size(): number {
    return this.#byProcess.size;
  }

  has(process: string): boolean {
    return this.#byProcess.has(process);
  }

  add(process: string): void {
    this.#byProcess.set(process, { silence: 0, sent: 0, outbox: [] });
    this.#onCount(this.size);
  }

  delete(process: string): void {
    this.#byProcess.delete(process);
    this.#onCount(this.size);
  }

  clear(): void {
    this.#byProcess.clear();
    this.#onCount(this.size);
  }

  /**
   * Call once for each interval of a timer. Gives those that have been silent too long. Time that this process itself
   * loses to a stall is not counted against them.
   */
  countSilence(milliseconds: number): string[] {
    for (const replica of this.#byProcess.values()) replica.silence += milliseconds;
    return [...this.#byProcess].flatMap(([process, { silence }]) =>
      silence > HEARTBEAT_TIMEOUT ? process : [],
    );
  }

  /** Gives the number of batches sent to it, or nothing if it is not registered. */
  onHeartbeat(process: string, reactions: ReactionLevels): number | undefined {
    const now = performance.now();
    const left = Math.exp((this.#reactionsAt - now) / 1000 / REACTION_DECAY_SECONDS);
    this.#reactionsAt = now;
    this.reactions.clapping = left * this.reactions.clapping + reactions.clapping;
    this.reactions.cheering = left * this.reactions.cheering + reactions.cheering;

    const replica = this.#byProcess.get(process);
    if (replica) replica.silence = 0;
    return replica?.sent;
  }

  /** All that is sent in one turn of the event loop goes as one batch. */
  send(update: ReplicaUpdate, processes: Iterable<string> = this.#byProcess.keys()): void {
    for (const process of processes) this.#byProcess.get(process)?.outbox.push(update);
    if (this.#isDue) return;
    this.#isDue = true;
    setImmediate(() => this.flush());
  }

  flush(): void {
    this.#isDue = false;
    for (const [process, replica] of this.#byProcess) {
      if (replica.outbox.length === 0) continue;
      replica.sent++;
      this.#deliver(process, { notices: replica.outbox.splice(0) });
    }
  }
}
