import type { XRStore } from '@react-three/xr';
import { type ReactElement, useMemo } from 'react';
import { type StoreApi, useStore } from 'zustand';
import { useShallow } from 'zustand/react/shallow';
import type { EventLinks } from '../../../../shared/site/event-links.ts';
import { isStall } from '../../../../shared/site/stalls.ts';
import { isMonitor } from '../../../base/browser/monitor.ts';
import type { WakeLock } from '../../../base/browser/wake-lock.ts';
import { t } from '../../../base/text/language.ts';
import type { Branding } from '../../../guest/branding.ts';
import type { LocalAvatar } from '../../../guest/local-avatar.ts';
import { type ViewerStore, prefer } from '../../../guest/viewer-store.ts';
import type { Feed } from '../../../network/feed/feed.ts';
import { FireworkReplay } from '../../../network/feed/firework-replay.ts';
import { VIEWPOINT_NAMES } from '../../../render/scene/viewpoints.ts';
import type { Stalls } from '../../../stalls/stalls.ts';
import { Ballot } from '../../../ui/ballot.tsx';
import { Banner } from '../../../ui/banner.tsx';
import { ChatPanel } from '../../../ui/chat-panel.tsx';
import { FriendsPanel } from '../../../ui/friends-panel.tsx';
import { Icon, IconButton } from '../../../ui/icon.tsx';
import { SalvoSlot } from '../../../ui/launcher/salvo-slot.tsx';
import { KeepButtons } from '../../../ui/keep/keep-buttons.tsx';
import { KeepOffer } from '../../../ui/launcher/keep-offer.tsx';
import { Logo } from '../../../ui/logo.tsx';
import { NameNotice } from '../../../ui/name-notice.tsx';
import { Results } from '../../../ui/results.tsx';
import { useLanguage } from '../../../ui/use-language.ts';
import { Welcome } from '../../../ui/welcome.tsx';
import { FireworkBar } from './firework-bar.tsx';
import { HostSpeaking } from './host-speaking.tsx';
import { Invitation, LauncherQrCode } from './invitation.tsx';
import { LaunchButton, OwnFirework } from './launch-button.tsx';
import { MessageLines } from './message-lines.tsx';
import { Overlay } from './overlay.tsx';
import { PhotoButton } from './photo-button.tsx';
import { Reactions } from './reactions.tsx';
import { ReplayBar } from './replay-bar.tsx';
import { RideControls } from './ride-controls.tsx';
import { Settings } from './settings.tsx';
import { StallCard } from './stall-card.tsx';
import { Interruption, SleepWarning } from './trouble.tsx';
import { VrButton } from './vr-button.tsx';

interface HudProps {
  readonly store: ViewerStore;
  readonly feed: Feed;
  readonly branding: StoreApi<Branding>;
  readonly stalls: Stalls;
  readonly localAvatar?: LocalAvatar;
  readonly links?: EventLinks;
  readonly xr: XRStore;
  readonly wakeLock: WakeLock;
  onZoom(factor: number): void;
  onFanStroke(): void;
  onPhoto(): Promise<boolean>;
}

const ZOOM_STEP = 0.75;

/** CSS pixels. On a narrower screen the open programme would hide the sky. */
const WIDE_SCREEN = 800;

/** The flat controls around the sky. A projector has no controls, and keeps its words at the edges. */
export function Hud({
  store,
  feed: { connection: live, playback, sky },
  branding,
  stalls,
  localAvatar,
  links,
  xr,
  wakeLock,
  onZoom,
  onFanStroke,
  onPhoto,
}: HudProps): ReactElement {
  useLanguage();
  const { view, isRiding, connection, muted, hasSound, caption } = useStore(
    store,
    useShallow((state) => ({
      view: state.view,
      isRiding: state.ridden !== undefined,
      connection: state.connection,
      muted: state.muted,
      hasSound: state.hasSound,
      caption: state.describes ? state.commentary : '',
    })),
  );
  const { title, logo } = useStore(branding);
  const isFramed = window.parent !== window;
  // Inside the launcher, that page does the firing.
  const code = isFramed ? undefined : links?.code;
  const event = useMemo(
    () => live && code !== undefined && { code, connection: live, sky },
    [code, live, sky],
  );
  const isPreview = location.pathname === '/preview';
  const isStage = view === 'stage';
  // Muting a view in the console must not silence a projector that this browser opens later.
  const isInConsole = isMonitor() || isPreview;

  return (
    <div className={isStage ? 'hud stage' : 'hud'} data-monitor={isMonitor() || undefined}>
      <header hidden={isFramed}>
        <a className="seal" href="/" lang="ja" aria-label={t('viewer.home')}>
          煙竜
        </a>
        <Logo address={logo} />
        <h1>{title ?? t('stalls.title')}</h1>
      </header>

      <div className="corner">
        {!hasSound && !muted && links && !isMonitor() && (
          <p className="pane hint">{t('viewer.touchForSound')}</p>
        )}
        <IconButton
          icon={muted ? 'muted' : 'sound'}
          label={t('viewer.mute')}
          pressed={muted}
          onClick={() => (isInConsole ? store.setState({ muted: !muted }) : prefer(store, { muted: !muted }))}
        />
        {!isInConsole && <Settings store={store} links={links} />}
      </div>
      <Overlay store={store} />
      {isStage && !isMonitor() && <SleepWarning wakeLock={wakeLock} />}
      <StallCard stalls={stalls} store={store} />
      {live && !isStall(view) && (
        <div className="boards">
          <Welcome connection={live} isOpen={isStage || innerWidth > WIDE_SCREEN} />
          <Results connection={live} stays={!isStage} />
        </div>
      )}

      {!isStage && links && (
        <div className="tools">
          {live && <FriendsPanel connection={live} code={links.code} neighbours={localAvatar} />}
          {live && <ChatPanel connection={live} />}
          <IconButton icon="zoomIn" label={t('viewer.zoomIn')} onClick={() => onZoom(ZOOM_STEP)} />
          <IconButton icon="zoomOut" label={t('viewer.zoomOut')} onClick={() => onZoom(1 / ZOOM_STEP)} />
          <PhotoButton onPhoto={onPhoto} />
          {event ? (
            <KeepOffer event={event} />
          ) : (
            !(playback instanceof FireworkReplay) && <KeepButtons code={links.code} />
          )}
        </div>
      )}

      <div className="notices">
        <Interruption store={store} />
        {isStage && <MessageLines store={store} />}
        <div>{live && links && <Banner connection={live} code={links.code} />}</div>
        {live && !isStage && <Ballot connection={live} />}
        {live && !isStage && <SalvoSlot connection={live} isOverSky />}
        {live && !isStage && <NameNotice connection={live} />}
        <HostSpeaking store={store} />
        <p className="notice pane" role="status">
          {connection === 'connected' ? caption : t(`connection.${connection}`)}
        </p>
        {!isStage && !isPreview && (
          <div className="offers">
            {event && <OwnFirework event={event} store={store} />}
            <RideControls store={store} onStroke={onFanStroke} />
          </div>
        )}
        {isStage && playback && links && <ReplayBar playback={playback} code={links.code} />}
      </div>

      {isStage ? (
        live && links && <Invitation links={links} connection={live} />
      ) : (
        <footer>
          <div
            className="views pane"
            hidden={!links && !isPreview}
            role="group"
            aria-label={t('viewer.view')}
          >
            {[...VIEWPOINT_NAMES, 'follow' as const].map((name) => (
              <button
                key={name}
                type="button"
                aria-pressed={view === name && !isRiding}
                onClick={() => store.setState({ view: name, ridden: undefined })}
              >
                <Icon name={name} />
                {t(`viewer.${name}`)}
              </button>
            ))}
            {links && (
              <button
                type="button"
                aria-pressed={isStall(view)}
                onClick={() => store.setState({ view: 'steam' })}
              >
                <Icon name="stall" />
                {t('stalls.title')}
              </button>
            )}
          </div>
          {links && playback instanceof FireworkReplay ? (
            <FireworkBar replay={playback} code={links.code} />
          ) : (
            playback && links && <ReplayBar playback={playback} code={links.code} />
          )}
          {localAvatar && !isStall(view) && <Reactions localAvatar={localAvatar} />}
          <div className="actions">
            {!isPreview && <VrButton xr={xr} links={links} />}
            {event && <LaunchButton event={event} store={store} />}
            {event && <LauncherQrCode links={links!} />}
          </div>
        </footer>
      )}
    </div>
  );
}
