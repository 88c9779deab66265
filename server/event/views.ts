import { vec3 } from '../../shared/math/vector.ts';
import type { Replay } from '../../shared/protocol/event-info.ts';
import type { ConsoleView } from '../../shared/protocol/host.ts';
import { lengthOf } from '../../shared/show/show.ts';
import type { EventLinks } from '../../shared/site/event-links.ts';
import { createLog } from '../../shared/sky/log.ts';
import { WIND_CHANGE_SECONDS, meanWindAt } from '../../shared/wind/wind.ts';
import { loadEntriesAfter } from '../store/event-rows.ts';
import type { Database } from '../store/schema.ts';
import type { HostedEvent } from './hosted-event.ts';
import { type Host, listCohosts } from './hosts.ts';
import { type EventRecord, musicPathOf, nameFilter, nameRuleOf, physicsOf } from './record.ts';

/** Of each list in the console. */
const MOST_LISTED = 500;

export async function consoleView(
  event: HostedEvent,
  { isOwner }: Host,
  links: EventLinks,
): Promise<ConsoleView> {
  const [tickets, cohosts] = await Promise.all([
    event.door.countTickets(),
    listCohosts(event.db, event.record.code),
  ]);
  const { sky, record, roster, door, chat, show } = event;
  sky.catchUp();

  const shownName = nameFilter(nameRuleOf(record));
  const here = [...roster.guests.values()];
  const unapproved = here.filter(({ id, name }) => name && !shownName(name) && !door.marks.get(id)?.isMuted);
  const guestView = (id: string, name = '') => ({ id, name, isMuted: door.marks.get(id)?.isMuted === true });

  return {
    links,
    isOwner,
    time: sky.time,
    info: event.info,
    settings: record.settings,
    wind: meanWindAt(vec3(), sky.wind, sky.time + 2 * WIND_CHANGE_SECONDS),
    show: { revision: event.revision, cues: show.cues.length, seconds: lengthOf(show) },
    music: record.music && { name: record.music.name, bytes: record.music.bytes },
    access: record.access.kind,
    tickets,
    cohosts,
    guestCount: here.length,
    guests: here.slice(0, MOST_LISTED).map(({ id, name }) => guestView(id, name)),
    banned: [...door.marks]
      .filter(([, mark]) => mark.isBanned)
      .slice(-MOST_LISTED)
      .map(([id, { name }]) => guestView(id, name)),
    queue: sky.waiting.map(({ ticket: { guest, order }, time }) => ({
      guest,
      name: order.name ?? '',
      effect: order.effect,
      colors: order.colors,
      time,
    })),
    namesToApprove:
      record.settings.names === 'approve'
        ? [...new Set(unapproved.map(({ name }) => name))].slice(0, MOST_LISTED)
        : [],
    chat: [
      ...chat.shown.map((line) => ({ ...line, isHeld: false })),
      ...chat.held.map((line) => ({ ...line, isHeld: true })),
    ],
    storageTrouble: event.journal.trouble,
  };
}

/** Names show as the host's settings now allow. */
export async function replayOf(db: Database, record: EventRecord): Promise<Replay> {
  const shownName = nameFilter(nameRuleOf(record));
  const entries = (await loadEntriesAfter(db, record.code, -1)).map(({ entry }) => entry);

  const launches = entries.flatMap((entry) =>
    entry.kind === 'launch' ? { ...entry.launch, name: shownName(entry.launch.name) } : [],
  );
  const windChanges = entries.flatMap((entry) =>
    entry.kind === 'wind' ? { time: entry.time, mean: entry.mean } : [],
  );
  const stagings = entries.flatMap((entry) => {
    return entry.kind === 'staging'
      ? { time: entry.time, sun: entry.sun, transport: entry.transport, period: entry.period }
      : [];
  });
  return {
    log: { ...createLog(record.seed, record.wind, launches), physics: physicsOf(record), windChanges },
    stagings,
    music: musicPathOf(record),
  };
}
