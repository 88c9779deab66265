import { type ReactElement, useEffect, useState } from 'react';
import type { ConsoleView } from '../../../shared/protocol/host.ts';
import { describeShell, describeWait } from '../../base/text/describe.ts';
import type { Hosting } from './common/controls.tsx';
import { th } from './common/text.ts';
import { GuestName, Verdicts } from './guest-rows.tsx';

/** Milliseconds after the pointer last moved over the list for which its rows stay where they are. */
const HOLD = 2000;

/** The waiting orders. Rows do not move up under a pointer, or a host would ban the wrong guest. */
export function QueueList({ session, view }: Hosting): ReactElement {
  const [held, hold] = useState<Pick<ConsoleView, 'queue'>>();
  const { queue } = held ?? view;
  useEffect(() => {
    const timer = setTimeout(() => hold(undefined), HOLD);
    return () => clearTimeout(timer);
  }, [held]);

  return (
    <ol
      className="list queue"
      onPointerMove={() => hold({ queue })}
      onPointerLeave={() => hold(undefined)}
      onClick={() => hold(undefined)}
    >
      {queue.map((waiting) => (
        <li key={waiting.guest + waiting.effect}>
          <span>
            <b>
              <GuestName name={waiting.name} />
            </b>{' '}
            {describeShell(waiting)}
          </span>
          <small>
            {waiting.isAway && `${th('guests.away')} · `}
            {view.info.contest?.round
              ? th('now.afterContest')
              : describeWait(Math.max(0, waiting.time - view.time))}
          </small>
          <Verdicts
            session={session}
            guest={waiting.guest}
            verdicts={[waiting.isMuted ? 'unmute' : 'mute', 'remove', 'ban']}
          />
        </li>
      ))}
    </ol>
  );
}
