import '../../base/text/other-pages.ts';
import { type ReactElement, type SubmitEvent, useLayoutEffect, useRef, useState } from 'react';
import { currentLanguage, t } from '../../base/text/language.ts';
import { goToConsole } from '../../ui/new-events.ts';
import { useLanguage } from '../../ui/use-language.ts';
import { useNeedsKey } from '../../ui/use-needs-key.ts';

/** Creates an event and goes to its console. Gives the server's error, if it has one. */
async function createEvent({
  title,
  start,
  access,
  passphrase,
  key,
}: Record<string, string>): Promise<string> {
  const response = await fetch('/api/events', {
    method: 'POST',
    headers: {
      'Content-Type': 'application/json',
      'Accept-Language': currentLanguage(),
      ...(key && { Authorization: `Bearer ${encodeURIComponent(key)}` }),
    },
    body: JSON.stringify({
      title,
      startsAt: start ? new Date(start).toISOString() : undefined,
      passphrase,
      tickets: access === 'tickets',
      holdsLaunches: true,
    }),
  });
  const answer = await response.json();
  if (!response.ok) return answer.message ?? answer.error;

  goToConsole(answer);
  return '';
}

export function CreateEventForm(): ReactElement {
  useLanguage();
  const [needsPassphrase, setNeedsPassphrase] = useState(false);
  const needsKey = useNeedsKey();
  const [isSending, setSending] = useState(false);
  const [error, setError] = useState('');
  const access = useRef<HTMLSelectElement>(null);

  // Also at the start, since the host may have chosen before the scripts arrived.
  const readAccess = () => setNeedsPassphrase(access.current!.value === 'passphrase');
  useLayoutEffect(readAccess, []);

  async function submit(event: SubmitEvent<HTMLFormElement>): Promise<void> {
    event.preventDefault();
    const fields = Object.fromEntries(new FormData(event.currentTarget)) as Record<string, string>;
    setSending(true);
    setError(await createEvent(fields).catch(() => t('connection.unreachable')));
    setSending(false);
  }

  return (
    <form id="create" className="create" onSubmit={submit}>
      <label>
        <span>{t('home.eventTitle')}</span>
        <input name="title" required maxLength={100} autoComplete="off" />
      </label>
      <label>
        <span>{t('home.start')}</span>
        <input name="start" type="datetime-local" />
      </label>
      <label>
        <span>{t('home.access')}</span>
        <select ref={access} id="access" name="access" autoComplete="off" onChange={readAccess}>
          <option value="open">{t('home.open')}</option>
          <option value="passphrase">{t('home.withPassphrase')}</option>
          <option value="tickets">{t('home.withTicket')}</option>
        </select>
      </label>
      <label hidden={!needsPassphrase}>
        <span>{t('home.passphrase')}</span>
        <input
          id="passphrase"
          name="passphrase"
          required
          disabled={!needsPassphrase}
          maxLength={200}
          autoComplete="off"
        />
      </label>
      <label hidden={!needsKey}>
        <span>{t('home.key')}</span>
        <input id="key" name="key" type="password" required disabled={!needsKey} />
      </label>
      <button className="button primary" disabled={isSending}>
        {t('home.createButton')}
      </button>
      <p id="create-error" role="alert">
        {error}
      </p>
    </form>
  );
}
