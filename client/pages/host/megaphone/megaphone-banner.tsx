import type { ReactElement } from 'react';
import { useStore } from 'zustand';
import { Icon } from '../../../ui/icon.tsx';
import type { ConsoleSession } from '../common/console-session.ts';
import { Button } from '../common/controls.tsx';
import { th } from '../common/text.ts';
import { LevelMeter } from './level-meter.tsx';
import './megaphone.css';
import { megaphoneOf } from './megaphone.ts';
import { ProblemNotice } from './problem-notice.tsx';

/** Shows whenever the microphone is on, and says why if it goes off by itself. */
export function MegaphoneBanner({ session }: { session: ConsoleSession }): ReactElement {
  const megaphone = megaphoneOf(session);
  const { phase, isSuspended, recording, problem } = useStore(megaphone.store);
  const shown = isSuspended ? 'suspended' : phase;

  // It stays in the page, since a screen reader announces only changes to a live region.
  return (
    <aside className="megaphone-banner" data-phase={shown} aria-label={th('megaphone.title')}>
      <div className={shown === 'off' ? undefined : 'on-air'}>
        {shown !== 'off' && <Icon name={shown === 'live' ? 'microphone' : 'microphoneOff'} />}
        <p aria-live="assertive">
          {shown !== 'off' && <strong>{th(`megaphone.phase.${shown}`)} </strong>}
          {recording !== 'off' && <small>{th(`megaphone.recording.${recording}`)}</small>}
        </p>
        {shown !== 'off' && (
          <>
            <LevelMeter megaphone={megaphone} />
            <Button label={th('megaphone.stopSpeaking')} onClick={() => megaphone.stop()}>
              {th('megaphone.stop')}
            </Button>
          </>
        )}
      </div>
      {problem && <ProblemNotice session={session} problem={problem} />}
    </aside>
  );
}
