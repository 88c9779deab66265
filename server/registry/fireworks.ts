import { isDeepStrictEqual } from 'node:util';
import {
  FIREWORKS_IN_PAGE,
  type Firework,
  type FireworkList,
  type FireworkRecording,
} from '../../shared/protocol/fireworks.ts';
import { STOPPED } from '../../shared/show/transport.ts';
import { type Launch, createLog } from '../../shared/sky/log.ts';
import { LONGEST_STAY } from '../../shared/sky/view.ts';
import { publicLogFilter } from '../event/public-log.ts';
import { type EventRecord, physicsOf } from '../event/record.ts';
import { type LaunchEntry, loadFirework, loadFireworksOf } from '../store/firework-rows.ts';
import { loadPairedWith, loadSilenced } from '../store/guest-rows.ts';
import { loadSunAt, loadWindChanges } from '../store/log-rows.ts';
import type { Database } from '../store/schema.ts';

/** What a guest has made up, and a host may hide. */
const OWN_PARTS = ['name', 'message', 'strokes'] as const;

/** A page of what a guest has fired, with ids below `before`. */
export async function listFireworks(
  db: Database,
  record: EventRecord,
  guest: string,
  before: number,
): Promise<FireworkList> {
  const guests = await idsOf(db, record, guest);
  const entries = await loadFireworksOf(db, record.code, guests, { before, count: FIREWORKS_IN_PAGE + 1 });
  const asShown = await launchFilter(db, record);
  return {
    fireworks: entries.slice(0, FIREWORKS_IN_PAGE).map((entry) => fireworkOf(record, asShown(entry))),
    hasMore: entries.length > FIREWORKS_IN_PAGE,
  };
}

/** One guest's shell, alone in the wind and the sun that it had. `viewer` is the id of the guest who asks. */
export async function recordFirework(
  db: Database,
  record: EventRecord,
  id: number,
  viewer: string,
): Promise<FireworkRecording | undefined> {
  const entries = await loadFirework(db, record.code, id);
  if (entries.length === 0) return undefined;
  const [{ time, guest = '', launch }] = entries;
  const launches = entries.map(await launchFilter(db, record));
  const isChanged = OWN_PARTS.some((key) => !isDeepStrictEqual(launches[0][key], launch[key]));

  return {
    ...fireworkOf(record, launches[0]),
    replay: {
      log: {
        ...createLog(record.seed, record.wind, launches),
        physics: physicsOf(record),
        windChanges: await loadWindChanges(db, record.code, time + LONGEST_STAY),
      },
      stagings: [
        { time: 0, sun: (await loadSunAt(db, record.code, time)) ?? record.sun, transport: STOPPED },
      ],
    },
    hasHiddenWords: (isChanged && (await idsOf(db, record, viewer)).includes(guest)) || undefined,
  };
}

/** A device that was paired may have fired before, under an id of its own. */
async function idsOf(db: Database, { code }: EventRecord, guest: string): Promise<string[]> {
  return [guest, ...(await loadPairedWith(db, code, guest))];
}

/** Gives a launch as the replay would have it. One that a guest fired during a rehearsal was seen by all, and is kept. */
async function launchFilter(db: Database, record: EventRecord): Promise<(entry: LaunchEntry) => Launch> {
  const asShown = publicLogFilter(record, await loadSilenced(db, record.code));
  return (entry) => (asShown({ ...entry, isRehearsal: false }) as LaunchEntry).launch;
}

function fireworkOf({ epoch }: EventRecord, launch: Launch): Firework {
  return { id: launch.id, firedAt: new Date(1000 * (epoch + launch.time)).toISOString(), launch };
}
