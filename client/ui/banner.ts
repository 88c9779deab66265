import { create, setText } from '../base/browser/elements.ts';
import { t } from '../base/text/language.ts';
import { newsOf } from '../guest/news.ts';
import type { EventConnection } from '../network/connection.ts';

const INTERVAL = 250;

/** The host's announcements, the countdown to the start, and at the end the way to the replay. Gives its clean-up. */
export function mountBanner(parent: HTMLElement, connection: EventConnection, code: string): () => void {
  const text = create('span', { ariaLive: 'polite' });
  const countdown = create('b', { role: 'timer' });
  const replay = create('a', { href: `/e/${encodeURIComponent(code)}/replay`, target: '_top' });
  const banner = create('p', { className: 'banner' }, text, countdown, replay);
  parent.append(banner);

  function show(): void {
    const news = newsOf(connection.info, connection.now());
    setText(text, news.text);
    setText(countdown, news.countdown);
    setText(replay, t('event.replay'));
    countdown.hidden = news.countdown === '';
    replay.hidden = !connection.info.isFinished;
    banner.classList.toggle('visually-hidden', news.text === '');
  }
  show();
  const timer = setInterval(show, INTERVAL);
  return () => {
    clearInterval(timer);
    banner.remove();
  };
}
