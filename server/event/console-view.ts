import { vec3 } from '../../shared/math/vector.ts';
import type { ConsoleView, GuestView } from '../../shared/protocol/host.ts';
import { comparable } from '../../shared/protocol/user-text.ts';
import type { EventLinks } from '../../shared/site/event-links.ts';
import { WIND_CHANGE_SECONDS, meanWindAt } from '../../shared/wind/wind.ts';
import type { Host } from '../store/authority.ts';
import type { GuestDesk } from './guest-desk.ts';
import type { HostedEvent } from './hosted-event.ts';
import { listCohosts } from './hosts.ts';
import { nameFilter, nameRuleOf } from './record.ts';
import { countTickets } from './tickets.ts';

/** Of each list in the console. */
const MOST_LISTED = 500;

/** Of one guest's other names, the latest. */
const MOST_OTHER_NAMES = 5;

export async function consoleView(
  event: HostedEvent,
  desk: GuestDesk,
  { isOwner }: Host,
  links: EventLinks,
): Promise<ConsoleView> {
  const [tickets, cohosts] = await Promise.all([
    countTickets(event.db, event.record.code),
    listCohosts(event.db, event.record.code),
  ]);
  const { sky, record, visits, marks, chat, show } = event;
  const namesUsed = desk.namesUsed();

  function guestView(id: string): GuestView {
    const used = namesUsed.get(id) ?? [];
    const name = visits.of(id)?.name || marks.of(id).name || (used.at(-1) ?? '');
    const otherNames = [...new Set(used)].filter((other) => other !== name).slice(-MOST_OTHER_NAMES);
    return { id, name, otherNames, isMuted: marks.of(id).isMuted === true };
  }

  const here = visits.present().map(({ guest }) => guest);
  // First those who fired or spoke, whom a host is likeliest to look for.
  const gone = [
    ...new Set([...[...namesUsed.keys()].toReversed(), ...visits.gone(sky.time).map(({ guest }) => guest)]),
  ].filter((id) => visits.absenceOf(id) && !marks.of(id).isBanned);

  return {
    links,
    isOwner,
    time: sky.time,
    info: event.info,
    settings: record.settings,
    wind: meanWindAt(vec3(), sky.wind, sky.time + 2 * WIND_CHANGE_SECONDS),
    show: { revision: event.revision, cues: show.cueCount, seconds: show.seconds },
    music: record.music && { name: record.music.name, bytes: record.music.bytes },
    access: record.access.kind,
    tickets,
    cohosts,
    guestCount: here.length,
    guests: here.slice(0, MOST_LISTED).map(guestView),
    gone: gone.slice(0, MOST_LISTED).map(guestView),
    banned: marks.banned.slice(-MOST_LISTED).map(guestView),
    queue: sky.waiting.map(({ ticket: { guest, order }, time }) => ({
      guest,
      name: order.name ?? '',
      effect: order.effect,
      colors: order.colors,
      time,
      isMuted: marks.of(guest).isMuted === true,
      isAway: visits.absenceOf(guest) !== undefined,
    })),
    namesToApprove: record.settings.names === 'approve' ? namesToApprove(event) : [],
    chat: [
      ...chat.shown.map((line) => ({ ...line, isHeld: false })),
      ...chat.held.map((line) => ({ ...line, isHeld: true })),
    ],
    storageTrouble: event.journal.trouble,
  };
}

/** Those of waiting orders, whether or not their guests are here, and then those of the guests who are. */
function namesToApprove({ record, sky, visits, marks }: HostedEvent): string[] {
  const shownName = nameFilter(nameRuleOf(record));
  const ofOrders = sky.waiting.map(({ ticket: { guest, order } }) => ({ guest, name: order.name }));
  const names = new Map<string, string>();
  for (const { guest, name } of [...ofOrders, ...visits.present()]) {
    if (name && !shownName(name) && !marks.of(guest).isMuted) names.set(comparable(name), name);
    if (names.size === MOST_LISTED) break;
  }
  return [...names.values()];
}
