import { vec3 } from '../../../shared/math/vector.ts';
import type { ContestView } from '../../../shared/protocol/contest.ts';
import type { ConsoleView, GuestView, NumberView } from '../../../shared/protocol/host.ts';
import { comparable } from '../../../shared/protocol/user-text.ts';
import type { EventLinks } from '../../../shared/site/event-links.ts';
import { WIND_CHANGE_SECONDS, meanWindAt } from '../../../shared/wind/wind.ts';
import { catcherOf } from '../../event/caught-words.ts';
import { afterRound, hasFlown } from '../../event/contest.ts';
import { nameJudge, nameRuleOf } from '../../event/name-filter.ts';
import { type ProgrammeNumber, musicPathOf, numberOf, secondsOf } from '../../event/programme.ts';
import type { Host } from '../../store/authority.ts';
import { listCohosts } from '../../store/host-rows.ts';
import { countTickets } from '../../store/ticket-rows.ts';
import type { Contestants } from '../guests/contestants.ts';
import { namesUsed } from '../guests/names-used.ts';
import type { HostedEvent } from '../state/hosted-event.ts';
import type { EventParts } from './context.ts';
import { drawingViews, messageViews } from './guest-work-view.ts';

/** Of each list in the console. */
const MOST_LISTED = 500;

/** Of one guest's other names, the latest. */
const MOST_OTHER_NAMES = 5;

export async function consoleView(
  { event, orders, chat, contestants }: EventParts,
  { isOwner }: Host,
  links: EventLinks,
): Promise<ConsoleView> {
  const [tickets, cohosts, logged] = await Promise.all([
    countTickets(event.writer.db, event.record.code),
    listCohosts(event.writer.db, event.record.code),
    event.loggedNames.read(),
  ]);
  const { sky, record, attendance, guests } = event;
  const { show, music } = numberView(event, numberOf(record, record.number));
  const namesByGuest = namesUsed(orders, chat);
  const isCaught = catcherOf(nameRuleOf(record));
  const lately = [...namesByGuest].flatMap(([guest, names]) => names.map((name) => ({ guest, name })));
  const namesToApprove = waitingNames(
    event,
    [...lately, ...logged.names].filter(({ name }) => isCaught(name)),
  );

  function guestView(id: string): GuestView {
    const used = namesByGuest.get(id) ?? [];
    const name = attendance.of(id)?.name || guests.of(id).name || (used.at(-1) ?? '');
    const otherNames = [...new Set(used)].filter((other) => other !== name).slice(-MOST_OTHER_NAMES);
    return { id, name, otherNames, isMuted: guests.of(id).isMuted === true };
  }

  const here = attendance.present().map(({ guest }) => guest);
  // First those who fired or spoke, whom a host is likeliest to look for.
  const gone = [
    ...new Set([
      ...[...namesByGuest.keys()].toReversed(),
      ...attendance.gone(sky.time).map(({ guest }) => guest),
    ]),
  ].filter((id) => attendance.absenceOf(id) && !guests.of(id).isBanned);

  return {
    links,
    isOwner,
    time: sky.time,
    info: event.info,
    settings: record.settings,
    wind: meanWindAt(vec3(), sky.wind, sky.time + 2 * WIND_CHANGE_SECONDS),
    numbers: record.numbers.map((number) => numberView(event, number)),
    show,
    music,
    access: record.access.kind,
    tickets,
    cohosts,
    guestCount: here.length,
    guests: here.slice(0, MOST_LISTED).map(guestView),
    gone: gone.slice(0, MOST_LISTED).map(guestView),
    banned: guests.banned.slice(-MOST_LISTED).map(guestView),
    queue: sky.queues.waiting.map(({ submission: { guest, order }, time }) => ({
      guest,
      name: order.name ?? '',
      effect: order.effect,
      shape: order.shape,
      strokes: order.strokes,
      colors: order.colors,
      time,
      isMuted: guests.of(guest).isMuted === true,
      isAway: attendance.absenceOf(guest) !== undefined,
    })),
    namesToApprove,
    caughtNames: namesToApprove.filter(isCaught),
    rejectedNames: record.rejectedNames?.slice(-MOST_LISTED) ?? [],
    messages: messageViews(event, [
      ...logged.messages,
      ...orders.recent().map(({ guest, order: { name, message } }) => ({ guest, name, message })),
    ]),
    drawings: drawingViews(event),
    addedWords: record.addedWords ?? [],
    chat: [
      ...chat.shown.map((line) => ({ ...line, isHeld: false })),
      ...chat.held.map((line) => ({ ...line, isHeld: true, isCaught: isCaught(line.text) || undefined })),
    ],
    contest: contestView(event, contestants),
    storageTrouble: event.journal.lastError?.en,
    storageTroubleInJapanese: event.journal.lastError?.ja,
  };
}

function contestView(event: HostedEvent, contestants: Contestants): ContestView | undefined {
  const {
    record: { contest },
    contest: records,
    sky: { time },
  } = event;
  if (!contest) return undefined;
  const { entries } = records;
  const declined = new Set(contest.declined);
  const listed = new Set([
    ...records.accepted(contest),
    ...entries.filter(({ id }) => !declined.has(id)),
    ...entries,
  ]);
  return {
    hasOpened: afterRound(contest, time).hasOpened,
    judges: contest.judges,
    entries: [...listed].slice(0, MOST_LISTED).map((entry) => {
      const { sentAt: _sentAt, ...details } = entry;
      return {
        ...details,
        status: contestants.statusOf(entry, contest),
        hasFlown: hasFlown(contest, entry.id, time),
        isMuted: event.guests.of(entry.guest).isMuted === true,
        tally: records.tallyOf(entry, contest),
      };
    }),
  };
}

function numberView({ record, shows }: HostedEvent, number: ProgrammeNumber): NumberView {
  const { music, ...details } = number;
  const show = shows.get(number.id)!;
  return {
    ...details,
    show: { revision: show.revision, cues: show.cueCount, seconds: secondsOf(number, show) },
    music: music && {
      name: music.name,
      bytes: music.bytes,
      address: musicPathOf(record.code, number)!,
      seconds: music.seconds ?? 0,
    },
  };
}

/**
 * Those of waiting orders, whether or not their guests are here, and then those of the guests who are and of entrants. Last come the
 * other names that the filter has caught.
 */
function waitingNames(
  { record, sky, attendance, guests, contest }: HostedEvent,
  caught: readonly { guest: string; name: string }[],
): string[] {
  const judge = nameJudge(nameRuleOf(record));
  const ofOrders = sky.queues.waiting.map(({ submission: { guest, order } }) => ({
    guest,
    name: order.name,
  }));
  const names = new Map<string, string>();
  for (const { guest, name } of [...ofOrders, ...attendance.present(), ...contest.entries, ...caught]) {
    const { isMuted, isBanned } = guests.of(guest);
    if (name && judge(name) === 'waiting' && !isMuted && !isBanned) names.set(comparable(name), name);
    if (names.size === MOST_LISTED) break;
  }
  return [...names.values()];
}
