import type { ReactElement } from 'react';
import type { HostAction } from '../../../shared/protocol/host.ts';
import type { ConsoleSession } from './common/console-session.ts';
import { Button } from './common/controls.tsx';
import { th } from './common/text.ts';

type Verdict = Extract<HostAction, { action: 'guest' }>['verdict'];

/** Isolated, so that a right-to-left name does not reorder what stands beside it. */
export function GuestName({ name }: { name: string }): ReactElement {
  return <bdi>{name || th('guests.unnamed')}</bdi>;
}

export function Verdicts({
  session,
  guest,
  verdicts,
}: {
  session: ConsoleSession;
  guest: string;
  verdicts: readonly Verdict[];
}): ReactElement {
  return (
    <div className="verdicts">
      {verdicts.map((verdict, index) => (
        // By place, so that Mute keeps the keyboard's focus as it becomes Unmute.
        <Button key={index} onClick={() => session.act({ action: 'guest', id: guest, verdict })}>
          {th(`guests.${verdict}`)}
        </Button>
      ))}
    </div>
  );
}

/** Beside a text that the word filter has caught. */
export function CaughtMark(): ReactElement {
  return <small className="caught">{th('words.caught')}</small>;
}
