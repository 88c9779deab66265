import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { sql } from 'kysely';
import { digest } from '../../server/base/secrets.ts';
import { log } from '../../server/operations/log.ts';
import { startServer } from '../../server/start.ts';
import { loadRecord, updateRecord } from '../../server/store/event-rows.ts';
import { openStorage } from '../../server/store/open.ts';
import { createRandom } from '../../shared/math/random.ts';
import { withDowndraught } from '../support/downdraught.ts';
import { createEvent, hostWith } from '../support/hosting.ts';

log.level = 'error';

export const MAX_GUESTS = 6;
const GUESTS = 10;

/** A real server on an injected clock, with one event, and the model: what that event must be like by now. */
export class World {
  /** Seconds since 1970. It moves only when a step moves it. */
  timeOfDay = 1.8e9;
  site = { url: '' };
  code = '';
  /** What the present step did, for the trace. */
  notes = [];

  /** Every secret that was ever given out: `{ secret, label, hasEnded }`. The owner's have no label. */
  hosts = [];
  /** Requests whose bodies are yet to be sent. */
  slowRequests = [];
  guests = Array.from({ length: GUESTS }, (_, index) => {
    const token = `guest-${index}`.padEnd(16, '.');
    const id = digest(token).slice(0, 16);
    return {
      name: `G${index}`,
      token,
      party: `party-${index % 2}`.padEnd(8, '_'),
      id,
      room: undefined,
      leftAt: -Infinity,
      isKeptIn: false,
      isBanned: false,
    };
  });
  /** By the name that each has for its own: `{ guest, spin, sentAt, answers, isAcknowledged, launchIds, salvo, mayBeWithdrawn }`. */
  orders = new Map();
  event = {
    cues: 0,
    revision: 0,
    announcement: undefined,
    tickets: 0,
    isLocked: false,
    fired: 0,
    startsAt: undefined,
  };
  /** The latest that has been seen. */
  skyTime = 0;
  /** The start time that has been seen to pass. */
  begun;

  #random;
  #root = mkdtempSync(join(tmpdir(), 'enryu-model-'));
  #data = mkdtempSync(join(this.#root, 'data'));
  #server;
  #count = 0;

  constructor(seed: number) {
    this.#random = createRandom(seed);
  }

  async open() {
    await this.#start();
    const { code, secret } = await createEvent(this.site);
    this.code = code;
    this.hosts.push({ secret });

    // No check looks at a path. The event is not loaded until its first request.
    const { db, close } = await openStorage({ data: this.#data }, 'borrow');
    await updateRecord(db, withDowndraught(await loadRecord(db, code)));
    await close();
  }

  async close() {
    this.#abandonRequests();
    await this.#server.close();
    rmSync(this.#root, { recursive: true });
  }

  /** After a crash the server has just what was committed when it began. */
  async restart({ crashes, clockStep }) {
    const data = crashes ? await this.#copyDatabase() : this.#data;
    this.#abandonRequests();
    await this.#server.close();
    this.#data = data;
    this.timeOfDay += clockStep;
    await this.#start();
  }

  pick(list) {
    return list[Math.floor(this.#random() * list.length)];
  }

  /** A number that has not been given before. */
  next() {
    return ++this.#count;
  }

  as({ secret }) {
    return hostWith(this.site, this.code, secret);
  }

  get owner() {
    return this.hosts.find(({ label, hasEnded }) => !label && !hasEnded);
  }

  get present() {
    return this.guests.filter(({ room }) => room);
  }

  get absent() {
    return this.guests.filter(({ room }) => !room);
  }

  async #start() {
    const options = { port: 0, data: this.#data, events: [], maxGuests: MAX_GUESTS };
    this.#server = await startServer({ ...options, clock: () => this.timeOfDay });
    this.site.url = this.#server.url;
  }

  #abandonRequests() {
    for (const { request } of this.slowRequests.splice(0)) request.abandon();
  }

  async #copyDatabase() {
    const copy = mkdtempSync(join(this.#root, 'data'));
    const { db, close } = await openStorage({ data: this.#data }, 'borrow');
    await sql`vacuum into ${join(copy, 'enryu.db')}`.execute(db);
    await close();
    return copy;
  }
}
