import { type ReactElement, useEffect } from 'react';
import type { EventLinks } from '../../../shared/site/event-links.ts';
import { t } from '../../base/text/language.ts';
import { LanguageButton } from '../../ui/language-button.tsx';
import { PassPrompt } from '../../ui/pass-prompt.tsx';
import { useLanguage } from '../../ui/use-language.ts';
import { FilmError } from './plan/film-error.ts';
import type { Fault, Shape } from './plan/settings.ts';
import { errorText, faultText, words } from './text.ts';

/** `content` is a function, so that it follows a switch of language. */
export function FilmPage({ links, content }: { links?: EventLinks; content(): ReactElement }): ReactElement {
  useLanguage();
  const title = [words().title, links?.title, 'Enryu'].filter(Boolean).join(' · ');
  useEffect(() => void (document.title = title), [title]);

  return (
    <main>
      <header>
        <a className="seal" href="/" lang="ja" aria-label={t('viewer.home')}>
          煙竜
        </a>
        <div>
          <h1>{words().title}</h1>
          {links && <a href={`/e/${encodeURIComponent(links.code)}`}>{links.title}</a>}
        </div>
        <LanguageButton />
      </header>
      {content()}
      <PassPrompt />
    </main>
  );
}

export function Opening(): ReactElement {
  return <p role="status">{words().opening}</p>;
}

/** `secureUrl` is the event's viewer over HTTPS, if the server has that. */
export function Trouble({ error, secureUrl }: { error: unknown; secureUrl?: string }): ReactElement {
  const isInsecure = error instanceof FilmError && error.problem === 'insecure';
  return (
    <div className="trouble">
      <p role="alert">{errorText(error)}</p>
      {isInsecure && <p>{t(secureUrl ? 'vr.warning' : 'vr.askHost')}</p>}
      {isInsecure && secureUrl && (
        <a className="button primary" href={`${secureUrl}/film${location.search}${location.hash}`}>
          {t('vr.openSecure')}
        </a>
      )}
      {!(error instanceof FilmError) && (
        <button className="button" type="button" onClick={() => location.reload()}>
          {words().retry}
        </button>
      )}
    </div>
  );
}

export function AddressFaults({ faults, shape }: { faults: readonly Fault[]; shape: Shape }): ReactElement {
  const mended = new URL(location.href);
  for (const { name } of faults) mended.searchParams.delete(name);
  return (
    <div className="trouble">
      <div role="alert">
        {faults.map((fault) => (
          <p key={fault.name}>{faultText(fault, shape)}</p>
        ))}
      </div>
      <a className="button" href={mended.href}>
        {words().withoutFaults}
      </a>
    </div>
  );
}
