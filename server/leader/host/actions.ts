import { vec3 } from '../../../shared/math/vector.ts';
import type { HostAction } from '../../../shared/protocol/host.ts';
import { cueOf } from '../../../shared/show/show.ts';
import { Refused } from '../../base/refused.ts';
import { canWrite, cannotWrite } from '../../glyphs/glyph-strokes.ts';
import { type Access, accessFor } from '../../event/access.ts';
import { requireUnfinished } from '../../event/errors.ts';
import type { EventRecord } from '../../event/record.ts';
import { UNSCHEDULED, awaitsStart, scheduled } from '../../event/start-time.ts';
import type { NetworkChoice } from '../../network/network-choice.ts';
import { requireOwner } from '../../store/authority.ts';
import { addCohost, dropCohost, issueSecret } from '../../store/host-rows.ts';
import type { Database } from '../../store/schema.ts';
import { issueTickets } from '../../store/ticket-rows.ts';
import { appointJudge, commandContest, judgeEntries, moveEntry } from './contest-actions.ts';
import type { ActionContext } from './context.ts';
import {
  changeWords,
  moderateDrawings,
  moderateGuest,
  moderateName,
  moderateNames,
  refilteringChat,
} from './moderation.ts';
import { controlPlayback } from './playback.ts';
import { addNumber, editNumber, moveNumber, removeNumber } from './programme-edits.ts';
import { changeAccess, changeSettings } from './settings.ts';
import { atTop } from './show-state.ts';

export interface ActionOutcome {
  readonly secret?: string;
  readonly tickets?: readonly string[];
  readonly id?: string;
}

/** A host's action as the leader gets it. The process that took the request has resolved a network's address to its adapter. */
export type EventAction =
  | Exclude<HostAction, { action: 'network' }>
  | { readonly action: 'network'; readonly network?: NetworkChoice };

/** As a handler gets it: with the passphrase hashed. */
type PreparedAction =
  | Exclude<EventAction, { action: 'access' }>
  | { readonly action: 'access'; readonly access: Access };

type ActionName = HostAction['action'];

type Handler<Action> = (context: ActionContext, action: Action) => Promise<ActionOutcome | void> | void;

const setRecord = ({ event, host }: ActionContext, record: Partial<EventRecord>) =>
  event.change(host, () => ({ record }));

function transact<Result>(
  { event: { writer }, host }: ActionContext,
  work: (transaction: Database, code: string) => Promise<Result>,
): Promise<Result> {
  return writer.transaction(host, (transaction) => work(transaction, writer.code));
}

/** One for each action of `hostActionShape`, or this does not compile. Each runs under the event's lock. */
const HANDLERS: { readonly [Name in ActionName]: Handler<Extract<PreparedAction, { action: Name }>> } = {
  start: controlPlayback,
  pause: controlPlayback,
  stop: controlPlayback,
  seek: controlPlayback,
  'end-rehearsal': (context) => setRecord(context, { rehearsal: undefined }),
  schedule: ({ event, host }, { startsAt }) =>
    event.change(host, (record, time) => ({ record: scheduled(record, startsAt, time) })),
  finish: ({ event, host }) =>
    event.change(host, (record, time) => ({
      record: {
        isFinished: true,
        ...atTop(record),
        rehearsal: undefined,
        ...UNSCHEDULED,
        playedAt: awaitsStart(record, time) ? record.playedAt : time,
      },
    })),
  reopen: (context) => setRecord(context, { isFinished: false }),

  'add-number': addNumber,
  'edit-number': editNumber,
  'move-number': moveNumber,
  'remove-number': removeNumber,

  contest: commandContest,
  entries: judgeEntries,
  'move-entry': moveEntry,
  judge: appointJudge,

  fire({ event, host }, action) {
    requireUnfinished(event.record);
    if (!canWrite(action)) throw new Refused(400, cannotWrite(action.shape!));
    return event.fire(host, cueOf(0, action.effect, action));
  },
  wind: ({ event, host }, { x, z }) => event.change(host, () => ({ wind: vec3(x, 0, z) })),
  sun: (context, { bearing, elevation }) => setRecord(context, { sun: { bearing, elevation } }),
  announce: ({ event, host }, { text }) =>
    event.change(host, (_, time) => ({ record: { announcement: text ? { text, time } : undefined } })),

  settings: (context, action) => refilteringChat(context, () => changeSettings(context, action)),
  access: changeAccess,
  network: (context, { network }) => setRecord(context, { network }),
  tickets: async (context, { count }) => ({
    tickets: await transact(context, (transaction, code) => issueTickets(transaction, code, count)),
  }),

  guest: moderateGuest,
  name: moderateName,
  names: moderateNames,
  drawings: moderateDrawings,
  words: changeWords,
  chat: ({ chat }, { id, isApproved }) => chat.moderate(id, isApproved),

  async 'add-cohost'(context, { label }) {
    requireOwner(context.host);
    return { secret: await transact(context, (transaction, code) => addCohost(transaction, code, label)) };
  },
  'drop-cohost'(context, { id }) {
    requireOwner(context.host);
    return transact(context, (transaction, code) => dropCohost(transaction, code, id));
  },
  'replace-secret': async (context) => ({
    secret: await transact(context, (transaction, code) => issueSecret(transaction, code, context.host)),
  }),
};

export async function runAction(context: ActionContext, action: EventAction): Promise<ActionOutcome | void> {
  // Hashing is slow, so it is done before the lock is taken. Joins would otherwise wait for it.
  const prepared: PreparedAction =
    action.action === 'access'
      ? { action: 'access', access: await accessFor(action.kind, action.passphrase) }
      : action;
  const handle = HANDLERS[prepared.action] as Handler<PreparedAction>;
  return context.event.writer.asHost(context.host, () => handle(context, prepared));
}
