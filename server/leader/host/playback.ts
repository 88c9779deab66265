import { STOPPED, type Transport, held, positionAt, seek } from '../../../shared/show/transport.ts';
import { requireUnfinished } from '../../event/errors.ts';
import type { HostedEvent } from '../state/hosted-event.ts';
import type { ActionContext, ActionOf } from './context.ts';

type TransportAction = ActionOf<'start' | 'pause' | 'stop' | 'seek'>;

export function controlPlayback({ event, host }: ActionContext, request: TransportAction): Promise<void> {
  return event.change(host, (record, time) => {
    requireUnfinished(record);
    // Using the controls cancels a scheduled start.
    return { record: { transport: nextTransport(event, request, time), startsAt: undefined } };
  });
}

function nextTransport(
  { record, show, info }: HostedEvent,
  request: TransportAction,
  time: number,
): Transport {
  const { transport } = record;
  const isWaiting = transport.state === 'stopped' || transport.at > time;
  if (request.action === 'stop') return STOPPED;
  if (request.action === 'pause') return isWaiting ? STOPPED : held('paused', transport, time);
  if (request.action === 'seek')
    return seek(isWaiting ? 'paused' : transport.state, show, request.time, time);

  const isOver = !info.period && show.cueCount > 0 && positionAt(transport, time) >= show.seconds;
  return isWaiting || isOver ? seek('playing', show, 0, time) : held('playing', transport, time);
}
