import { BLANK_DETAILS } from '../../../shared/protocol/programme.ts';
import { EMPTY_SHOW } from '../../../shared/show/show.ts';
import { STOPPED } from '../../../shared/show/transport.ts';
import { Refused } from '../../base/refused.ts';
import { typeableCode } from '../../base/secrets.ts';
import { type ProgrammeNumber, numberOf, requireRoom, withNumberChanged } from '../../event/programme.ts';
import type { EventRecord } from '../../event/record.ts';
import { UNSCHEDULED, awaitsStart } from '../../event/start-time.ts';
import { type PreparedShow, prepareShow } from '../../show/show-preparation.ts';
import { compressShow } from '../../show/show-worker.ts';
import { replaceShow } from '../../store/show-rows.ts';
import type { Change, HostedEvent } from '../state/hosted-event.ts';
import type { ActionContext, ActionOf } from './context.ts';
import { isUnderWay } from './playback.ts';

/** The change that gives a number these cues, under the event's next revision. `gzip` is `show` as it is stored. */
export function withShow(
  { record, shows }: HostedEvent,
  id: string,
  show: PreparedShow,
  gzip: Buffer,
): Change {
  const revision = record.lastRevision + 1;
  const changed = new Map(shows).set(id, { ...show, revision });
  requireRoom(
    'cues',
    [...changed.values()].reduce((sum, { cueCount }) => sum + cueCount, 0),
  );
  return {
    record: { lastRevision: revision },
    shows: changed,
    writeRows: (transaction) => replaceShow(transaction, record.code, id, { gzip, revision }),
  };
}

export async function addNumber(
  { event, host }: ActionContext,
  { action: _action, ...details }: ActionOf<'add-number'>,
): Promise<{ id: string }> {
  requireRoom('numbers', event.record.numbers.length + 1);
  const id = typeableCode(10);
  const gzip = compressShow(EMPTY_SHOW);
  const show = await prepareShow(gzip, event.sky.physics);
  await event.change(host, ({ numbers }) => {
    const change = withShow(event, id, show, gzip);
    return {
      ...change,
      record: { ...change.record, numbers: [...numbers, { ...BLANK_DETAILS, ...details, id }] },
    };
  });
  return { id };
}

export function editNumber(
  { event, host }: ActionContext,
  { action: _action, id, ...details }: ActionOf<'edit-number'>,
): Promise<void> {
  return event.change(host, (record) => ({ record: withNumberChanged(record, id, details) }));
}

export function moveNumber(
  { event, host }: ActionContext,
  { id, place }: ActionOf<'move-number'>,
): Promise<void> {
  return event.change(host, (record, time) => {
    const number = numberOf(record, id);
    const others = record.numbers.filter((other) => other !== number);
    return { record: rearranged(record, others.toSpliced(place - 1, 0, number), time) };
  });
}

export async function removeNumber(
  { event, host, uploads }: ActionContext,
  { id }: ActionOf<'remove-number'>,
): Promise<void> {
  await event.change(host, (record, time) => {
    const number = numberOf(record, id);
    if (record.numbers.length === 1)
      throw new Refused(409, {
        en: 'A programme keeps at least one number.',
        ja: '演目は少なくとも1つ必要です。',
      });
    if (record.number === id && isUnderWay(event, time))
      throw new Refused(409, {
        en: 'This number is under way. Stop it before you remove it.',
        ja: 'この演目は進行中です。削除する前に停止してください。',
      });
    return {
      record: rearranged(
        record,
        record.numbers.filter((other) => other !== number),
        time,
      ),
      shows: new Map([...event.shows].filter(([other]) => other !== id)),
      writeRows: (transaction) => replaceShow(transaction, record.code, id),
    };
  });
  await uploads.deleteUnused();
}

/** A programme that has not begun stays at its first number. A cursor whose number has gone stops at the one in its place. */
function rearranged(
  record: EventRecord,
  numbers: readonly ProgrammeNumber[],
  time: number,
): Partial<EventRecord> {
  const isGone = (id: string) => !numbers.some((number) => number.id === id);
  const inPlaceOf = (gone: string) => ({
    number: (numbers[record.numbers.findIndex(({ id }) => id === gone)] ?? numbers[0]).id,
    transport: STOPPED,
  });
  const { number, transport, rehearsal } = record;
  const isAtTop =
    number === record.numbers[0].id && (transport.state === 'stopped' || awaitsStart(record, time));
  return {
    numbers,
    ...(isAtTop ? { number: numbers[0].id } : isGone(number) && { ...inPlaceOf(number), ...UNSCHEDULED }),
    ...(rehearsal &&
      isGone(rehearsal.number) && { rehearsal: { ...inPlaceOf(rehearsal.number), changedAt: time } }),
  };
}
