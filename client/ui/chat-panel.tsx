import { type ReactElement, type SubmitEvent, memo, useLayoutEffect, useRef, useState } from 'react';
import { useStore } from 'zustand';
import { LONGEST_CHAT } from '../../shared/protocol/messages.ts';
import { type TextKey, t } from '../base/text/language.ts';
import { isSilenced, profile, setListed } from '../guest/profile.ts';
import type { EventConnection } from '../network/connection.ts';
import { Popup } from './popup.tsx';
import { useLanguage } from './use-language.ts';
import { useRoomState } from './use-room-state.ts';

interface Author {
  readonly guest: string;
  readonly name: string;
}

interface Message extends Author {
  readonly key: string;
  readonly text: string;
}

/** Under the form: why a message did not show, or the author whose name was pressed. */
type Footer = { readonly text: TextKey } | { readonly author: Author } | undefined;

function messagesOf({ state }: EventConnection): Message[] {
  return [...state.chat.entries()]
    .map(([key, { guest, name, text }]) => ({ key, guest, name, text }))
    .filter(({ guest }) => guest !== undefined && !isSilenced(profile.getState(), guest));
}

/** The event's chat. It is hidden while the host has chat off. */
export const ChatPanel = memo(function ChatPanel({ connection }: { connection: EventConnection }) {
  useLanguage();
  const { muted } = useStore(profile);
  const isOff = useRoomState(connection, () => connection.info.chat === 'off');
  const messages = useRoomState(connection, () => messagesOf(connection));
  const [isUnread, setUnread] = useState(false);
  const [footer, setFooter] = useState<Footer>();
  const log = useRef<HTMLDivElement>(null);
  const input = useRef<HTMLInputElement>(null);
  const shownKeys = useRef(new Set<string>());

  const scrollToEnd = () => (log.current!.scrollTop = log.current!.scrollHeight);

  useLayoutEffect(() => {
    const hasNew = messages.some(({ key }) => !shownKeys.current.has(key));
    shownKeys.current = new Set(messages.map(({ key }) => key));
    if (!hasNew) return;
    scrollToEnd();
    setUnread(!log.current!.closest('details')!.open);
  }, [messages]);

  function onToggle(): void {
    setUnread(false);
    scrollToEnd();
  }

  async function send(event: SubmitEvent): Promise<void> {
    event.preventDefault();
    const field = input.current!;
    const answer = await connection.say(field.value, profile.getState().name);
    setFooter(
      answer === 'sent' ? undefined : { text: answer ? `chat.${answer}` : 'connection.reconnecting' },
    );
    if (answer === 'sent' || answer === 'held') field.value = '';
  }

  return (
    <Popup
      className={isUnread ? 'chat unread' : 'chat'}
      icon="chat"
      label={t('chat.title')}
      hidden={isOff}
      onToggle={onToggle}
    >
      <div ref={log} role="log" tabIndex={0} aria-label={t('chat.title')}>
        {messages.map((message) => (
          <MessageRow key={message.key} message={message} onAuthor={(author) => setFooter({ author })} />
        ))}
      </div>
      <form onSubmit={send}>
        <input
          ref={input}
          maxLength={LONGEST_CHAT}
          required
          autoComplete="off"
          enterKeyHint="send"
          aria-label={t('chat.message')}
        />
        <button className="button">{t('chat.send')}</button>
      </form>
      <p aria-live="polite">
        {footer &&
          ('text' in footer ? (
            t(footer.text)
          ) : (
            <MuteButton author={footer.author} isMuted={muted.includes(footer.author.guest)} />
          ))}
      </p>
    </Popup>
  );
});

function MessageRow({
  message,
  onAuthor,
}: {
  message: Message;
  onAuthor(author: Author): void;
}): ReactElement {
  const name = message.name || t('chat.guest');
  return (
    <p>
      <button dir="auto" onClick={() => onAuthor({ guest: message.guest, name })}>
        {name}
      </button>{' '}
      <bdi>{message.text}</bdi>
    </p>
  );
}

function MuteButton({ author, isMuted }: { author: Author; isMuted: boolean }): ReactElement {
  return (
    <button className="link" onClick={() => setListed('muted', author.guest, !isMuted)}>
      {t(isMuted ? 'chat.unmute' : 'chat.mute', { name: author.name })}
    </button>
  );
}
