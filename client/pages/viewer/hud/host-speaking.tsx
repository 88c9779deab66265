import type { ReactElement } from 'react';
import { useStore } from 'zustand';
import { isMonitor } from '../../../base/browser/monitor.ts';
import { t } from '../../../base/text/language.ts';
import { USUAL_VOLUME, type ViewerStore, prefer } from '../../../guest/viewer-store.ts';
import { SpeechSign } from '../../../ui/speech-sign.tsx';

/** The sign, with a button for a guest who cannot hear. Any press starts the page's sound. */
export function HostSpeaking({ store }: { store: ViewerStore }): ReactElement {
  const isSpeaking = useStore(store, (state) => state.isHostSpeaking);
  const isHeard = useStore(store, (state) => state.hasSound && !state.muted && state.megaphoneVolume > 0);
  const turnOn = () =>
    prefer(store, { muted: false, megaphoneVolume: store.getState().megaphoneVolume || USUAL_VOLUME });

  return (
    <SpeechSign isSpeaking={isSpeaking}>
      {!isHeard && !isMonitor() && (
        <button className="link" type="button" onClick={turnOn}>
          {t('megaphone.soundOn')}
        </button>
      )}
    </SpeechSign>
  );
}
