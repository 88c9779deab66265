import type { ReactElement } from 'react';
import type { HostAction } from '../../shared/protocol/host.ts';
import { Button } from './controls.tsx';
import type { Desk } from './desk.ts';
import { th } from './text.ts';

type Verdict = Extract<HostAction, { action: 'guest' }>['verdict'];

/** Isolated, so that a right-to-left name does not reorder what stands beside it. */
export function GuestName({ name }: { name: string }): ReactElement {
  return <bdi>{name || th('guests.unnamed')}</bdi>;
}

export function Verdicts({
  desk,
  guest,
  verdicts,
}: {
  desk: Desk;
  guest: string;
  verdicts: readonly Verdict[];
}): ReactElement {
  return (
    <div className="verdicts">
      {verdicts.map((verdict, index) => (
        // By place, so that Mute keeps the keyboard's focus as it becomes Unmute.
        <Button key={index} onClick={() => desk.act({ action: 'guest', id: guest, verdict })}>
          {th(`guests.${verdict}`)}
        </Button>
      ))}
    </div>
  );
}
