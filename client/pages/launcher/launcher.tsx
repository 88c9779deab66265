import { type MouseEvent, type ReactElement, useState } from 'react';
import { useStore } from 'zustand';
import { t } from '../../base/text/language.ts';
import type { EventConnection } from '../../network/connection.ts';
import { Ballot } from '../../ui/ballot.tsx';
import { Banner } from '../../ui/banner.tsx';
import { ChatPanel } from '../../ui/chat-panel.tsx';
import { FriendsPanel } from '../../ui/friends-panel.tsx';
import { LanguageButton } from '../../ui/language-button.tsx';
import { Logo } from '../../ui/logo.tsx';
import { NameNotice } from '../../ui/name-notice.tsx';
import { PassPrompt } from '../../ui/pass-prompt.tsx';
import { Results } from '../../ui/results.tsx';
import { useLanguage } from '../../ui/use-language.ts';
import { useRoomState } from '../../ui/use-room-state.ts';
import { Welcome } from '../../ui/welcome.tsx';
import { EntryStrip } from '../../ui/launcher/entry-controls.tsx';
import { HostSpeaking } from './host-speaking.tsx';
import { type JoinedEvent, launcher } from '../../ui/launcher/launcher-store.ts';
import { LaunchControls } from '../../ui/launcher/launch-controls.tsx';
import { SkyPanel } from '../../ui/launcher/sky-panel.tsx';
import type { ViewerRequest } from '../../ui/launcher/trigger.ts';
import { ViewerWindow } from './viewer-window.tsx';

/** The whole page. When it is prerendered it has no `viewerPath`, and links to the viewer by a relative address. */
export function Launcher({ viewerPath = './' }: { viewerPath?: string }): ReactElement {
  useLanguage();
  const event = useStore(launcher, (state) => state.event);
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
        <SkyPanel event={event} onWatch={openViewer}>
          {event && <FriendsPanel connection={event.connection} code={event.code} />}
          {event && <ChatPanel connection={event.connection} />}
        </SkyPanel>
        <LaunchControls />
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
