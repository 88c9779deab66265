import type { ReactElement } from 'react';
import type { NumberView } from '../../../shared/protocol/host.ts';
import { clockTime } from '../../../shared/show/clock-time.ts';
import { describeInstant } from '../../base/text/describe.ts';
import { Button, type Hosting } from './common/controls.tsx';
import { nameOfNumber } from './common/numbers.ts';
import { th } from './common/text.ts';
import type { Standing } from './standing.ts';

/** Seconds before its end from which a number may be cut short with no question, since only its smoke is left. */
const AS_GOOD_AS_OVER = 10;

/** What to say before the coming number, and a button that starts each. */
export function RunningOrder({ session, view, standing }: Hosting & { standing: Standing }): ReactElement {
  const { info, numbers } = view;
  const { phase, number: current, next, position } = standing;
  const isRehearsal = info.rehearsal !== undefined;
  const isUnderWay = phase === 'playing' || phase === 'countIn' || phase === 'paused';
  const coming = isUnderWay || phase === 'over' ? next : current;

  function questionBefore(number: NumberView): string | undefined {
    if (phase === 'scheduled') return th('live.overruleAsk', { when: describeInstant(info.start!.at) });
    if (isRehearsal || !isUnderWay || position > current.show.seconds - AS_GOOD_AS_OVER) return undefined;
    return th('live.cutAsk', { current: nameOfNumber(view, current), name: nameOfNumber(view, number) });
  }

  return (
    <>
      {coming?.notes && (
        <p className="talk">
          <b>{th('live.notes', { name: nameOfNumber(view, coming) })}</b>
          {coming.notes}
        </p>
      )}
      {numbers.length > 1 && (
        <ol className="list running-order">
          {numbers.map((number, index) => (
            <li key={number.id} aria-current={number === current}>
              <span>
                {nameOfNumber(view, number)} <small>{number.credit}</small>
              </span>
              <small>
                {index > 0 && `${th(number.gap === null ? 'live.byHand' : 'live.byItself')} · `}
                {clockTime(number.show.seconds, 0)}
              </small>
              <Button
                label={th('live.startNumber', { name: nameOfNumber(view, number) })}
                disabled={info.isFinished}
                confirm={questionBefore(number)}
                onClick={() => session.act({ action: 'start', number: number.id, isRehearsal })}
              >
                {th('live.start')}
              </Button>
            </li>
          ))}
        </ol>
      )}
    </>
  );
}
