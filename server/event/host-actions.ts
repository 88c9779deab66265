import { vec3 } from '../../shared/math/vector.ts';
import { HOST_LIMITS, type HostAction } from '../../shared/protocol/host.ts';
import { DISMISSALS } from '../../shared/protocol/messages.ts';
import { comparable } from '../../shared/protocol/user-text.ts';
import { cueOf, lengthOf } from '../../shared/show/show.ts';
import { STOPPED, type Transport, held, positionAt, seek } from '../../shared/show/transport.ts';
import { Refused } from '../refused.ts';
import { write } from '../store/writing.ts';
import type { HostedEvent } from './hosted-event.ts';
import { type Host, addCohost, dropCohost, issueSecret } from './hosts.ts';
import type { Access, EventRecord } from './record.ts';
import { hashPassphrase } from './secrets.ts';

export interface Outcome {
  readonly secret?: string;
  readonly tickets?: readonly string[];
}

type Of<Name extends HostAction['action']> = Extract<HostAction, { action: Name }>;

/** Seconds ahead that a start may be set. */
const FURTHEST_START = 2 * 366 * 86_400;

const MARKS = {
  mute: { isMuted: true },
  unmute: { isMuted: false },
  ban: { isBanned: true },
  unban: { isBanned: false },
};

export function requireOwner({ isOwner }: Host): void {
  if (!isOwner) throw new Refused(403, "Only the event's owner may do this, not a co-host.");
}

/** Resolves once the action is stored and made. */
export async function act(event: HostedEvent, host: Host, request: HostAction): Promise<Outcome | void> {
  const {
    db,
    record: { code },
  } = event;
  const set = (record: Partial<EventRecord>) => event.change(() => ({ record }));

  switch (request.action) {
    case 'start':
    case 'pause':
    case 'stop':
    case 'seek':
      return event.change((record, time) => {
        requireUnfinished(record);
        // A host who takes the controls has overruled the start time.
        return { record: { transport: moved(event, request, time), startsAt: undefined } };
      });
    case 'schedule':
      return event.change((record, time) => ({ record: scheduled(record, request.startsAt, time) }));
    case 'finish':
      return set({ isFinished: true, transport: STOPPED, startsAt: undefined });
    case 'reopen':
      return set({ isFinished: false });
    case 'fire':
      requireUnfinished(event.record);
      return event.sky.fireByHand(cueOf(0, request.effect, request));
    case 'wind':
      return event.change(() => ({ wind: vec3(request.x, 0, request.z) }));
    case 'sun':
      return set({ sun: { bearing: request.bearing, elevation: request.elevation } });
    case 'announce':
      return event.change((_, time) => ({
        record: { announcement: request.text ? { text: request.text, time } : undefined },
      }));
    case 'settings':
      return changeSettings(event, request);
    case 'guest':
      return judgeGuest(event, request);
    case 'name':
      return judgeName(event, request);
    case 'chat':
      return event.chat.judge(request.id, request.isApproved);
    case 'access': {
      const access = await accessFor(request.kind, request.passphrase);
      await admitThoseHere(event);
      return set({ access });
    }
    case 'tickets':
      return { tickets: await event.door.issueTickets(request.count) };
    case 'add-cohost':
      requireOwner(host);
      return { secret: await write(db, (transaction) => addCohost(transaction, code, request.label)) };
    case 'drop-cohost':
      requireOwner(host);
      return write(db, (transaction) => dropCohost(transaction, code, request.id));
    case 'replace-secret':
      return { secret: await write(db, (transaction) => issueSecret(transaction, code, host)) };
  }
}

export async function accessFor(kind: Access['kind'], passphrase?: string): Promise<Access> {
  if (kind !== 'passphrase') return { kind };
  if (!passphrase) throw new Refused(400, 'Give the passphrase.');
  return { kind, hash: await hashPassphrase(passphrase) };
}

/** Show time reaches zero at the start, so the first shells leave before it. */
export function scheduled(record: EventRecord, startsAt: string | null, time: number): Partial<EventRecord> {
  requireUnfinished(record);
  if (startsAt === null)
    return {
      startsAt: undefined,
      transport: record.startsAt && record.transport.at > time ? STOPPED : record.transport,
    };

  const at = Date.parse(startsAt) / 1000 - record.epoch;
  if (at < time) throw new Refused(400, 'The start time has already passed.');
  if (at > time + FURTHEST_START) throw new Refused(400, 'The start time is more than two years ahead.');
  return {
    startsAt: new Date(startsAt).toISOString(),
    transport: { state: 'playing', position: 0, at, from: 0 },
  };
}

function requireUnfinished({ isFinished }: EventRecord): void {
  if (isFinished) throw new Refused(409, 'This event has finished. Reopen it first.');
}

function moved(
  { record, schedule, show, info }: HostedEvent,
  request: Of<'start' | 'pause' | 'stop' | 'seek'>,
  time: number,
): Transport {
  const { transport } = record;
  const isWaiting = transport.state === 'stopped' || transport.at > time;
  if (request.action === 'stop') return STOPPED;
  if (request.action === 'pause') return isWaiting ? STOPPED : held('paused', transport, time);
  if (request.action === 'seek')
    return seek(isWaiting ? 'paused' : transport.state, schedule, request.time, time);

  const isOver = !info.period && show.cues.length > 0 && positionAt(transport, time) >= lengthOf(show);
  return isWaiting || isOver ? seek('playing', schedule, 0, time) : held('playing', transport, time);
}

/** Those who are in stay in, whatever the door now asks of others. */
function admitThoseHere({ door, roster }: HostedEvent): Promise<void> {
  return door.mark([...roster.guests.keys()], { isAdmitted: true });
}

async function changeSettings(
  event: HostedEvent,
  { action: _action, ...changes }: Of<'settings'>,
): Promise<void> {
  if (changes.isLocked) await admitThoseHere(event);
  await event.change(({ settings, transport }, time) => {
    // A show that stops repeating plays out the lap that it is in.
    const { period } = event.info;
    const laps =
      period && changes.repeats === false
        ? period * Math.max(0, Math.floor(positionAt(transport, time) / period))
        : 0;
    const rewound = laps > 0 ? { ...transport, position: transport.position - laps, from: 0 } : transport;
    return { record: { settings: { ...settings, ...changes }, transport: rewound } };
  });
}

async function judgeGuest(
  { door, roster, chat, dismiss }: HostedEvent,
  { id, verdict }: Of<'guest'>,
): Promise<void> {
  const isKnown =
    roster.guests.has(id) ||
    door.marks.has(id) ||
    [...chat.shown, ...chat.held].some(({ guest }) => guest === id);
  if (!isKnown) throw new Refused(404, 'There is no such guest.');

  const name = roster.guests.get(id)?.name ?? door.marks.get(id)?.name;
  if (verdict !== 'remove') await door.mark([id], { name, ...MARKS[verdict] });
  if (verdict === 'mute' || verdict === 'ban') chat.remove(({ guest }) => guest === id);
  if (verdict === 'remove' || verdict === 'ban')
    dismiss(id, DISMISSALS[verdict === 'ban' ? 'banned' : 'removed']);
}

function judgeName(event: HostedEvent, { name, isApproved }: Of<'name'>): Promise<void> {
  return event.change(({ approvedNames }) => {
    const judged = comparable(name);
    const others = approvedNames.filter((approved) => comparable(approved) !== judged);
    return {
      record: { approvedNames: isApproved ? [...others, name].slice(-HOST_LIMITS.approvedNames) : others },
    };
  });
}
