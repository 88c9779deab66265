import type { ReactElement } from 'react';
import { riseOf } from '../../../shared/show/show.ts';
import { KeepButtons } from '../keep/keep-buttons.tsx';
import { every, useSnapshot } from '../use-snapshot.ts';
import type { JoinedEvent } from './launcher-store.ts';
import { trigger } from './trigger.ts';

const onTick = every(250);

/** "My fireworks", and once the guest's last firework has burst, the offer to keep it. */
export function KeepOffer({ event: { code, connection } }: { event: JoinedEvent }): ReactElement {
  const offered = useSnapshot(onTick, () => {
    const { launched } = trigger.getState();
    const hasBurst = launched && connection.now() >= launched.update.time + riseOf(launched.order);
    return hasBurst ? launched.update.dragonId : null;
  });
  return <KeepButtons code={code} offered={offered ?? undefined} />;
}
