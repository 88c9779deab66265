import { type ReactElement, useState } from 'react';
import { useStore } from 'zustand';
import type { WakeLock } from '../../../base/browser/wake-lock.ts';
import { t } from '../../../base/text/language.ts';
import type { ViewerStore } from '../../../guest/viewer-store.ts';

/** Says that the picture or its smoke has stopped, for as long as it has. */
export function Interruption({ store }: { store: ViewerStore }): ReactElement | null {
  const text = useStore(store, ({ picture, smoke }) =>
    picture === 'lost' ? t('viewer.pictureLost') : smoke === 'stopped' ? t('viewer.smokeStopped') : '',
  );
  if (!text) return null;
  return (
    <p className="trouble pane" role="alert">
      {text}
      <button className="button" type="button" onClick={() => location.reload()}>
        {t('viewer.reload')}
      </button>
    </p>
  );
}

/** Tells whoever sets up a projector that its screen may go dark, until they dismiss it. */
export function SleepWarning({ wakeLock }: { wakeLock: WakeLock }): ReactElement | null {
  const status = useStore(wakeLock.status);
  const [isDismissed, setDismissed] = useState(false);
  if (isDismissed || status === 'on' || status === 'off') return null;
  return (
    <p className="trouble pane" role="alert">
      {t(status === 'insecure' ? 'viewer.sleepsInsecure' : 'viewer.sleeps', {
        address: `localhost:${location.port || 80}`,
      })}
      <button className="button" type="button" onClick={() => setDismissed(true)}>
        {t('viewer.dismiss')}
      </button>
    </p>
  );
}
