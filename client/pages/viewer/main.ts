import '../../base/text/other-pages.ts';
import { find } from '../../base/browser/elements.ts';
import { probeGraphics } from '../../base/browser/graphics.ts';
import { watchForSlowStart } from '../../base/browser/slow-start.ts';
import { fireworkText } from '../../base/text/fireworks.ts';
import { type TextKey, t } from '../../base/text/language.ts';
import { translatePage } from '../../base/text/page-text.ts';

// This file is small, so that the progress bar shows while the 3D engine is still on its way.

const progress = find('arrival-progress', HTMLProgressElement);
const message = find('arrival-message', HTMLElement);
const ways = find('arrival-ways', HTMLElement);

/** Between two steps the bar creeps toward the next, which it never reaches by itself. */
let ceiling = 0.5;
const creeping = setInterval(() => (progress.value += 0.04 * (ceiling - progress.value)), 100);

/** A live region is read out again at every write, changed or not. */
function showMessage(text: string): void {
  if (message.textContent !== text) message.textContent = text;
}

function reach(next: number, text: TextKey): void {
  progress.hidden = false;
  progress.value = ceiling;
  ceiling = next;
  showMessage(t(text));
}

function showTrouble(sentence: string): void {
  showMessage(sentence);
  progress.hidden = true;
  ways.hidden = false;
  watchForSlowStart(false);
}

/** In place of the usual ways, neither of which would help. */
function offerEvent(): void {
  const href = location.pathname.split('/', 3).join('/');
  const link = { className: 'button primary', href, textContent: fireworkText('toEvent') };
  ways.replaceChildren(Object.assign(document.createElement('a'), link));
}

translatePage();
find('arrival-retry', HTMLElement).addEventListener('click', () => location.reload());
try {
  const graphics = probeGraphics();
  if (!graphics) throw new Error(t('viewer.noWebgl'));
  const { openViewer } = await import('./open-viewer.tsx').catch((cause: unknown) => {
    throw new Error(t('viewer.notLoaded'), { cause });
  });
  reach(0.7, 'viewer.joining');
  await openViewer(find('viewer', HTMLElement), graphics, {
    onWaiting(status) {
      progress.hidden = status === 'locked';
      showMessage(t(`connection.${status}`));
    },
    onTrouble: showTrouble,
    onJoined() {
      watchForSlowStart(true);
      reach(1, 'viewer.lighting');
    },
  });
  find('arrival', HTMLElement).remove();
} catch (error) {
  showTrouble((error as Error).message);
  if ((error as Error).name === 'FireworkRefused') offerEvent();
} finally {
  clearInterval(creeping);
  watchForSlowStart(false);
}
