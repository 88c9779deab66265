import { type ReactElement, useLayoutEffect, useRef } from 'react';
import { useStore } from 'zustand';
import { t } from '../../base/text/language.ts';
import { QueueStatus } from '../../ui/launcher/trigger-controls.tsx';
import { type ViewerRequest, requestToFollow, trigger } from '../../ui/launcher/trigger.ts';

/** The viewer, over the launcher. The launcher stays connected beneath, and keeps the guest's place in the queue. */
export function ViewerWindow({ path, request }: { path: string; request?: ViewerRequest }): ReactElement {
  const launched = useStore(trigger, (state) => state.launched);
  const dialog = useRef<HTMLDialogElement>(null);
  const frame = useRef<HTMLIFrameElement>(null);
  const back = useRef<HTMLButtonElement>(null);

  // Replacing the frame's address leaves the browser's Back button alone.
  const load = (address: string) => frame.current!.contentWindow?.location.replace(address);

  function show({ flight }: ViewerRequest): void {
    if (!dialog.current!.open) {
      dialog.current!.showModal();
      back.current!.focus();
    }
    load(`${path}#${flight === undefined ? '' : `follow=${flight}`}`);
  }

  useLayoutEffect(() => request && show(request), [request]);
  useLayoutEffect(() => {
    if (launched && dialog.current!.open) show(requestToFollow(launched));
  }, [launched]);

  return (
    <dialog
      ref={dialog}
      id="viewer-window"
      aria-label={t('launcher.viewer')}
      onClose={() => load('about:blank')}
    >
      <iframe
        ref={frame}
        id="viewer-frame"
        allow="xr-spatial-tracking; autoplay; fullscreen; microphone"
        title={t('launcher.viewer')}
      />
      <form method="dialog">
        <QueueStatus />
        <button ref={back} className="button primary">
          {t('launcher.backToLauncher')}
        </button>
      </form>
    </dialog>
  );
}
