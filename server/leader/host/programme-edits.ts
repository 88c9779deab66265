import { BLANK_DETAILS } from '../../../shared/protocol/programme.ts';
import { EMPTY_SHOW } from '../../../shared/show/show.ts';
import { STOPPED } from '../../../shared/show/transport.ts';
import { Refused } from '../../base/refused.ts';
import { typeableCode } from '../../base/secrets.ts';
import {
  type Cursor,
  type ProgrammeNumber,
  numberOf,
  requireRoom,
  withNumberChanged,
} from '../../event/programme.ts';
import type { EventRecord } from '../../event/record.ts';
import { UNSCHEDULED, awaitsStart } from '../../event/start-time.ts';
import { type PreparedShow, prepareShow } from '../../show/show-preparation.ts';
import { compressShow } from '../../show/show-worker.ts';
import { replaceShow } from '../../store/show-rows.ts';
import type { Change, HostedEvent } from '../state/hosted-event.ts';
import type { ActionContext, ActionOf } from './context.ts';
import { isUnderWay, isWaiting } from './show-state.ts';

/**
 * The change that gives a number these cues, under the event's next revision. `gzip` is `show` as it is stored, and
 * `alongside` is what else changes in the record.
 */
export function withShow(
  { record, shows }: HostedEvent,
  id: string,
  show: PreparedShow,
  gzip: Buffer,
  alongside: Partial<EventRecord>,
): Change {
  const revision = record.lastRevision + 1;
  const changed = new Map(shows).set(id, { ...show, revision });
  requireRoom(
    'cues',
    [...changed.values()].reduce((sum, { cueCount }) => sum + cueCount, 0),
  );
  return {
    record: { ...alongside, lastRevision: revision },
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
  await event.change(host, ({ numbers }) =>
    withShow(event, id, show, gzip, { numbers: [...numbers, { ...BLANK_DETAILS, ...details, id }] }),
  );
  return { id };
}

export function editNumber(
  { event, host }: ActionContext,
  { action: _action, id, ...details }: ActionOf<'edit-number'>,
): Promise<void> {
  return event.change(host, (record, time) => {
    // A number that is in its gap, and is now to wait for a host, does so at once.
    const isHeld = (cursor: Cursor) =>
      details.gap === null && cursor.number === id && isWaiting(cursor, time);
    const { rehearsal } = record;
    return {
      record: {
        ...withNumberChanged(record, id, details),
        ...(isHeld(record) && !awaitsStart(record, time) && { transport: STOPPED }),
        ...(rehearsal &&
          isHeld(rehearsal) && { rehearsal: { number: id, transport: STOPPED, changedAt: time } }),
      },
    };
  });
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

/** The record's change when the programme becomes `numbers`. A start time stays with whichever number is first. */
function rearranged(
  record: EventRecord,
  numbers: readonly ProgrammeNumber[],
  time: number,
): Partial<EventRecord> {
  /** A cursor that waits, or whose number has gone, stops at the first number that it has not passed. */
  function moved(cursor: Cursor): Cursor | undefined {
    if (!isWaiting(cursor, time) && numbers.some(({ id }) => id === cursor.number)) return undefined;
    const passed = record.numbers.slice(0, record.numbers.indexOf(numberOf(record, cursor.number)));
    const { id } = numbers.find((number) => !passed.includes(number)) ?? numbers[0];
    return id === cursor.number ? undefined : { number: id, transport: STOPPED };
  }

  const real = awaitsStart(record, time) ? undefined : moved(record);
  const rehearsed = record.rehearsal && moved(record.rehearsal);
  return {
    numbers,
    ...(awaitsStart(record, time) && { number: numbers[0].id }),
    ...(real && { ...real, ...UNSCHEDULED }),
    ...(rehearsed && { rehearsal: { ...rehearsed, changedAt: time } }),
  };
}
