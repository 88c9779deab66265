import type { KeyboardEvent, ReactElement } from 'react';
import { useStore } from 'zustand';
import type { EventLinks } from '../../../../shared/site/event-links.ts';
import { t } from '../../../base/text/language.ts';
import { type ViewerStore, prefer } from '../../../guest/viewer-store.ts';
import { Icon } from '../../../ui/icon.tsx';
import { LanguageButton } from '../../../ui/language-button.tsx';
import { Toggle } from '../../../ui/toggle.tsx';
import { SmokePanel } from './smoke-panel.tsx';

function closeOnEscape({ key, currentTarget }: KeyboardEvent<HTMLDetailsElement>): void {
  if (key !== 'Escape') return;
  currentTarget.open = false;
  currentTarget.querySelector('summary')?.focus();
}

function toggleFullScreen(): void {
  void (document.fullscreenElement
    ? document.exitFullscreen()
    : document.documentElement.requestFullscreen());
}

export function Settings({ store, links }: { store: ViewerStore; links?: EventLinks }): ReactElement {
  const { volume, megaphoneVolume, lessMotion, fewerFlashes, describes, view } = useStore(store);

  return (
    <details className="settings" onKeyDown={closeOnEscape}>
      <summary className="round" aria-label={t('viewer.settings')} title={t('viewer.settings')}>
        <Icon name="settings" />
      </summary>
      <div className="sheet">
        <label>
          {t('viewer.volume')}
          <input
            type="range"
            step={5}
            value={Math.round(100 * volume)}
            onChange={({ target }) => prefer(store, { volume: target.valueAsNumber / 100, muted: false })}
          />
        </label>
        {links && (
          <label>
            {t('megaphone.volume')}
            <input
              type="range"
              step={5}
              value={Math.round(100 * megaphoneVolume)}
              onChange={({ target }) =>
                prefer(store, { megaphoneVolume: target.valueAsNumber / 100, muted: false })
              }
            />
          </label>
        )}
        <Toggle
          label={t('viewer.lessMotion')}
          checked={lessMotion}
          onChange={(on) => prefer(store, { lessMotion: on })}
        />
        <Toggle
          label={t('viewer.fewerFlashes')}
          checked={fewerFlashes}
          onChange={(on) => prefer(store, { fewerFlashes: on })}
        />
        {links && (
          <>
            <Toggle
              label={t('viewer.describe')}
              checked={describes}
              onChange={(on) => prefer(store, { describes: on })}
            />
            <Toggle
              label={t('viewer.stage')}
              checked={view === 'stage'}
              onChange={(on) => store.setState({ view: on ? 'stage' : 'bank' })}
            />
          </>
        )}
        <div className="row">
          <LanguageButton />
          <button
            className="link"
            type="button"
            hidden={!document.fullscreenEnabled}
            onClick={toggleFullScreen}
          >
            {t('viewer.fullScreen')}
          </button>
        </div>
        {links && <SmokePanel store={store} links={links} />}
        <a className="link" href="/check" target="_blank" rel="noreferrer">
          {t('start.check')}
        </a>
      </div>
    </details>
  );
}
