import { find } from '../../base/browser/elements.ts';

/**
 * Gives a function that opens the viewer over the launcher, following a flight if it is given one. The launcher
 * stays connected beneath, and goes on showing the guest's place in the queue.
 */
export function mountViewerWindow(address: string): (flight?: number) => void {
  const dialog = find('viewer-window', HTMLDialogElement);
  const frame = find('viewer-frame', HTMLIFrameElement);

  // Replacing the frame's address leaves the browser's Back button alone.
  const go = (to: string) => frame.contentWindow?.location.replace(to);
  dialog.addEventListener('close', () => go('about:blank'));

  return (flight) => {
    if (!dialog.open) dialog.showModal();
    go(`${address}#${flight === undefined ? '' : `follow=${flight}`}`);
  };
}
