import { type ReactElement, useLayoutEffect, useRef, useState } from 'react';
import type { EventLinks } from '../../shared/site/event-links.ts';
import { copyFrom } from '../base/browser/clipboard.ts';
import { type TextKey, t } from '../base/text/language.ts';
import { newParty, profile } from '../guest/profile.ts';

/** It asks the server, since this page's own address may be one that only this machine reaches. */
async function fetchPartyLink(code: string): Promise<string> {
  const links: Partial<EventLinks> = await fetch(`/api/events/${encodeURIComponent(code)}`)
    .then((response) => response.json())
    .catch(() => ({}));
  const address =
    (isSecureContext && links.secureWatchUrl) || links.watchUrl || `${location.origin}/e/${code}`;
  return `${address}#party=${profile.getState().party}`;
}

/** Shows and copies the link to this guest's party, or leaves the party. */
export function PartySection({ code }: { code: string }): ReactElement {
  // A new object at each press, so that the same link is copied again.
  const [invitation, setInvitation] = useState<{ link: string }>();
  const [answer, setAnswer] = useState<TextKey>();
  const field = useRef<HTMLInputElement>(null);

  // A field can be copied from only once it shows.
  useLayoutEffect(() => {
    if (!invitation) return;
    void copyFrom(field.current!).then((isCopied) =>
      setAnswer(isCopied ? 'together.copied' : 'together.copy'),
    );
  }, [invitation]);

  function leave(): void {
    profile.setState({ party: newParty() });
    setInvitation(undefined);
    setAnswer('together.left');
  }

  return (
    <section>
      <div className="pair">
        <button className="button" onClick={async () => setInvitation({ link: await fetchPartyLink(code) })}>
          {t('together.invite')}
        </button>
        <button className="link" onClick={leave}>
          {t('together.leave')}
        </button>
      </div>
      <label className="field" hidden={!invitation}>
        <span>{t('together.link')}</span>
        <input
          ref={field}
          readOnly
          value={invitation?.link ?? ''}
          onFocus={({ currentTarget }) => currentTarget.select()}
        />
      </label>
      <p aria-live="polite">{answer && t(answer)}</p>
    </section>
  );
}
