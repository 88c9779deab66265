import { LONGEST_CHAT } from '../../shared/protocol/messages.ts';
import { create, setText } from '../base/browser/elements.ts';
import { onLanguage, t } from '../base/text/language.ts';
import { isSilenced, profile, shun } from '../guest/profile.ts';
import type { EventConnection } from '../network/connection.ts';
import { createPopup } from './popup.ts';

const BUBBLE = '<svg viewBox="0 0 24 24" aria-hidden="true"><path d="M4 4h16v12H11l-5 4v-4H4z"/></svg>';

const isShown = (guest?: string) => guest !== undefined && !isSilenced(profile.getState(), guest);

/** A button that opens into the event's chat. It is not there while the host has chat off. Gives its clean-up. */
export function mountChat(parent: HTMLElement, connection: EventConnection): () => void {
  const summary = create('summary', { innerHTML: BUBBLE });
  const log = create('div', { role: 'log', tabIndex: 0 });
  const input = create('input', {
    maxLength: LONGEST_CHAT,
    required: true,
    autocomplete: 'off',
    enterKeyHint: 'send',
  });
  const send = create('button', { className: 'button' });
  const answer = create('p', { ariaLive: 'polite' });
  const form = create('form', {}, input, send);
  const box = createPopup('chat', summary, create('div', {}, log, form, answer));
  const lines = new Map<string, HTMLElement>();
  parent.append(box);

  function label(): void {
    summary.ariaLabel = summary.title = log.ariaLabel = t('chat.title');
    input.ariaLabel = t('chat.message');
    send.textContent = t('chat.send');
  }

  function offerToMute(guest: string, name: string): void {
    const button = create('button', { className: 'link' }, t('chat.mute', { name }));
    button.addEventListener('click', () => {
      const isMuted = !profile.getState().muted.includes(guest);
      shun('muted', guest, isMuted);
      button.textContent = t(isMuted ? 'chat.unmute' : 'chat.mute', { name });
    });
    answer.replaceChildren(button);
  }

  function show(): void {
    const { chat } = connection.state;
    box.hidden = connection.info.chat === 'off';
    for (const [key, line] of lines) {
      if (!isShown(chat.get(key)?.guest) && lines.delete(key)) line.remove();
    }
    chat.forEach(({ name, text, guest }, key) => {
      if (!isShown(guest)) return;
      if (!lines.has(key)) {
        const author = create('button', {
          dir: 'auto',
          onclick: () => offerToMute(guest, author.textContent),
        });
        lines.set(key, log.appendChild(create('p', {}, author, ' ', create('bdi'))));
        log.scrollTop = log.scrollHeight;
        box.classList.toggle('unread', !box.open);
      }
      setText(lines.get(key)!.firstElementChild!, name || t('chat.guest'));
      setText(lines.get(key)!.lastElementChild!, text);
    });
  }

  box.addEventListener('toggle', () => {
    box.classList.remove('unread');
    log.scrollTop = log.scrollHeight;
  });
  form.addEventListener('submit', async (event) => {
    event.preventDefault();
    const said = await connection.say(input.value, profile.getState().name);
    answer.textContent = said === 'sent' ? '' : t(said ? `chat.${said}` : 'connection.reconnecting');
    if (said === 'sent' || said === 'held') input.value = '';
  });

  label();
  show();
  const stops = [connection.onState(show), profile.subscribe(show), onLanguage(label), () => box.remove()];
  return () => stops.forEach((stop) => stop());
}
