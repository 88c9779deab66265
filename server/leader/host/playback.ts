import { STOPPED, held, positionAt, seek } from '../../../shared/show/transport.ts';
import { Refused } from '../../base/refused.ts';
import { requireUnfinished } from '../../event/errors.ts';
import { type Cursor, numberOf, secondsOf } from '../../event/programme.ts';
import { UNSCHEDULED, awaitsStart } from '../../event/start-time.ts';
import { REHEARSAL_MARGIN, endOf } from '../../show/transitions.ts';
import type { HostedEvent } from '../state/hosted-event.ts';
import type { ActionContext, ActionOf } from './context.ts';

type TransportAction = ActionOf<'start' | 'pause' | 'stop' | 'seek'>;

export function controlPlayback({ event, host }: ActionContext, request: TransportAction): Promise<void> {
  return event.change(host, (record, time) => {
    requireUnfinished(record);
    // Using the real show's controls cancels a scheduled start, and ends a rehearsal.
    if (!request.isRehearsal)
      return { record: { ...moved(event, record, request, time), ...UNSCHEDULED, rehearsal: undefined } };

    const cursor = record.rehearsal ?? beginRehearsal(event, request, time);
    return { record: { rehearsal: { ...moved(event, cursor, request, time), changedAt: time } } };
  });
}

/** Whether the real show is paused, plays, or is in the gap before a number that starts by itself. */
export function isUnderWay(event: HostedEvent, time: number): boolean {
  const { record, shows } = event;
  const isOver = !repeats(event, record) && time >= endOf(record, shows, record);
  return record.transport.state !== 'stopped' && !awaitsStart(record, time) && !isOver;
}

/** A rehearsal never does. */
function repeats({ record, info }: HostedEvent, cursor: Cursor): boolean {
  return cursor === record && info.period !== undefined;
}

function beginRehearsal(event: HostedEvent, { action }: TransportAction, time: number): Cursor {
  const { record } = event;
  if (action !== 'start')
    throw new Refused(409, { en: 'No rehearsal is on.', ja: 'リハーサル中ではありません。' });
  if (isUnderWay(event, time))
    throw new Refused(409, {
      en: 'The show is under way. Stop it before you rehearse.',
      ja: '本番の途中です。リハーサルの前に停止してください。',
    });
  if (awaitsStart(record, time) && record.transport.at - time <= REHEARSAL_MARGIN)
    throw new Refused(409, {
      en: 'The show starts within a minute, so it is too late to rehearse.',
      ja: '本番の開始まで1分を切ったため、リハーサルはできません。',
    });
  return { number: record.numbers[0].id, transport: STOPPED };
}

function moved(event: HostedEvent, cursor: Cursor, request: TransportAction, time: number): Cursor {
  const { record, shows } = event;
  const { number, transport } = cursor;
  const show = shows.get(number)!;
  const isWaiting = transport.state === 'stopped' || transport.at > time;
  const fromTop = (id: string): Cursor => ({
    number: id,
    transport: seek('playing', shows.get(id)!, 0, time),
  });

  if (request.action === 'stop') return { number, transport: STOPPED };
  if (request.action === 'pause')
    return { number, transport: isWaiting ? STOPPED : held('paused', transport, time) };
  if (request.action === 'seek')
    return { number, transport: seek(isWaiting ? 'paused' : transport.state, show, request.time, time) };

  if (request.number !== undefined) return fromTop(numberOf(record, request.number).id);
  if (isWaiting) return fromTop(number);
  const seconds = secondsOf(numberOf(record, number), show);
  const isAtEnd = !repeats(event, cursor) && seconds > 0 && positionAt(transport, time) >= seconds;
  const isLast = number === record.numbers.at(-1)!.id;
  return isAtEnd && isLast
    ? fromTop(record.numbers[0].id)
    : { number, transport: held('playing', transport, time) };
}
