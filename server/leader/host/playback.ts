import { STOPPED, held, positionAt, seek } from '../../../shared/show/transport.ts';
import { Refused } from '../../base/refused.ts';
import { requireUnfinished } from '../../event/errors.ts';
import { type Cursor, numberOf, secondsOf } from '../../event/programme.ts';
import { UNSCHEDULED, awaitsStart } from '../../event/start-time.ts';
import { REHEARSAL_MARGIN } from '../../show/transitions.ts';
import type { HostedEvent } from '../state/hosted-event.ts';
import type { ActionContext, ActionOf } from './context.ts';
import { atTop, isUnderWay, isWaiting, repeats } from './show-state.ts';

type TransportAction = ActionOf<'start' | 'pause' | 'stop' | 'seek'>;

export function controlPlayback({ event, host }: ActionContext, request: TransportAction): Promise<void> {
  return event.change(host, (record, time) => {
    requireUnfinished(record);
    // Using the real show's controls cancels a scheduled start, and ends a rehearsal.
    if (!request.isRehearsal) {
      const cursor = moved(event, record, request, time);
      // Starting another number is the way out of one that repeats.
      const settings =
        cursor.number === record.number ? record.settings : { ...record.settings, repeats: false };
      const playedAt = request.action === 'start' || !isWaiting(record, time) ? time : record.playedAt;
      return { record: { ...cursor, settings, ...UNSCHEDULED, playedAt, rehearsal: undefined } };
    }

    const cursor = record.rehearsal ?? beginRehearsal(event, request, time);
    return { record: { rehearsal: { ...moved(event, cursor, request, time), changedAt: time } } };
  });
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
  return atTop(record);
}

function moved(event: HostedEvent, cursor: Cursor, request: TransportAction, time: number): Cursor {
  const { record, shows } = event;
  const { number, transport } = cursor;
  const show = shows.get(number)!;
  const fromTop = (id: string): Cursor => ({
    number: id,
    transport: seek('playing', shows.get(id)!, 0, time),
  });

  const seconds = secondsOf(numberOf(record, number), show);
  const isAtEnd = !repeats(event, cursor) && seconds > 0 && positionAt(transport, time) >= seconds;
  const isOver = isAtEnd && number === record.numbers.at(-1)!.id;

  if (request.action === 'stop') return isOver ? atTop(record) : { number, transport: STOPPED };
  if (request.action === 'pause')
    return { number, transport: isWaiting(cursor, time) ? STOPPED : held('paused', transport, time) };
  if (request.action === 'seek')
    return {
      number,
      transport: seek(isWaiting(cursor, time) ? 'paused' : transport.state, show, request.time, time),
    };

  if (request.number !== undefined) return fromTop(numberOf(record, request.number).id);
  if (isWaiting(cursor, time)) return fromTop(number);
  return isOver ? fromTop(record.numbers[0].id) : { number, transport: held('playing', transport, time) };
}
