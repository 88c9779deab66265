import type { ReactElement } from 'react';
import { useStore } from 'zustand';
import { hostPathOf } from '../../../base/browser/hosted-events.ts';
import type { ConsoleSession } from '../common/console-session.ts';
import { Button } from '../common/controls.tsx';
import { th } from '../common/text.ts';
import { type MegaphoneProblem, megaphoneOf } from './megaphone.ts';

function sentenceOf(problem: MegaphoneProblem): string {
  if (problem.kind !== 'busy') return th(`megaphone.fault.${problem.kind}`);
  const { isSameHost, isOwner, label } = problem.speaker;
  const who = isSameHost ? 'same' : isOwner ? 'owner' : 'cohost';
  return th(`megaphone.busy.${who}`, { name: label || th('megaphone.aCohost') });
}

/** Why the microphone is off, and what to do about it. */
export function ProblemNotice({
  session,
  problem,
}: {
  session: ConsoleSession;
  problem: MegaphoneProblem;
}): ReactElement {
  const megaphone = megaphoneOf(session);
  const isOwner = useStore(session.store, ({ view }) => view?.isOwner);
  const secureUrl = useStore(
    session.store,
    ({ view }) => problem.kind === 'insecure' && view?.links.secureWatchUrl,
  );

  return (
    <div className="trouble">
      <p role="alert">
        {sentenceOf(problem)} {secureUrl && th('megaphone.certificate')}
      </p>
      {secureUrl && (
        <a className="button" href={new URL(hostPathOf(session.client), secureUrl).href}>
          {th('megaphone.openSecure')}
        </a>
      )}
      {problem.kind === 'busy' && isOwner && (
        <Button onClick={() => megaphone.start({ interrupts: true })}>{th('megaphone.interrupt')}</Button>
      )}
      <Button onClick={() => megaphone.store.setState({ problem: undefined })}>{th('dismiss')}</Button>
    </div>
  );
}
