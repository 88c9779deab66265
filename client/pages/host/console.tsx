import { type ReactElement, useEffect, useState } from 'react';
import { flushSync } from 'react-dom';
import { useStore } from 'zustand';
import { currentLanguage, t } from '../../base/text/language.ts';
import { LanguageButton } from '../../ui/language-button.tsx';
import { useLanguage } from '../../ui/use-language.ts';
import type { ConsoleSession } from './common/console-session.ts';
import { Button, type Hosting } from './common/controls.tsx';
import { th } from './common/text.ts';
import { toJudgeIn } from './common/waiting.ts';
import { ContestTab } from './contest-tab.tsx';
import type { Editors } from './editor/editor-session.ts';
import { EditorTab } from './editor/editor-tab.tsx';
import { SaveStatus } from './editor/save-status.tsx';
import { EventTab } from './event-tab.tsx';
import { GuestsTab } from './guests-tab.tsx';
import { LiveTab } from './live-tab.tsx';
import { MegaphoneBanner } from './megaphone/megaphone-banner.tsx';
import { ProgrammeTab } from './programme-tab.tsx';

/** In the order in which a host needs them. */
const TABS = ['show', 'programme', 'event', 'live', 'guests', 'contest'] as const;
type Tab = (typeof TABS)[number];

export function Console({ session, editors }: { session: ConsoleSession; editors: Editors }): ReactElement {
  const { view: lastView, reach, complaint } = useStore(session.store);
  const [tab, setTab] = useState<Tab>();
  useLanguage();
  const title = lastView?.settings.title ?? 'Enryu';
  const view = reach === 'refused' || reach === 'gone' ? undefined : lastView;
  const storageTrouble =
    (currentLanguage() === 'ja' && view?.storageTroubleInJapanese) || view?.storageTrouble;
  const trouble = reach === 'offline' ? th('offline') : view && (complaint ?? storageTrouble);
  useEffect(() => void (document.title = title), [title]);
  if (view && !tab) setTab(view.numbers.some(({ show }) => show.cues > 0) ? 'live' : 'show');

  return (
    <>
      <MegaphoneBanner session={session} />
      <header>
        <a className="seal" href="/" lang="ja" aria-label={t('viewer.home')}>
          煙竜
        </a>
        <h1 title={title}>{title}</h1>
        {view && (
          <>
            <Navigation view={view} tab={tab} onTab={setTab} />
            <SaveStatus view={view} editors={editors} />
            <a
              className="link"
              href={`/e/${encodeURIComponent(view.links.code)}`}
              target="_blank"
              rel="noreferrer"
            >
              {th('event.watch')}
            </a>
          </>
        )}
        <LanguageButton />
      </header>
      <main>
        <div role="alert" className="troubles">
          {trouble && (
            <p className="trouble">
              {trouble}
              {trouble === complaint && (
                <Button onClick={() => session.store.setState({ complaint: undefined })}>
                  {th('dismiss')}
                </Button>
              )}
            </p>
          )}
        </div>
        {view ? (
          <Panels session={session} view={view} editors={editors} tab={tab} onTab={setTab} />
        ) : (
          <p className="card">
            {reach === 'refused' ? th('noSecret') : reach === 'gone' ? t('viewer.gone') : th('opening')}
          </p>
        )}
      </main>
    </>
  );
}

interface Tabbed {
  readonly tab: Tab | undefined;
  onTab(tab: Tab): void;
}

function Navigation({ view, tab, onTab }: Pick<Hosting, 'view'> & Tabbed): ReactElement {
  const toJudge = toJudgeIn(view);
  const toAccept =
    view.contest?.entries.filter(({ status }) => status === 'waiting' || status === 'caught').length ?? 0;
  return (
    <nav aria-label={th('tabs.label')}>
      {TABS.map((name) => (
        <button key={name} type="button" aria-current={tab === name} onClick={() => onTab(name)}>
          <span className={name === 'event' ? 'long' : undefined}>{th(`tabs.${name}`)}</span>
          {name === 'event' && (
            <span className="short" aria-hidden="true">
              {th('tabs.eventShort')}
            </span>
          )}
          {name === 'live' && view.info.rehearsal && (
            <small className="rehearsal">{t('event.rehearsal')}</small>
          )}
          {name === 'guests' && <small className={toJudge > 0 ? 'held' : undefined}>{view.guestCount}</small>}
          {name === 'contest' && toAccept > 0 && <small className="held">{toAccept}</small>}
        </button>
      ))}
    </nav>
  );
}

/** Tabs stay mounted, so that what is shown only once, such as tickets, outlasts a look at another. */
function Panels({
  session,
  view,
  editors,
  tab,
  onTab,
}: Hosting & Tabbed & { editors: Editors }): ReactElement {
  function showWaiting(): void {
    flushSync(() => onTab('guests'));
    document.querySelector('li.held')?.closest('section')?.scrollIntoView({ block: 'nearest' });
  }

  function edit(number: string): void {
    editors.open(number);
    onTab('show');
  }

  return (
    <>
      {tab === 'show' && <EditorTab session={session} view={view} editors={editors} />}
      {tab === 'programme' && <ProgrammeTab session={session} view={view} onEdit={edit} />}
      {tab === 'contest' && <ContestTab session={session} view={view} />}
      <div hidden={tab !== 'event'}>
        <EventTab session={session} view={view} />
      </div>
      <div hidden={tab !== 'live'}>
        <LiveTab session={session} view={view} isInView={tab === 'live'} onGuests={showWaiting} />
      </div>
      <div hidden={tab !== 'guests'}>
        <GuestsTab session={session} view={view} />
      </div>
    </>
  );
}
