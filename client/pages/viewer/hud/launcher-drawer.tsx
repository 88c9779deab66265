import { type KeyboardEvent, type ReactElement, useEffect, useLayoutEffect, useRef } from 'react';
import { t } from '../../../base/text/language.ts';
import { EntryStrip } from '../../../ui/launcher/entry-controls.tsx';
import { LaunchControls } from '../../../ui/launcher/launch-controls.tsx';
import { type JoinedEvent, launcher } from '../../../ui/launcher/launcher-store.ts';
import { SkyPanel } from '../../../ui/launcher/sky-panel.tsx';
import { connectTrigger, trigger } from '../../../ui/launcher/trigger.ts';
import { useLanguage } from '../../../ui/use-language.ts';
import './launcher-drawer.css';

/** Where the drawer is a sheet over the foot of the screen, and leaves little sky. */
const SHEET = '(width < 56rem)';

interface LauncherDrawerProps {
  readonly event: JoinedEvent;
  onClose(): void;
}

/** The launcher over the live sky, on the viewer's own connection. On a small screen it makes way for what was fired. */
export function LauncherDrawer({ event, onClose }: LauncherDrawerProps): ReactElement {
  useLanguage();
  const drawer = useRef<HTMLElement>(null);

  useLayoutEffect(() => {
    launcher.setState({ event });
    connectTrigger(event.connection);
    drawer.current!.focus();
  }, [event]);
  useEffect(
    () =>
      trigger.subscribe(({ launched, control }, before) => {
        // A guest who waits in the queue may want more streamers.
        if (launched !== before.launched && control?.wait === undefined && matchMedia(SHEET).matches)
          onClose();
      }),
    [onClose],
  );

  function onKeyDown({ key, nativeEvent }: KeyboardEvent): void {
    if (key === 'Escape' && !nativeEvent.isComposing) onClose();
  }

  return (
    <aside
      ref={drawer}
      className="drawer"
      tabIndex={-1}
      aria-label={t('viewer.launch')}
      onKeyDown={onKeyDown}
    >
      <div>
        <EntryStrip connection={event.connection} />
      </div>
      <SkyPanel event={event}>
        <button
          type="button"
          aria-label={t('viewer.closeLauncher')}
          title={t('viewer.closeLauncher')}
          onClick={onClose}
        >
          <svg viewBox="0 0 24 24" aria-hidden="true">
            <path d="m6 6 12 12M18 6 6 18" />
          </svg>
        </button>
      </SkyPanel>
      <LaunchControls />
    </aside>
  );
}
