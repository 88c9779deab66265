import { type MouseEvent, type ReactElement, useState } from 'react';
import { useStore } from 'zustand';
import { t } from '../../base/text/language.ts';
import type { EventConnection } from '../../network/connection.ts';
import { Ballot } from '../../ui/ballot.tsx';
import { Banner } from '../../ui/banner.tsx';
import { LanguageButton } from '../../ui/language-button.tsx';
import { Logo } from '../../ui/logo.tsx';
import { NameNotice } from '../../ui/name-notice.tsx';
import { PassPrompt } from '../../ui/pass-prompt.tsx';
import { Results } from '../../ui/results.tsx';
import { useLanguage } from '../../ui/use-language.ts';
import { useRoomState } from '../../ui/use-room-state.ts';
import { Welcome } from '../../ui/welcome.tsx';
import { Designer } from '../../ui/launcher/designer.tsx';
import { EntryForm, EntryStrip } from '../../ui/launcher/entry-controls.tsx';
import { entryDraft } from '../../ui/launcher/entry-draft.ts';
import { FavouriteList } from '../../ui/launcher/favourite-controls.tsx';
import { HostSpeaking } from './host-speaking.tsx';
import { type JoinedEvent, changeChoice, launcher } from '../../ui/launcher/launcher-store.ts';
import { SkyPanel } from '../../ui/launcher/sky-panel.tsx';
import { FireButton } from '../../ui/launcher/trigger-controls.tsx';
import type { ViewerRequest } from '../../ui/launcher/trigger.ts';
import { ViewerWindow } from './viewer-window.tsx';
import { Workshop, asDragon } from '../../ui/launcher/workshop.tsx';

const TABS = ['design', 'workshop', 'favourites'] as const;

/** The whole page. When it is prerendered it has no `viewerPath`, and links to the viewer by a relative address. */
export function Launcher({ viewerPath = './' }: { viewerPath?: string }): ReactElement {
  useLanguage();
  const event = useStore(launcher, (state) => state.event);
  const isEntering = useStore(entryDraft, (draft) => draft.isOpen);
  const [viewerRequest, openViewer] = useState<ViewerRequest>();

  function watch(click: MouseEvent): void {
    if (click.ctrlKey || click.metaKey) return;
    click.preventDefault();
    openViewer({});
  }

  return (
    <>
      <main>
        <header>
          {event && <EventLogo connection={event.connection} />}
          <span className="seal" lang="ja">
            煙竜
          </span>
          <h1 id="title">{event ? <EventTitle connection={event.connection} /> : t('launcher.heading')}</h1>
          <LanguageButton />
          <a id="watch" className="link" href={viewerPath} onClick={watch}>
            {t('launcher.watch')}
          </a>
        </header>
        <div id="news">{event && <News event={event} />}</div>
        <SkyPanel event={event} onWatch={openViewer} />
        <div className="controls">
          <Tabs />
          <Designer />
          <Workshop />
          <FavouriteList />
          {event && isEntering ? <EntryForm connection={event.connection} /> : <FireButton />}
        </div>
      </main>
      <ViewerWindow path={viewerPath} request={viewerRequest} />
      <PassPrompt />
    </>
  );
}

function News({ event: { connection, code } }: { event: JoinedEvent }): ReactElement {
  return (
    <>
      <Welcome connection={connection} isOpen={false} />
      <Banner connection={connection} code={code} />
      <Ballot connection={connection} />
      <Results connection={connection} stays />
      <EntryStrip connection={connection} />
      <NameNotice connection={connection} />
      <HostSpeaking connection={connection} />
    </>
  );
}

function EventTitle({ connection }: { connection: EventConnection }): string {
  return useRoomState(connection, () => connection.title);
}

function EventLogo({ connection }: { connection: EventConnection }): ReactElement {
  return <Logo address={useRoomState(connection, () => connection.info.logo) ?? undefined} />;
}

/** The style sheet shows the panel of the checked tab. */
function Tabs(): ReactElement {
  return (
    <div className="tabs" role="radiogroup" aria-label={t('launcher.panel')}>
      {TABS.map((tab) => (
        <label key={tab}>
          <input
            id={`${tab}-tab`}
            type="radio"
            name="tab"
            defaultChecked={tab === 'design'}
            onChange={() => tab === 'workshop' && changeChoice(asDragon)}
          />
          <span>{t(`launcher.${tab}`)}</span>
        </label>
      ))}
    </div>
  );
}
