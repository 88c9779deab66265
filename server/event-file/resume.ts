import { STOPPED, positionAt, startingAt } from '../../shared/show/transport.ts';
import { SAMPLES_PER_SECOND } from '../../shared/sky/track.ts';
import type { EventRecord } from '../event/record.ts';
import { FILE_LIMITS } from './limits.ts';
import type { Manifest } from './manifest.ts';

type Resumed = Pick<EventRecord, 'epoch' | 'startsAt' | 'number' | 'transport'>;

/**
 * How a saved event goes on at the time of day `now`. Its sky resumes where it was saved, so the two servers' clocks
 * need not agree. `seconds` is the length of the number that its cursor is in.
 */
export function resume(manifest: Manifest, seconds: number, now: number): Resumed {
  const { number, numbers, transport, settings, isFinished, startsAt } = manifest;
  const time = manifest.tick / SAMPLES_PER_SECOND;
  const wait = startsAt === undefined || isFinished ? 0 : Date.parse(startsAt) / 1000 - now;

  if (wait > 0) {
    // The start keeps its sky time too, unless the sky would have to go back for that.
    const keepsTime = transport.at - wait >= time && transport.at <= FILE_LIMITS.seconds;
    const at = keepsTime ? transport.at : time + wait;
    return {
      epoch: now + wait - at,
      startsAt,
      number: numbers[0].id,
      transport: startingAt(at),
    };
  }

  // A transport that has run past the end of the programme fires nothing more, and stays as the replay has it.
  const isOver = !settings.repeats && number === numbers.at(-1)!.id && positionAt(transport, time) >= seconds;
  const isAtRest = transport.at <= time && (transport.state !== 'playing' || isOver);
  return { epoch: now - time, number, transport: isAtRest ? transport : STOPPED };
}
