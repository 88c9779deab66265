import { type ReactElement, useState } from 'react';
import { useStore } from 'zustand';
import { Icon } from '../../../ui/icon.tsx';
import type { ConsoleSession } from '../common/console-session.ts';
import { Check } from '../common/controls.tsx';
import { th } from '../common/text.ts';
import './megaphone.css';
import { megaphoneOf } from './megaphone.ts';
import { RecordingsSheet } from './recordings-sheet.tsx';

export { MegaphoneBanner } from './megaphone-banner.tsx';

/** One row, whose height never changes. `MegaphoneBanner` has the level, and says what went wrong. */
export function MegaphoneControl({ session }: { session: ConsoleSession }): ReactElement {
  const megaphone = megaphoneOf(session);
  const { phase, keeps } = useStore(megaphone.store);
  const [showsRecordings, setShowsRecordings] = useState(false);
  const isOn = phase !== 'off';

  return (
    <div className="megaphone" role="group" aria-label={th('megaphone.title')}>
      <button
        type="button"
        className={isOn ? 'button primary' : 'button'}
        aria-label={th(isOn ? 'megaphone.stopSpeaking' : 'megaphone.speak')}
        onClick={() => (isOn ? megaphone.stop() : megaphone.start())}
      >
        <Icon name="microphone" />
        <span className="long">{th(isOn ? 'megaphone.stopSpeaking' : 'megaphone.speak')}</span>
        <span className="short">{th(isOn ? 'megaphone.stop' : 'megaphone.speakShort')}</span>
      </button>
      <Check
        label={th('megaphone.keep')}
        checked={keeps}
        onChange={(on) => megaphone.store.setState({ keeps: on })}
      />
      <button type="button" className="link" onClick={() => setShowsRecordings(true)}>
        {th('megaphone.recordings')}
      </button>
      {showsRecordings && <RecordingsSheet session={session} onClose={() => setShowsRecordings(false)} />}
    </div>
  );
}
