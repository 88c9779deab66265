import type { ReactElement } from 'react';
import { useStore } from 'zustand';
import type { EventLinks } from '../../../../shared/site/event-links.ts';
import { t } from '../../../base/text/language.ts';
import type { Quality, ViewerStore } from '../../../guest/viewer-store.ts';
import { TIER_NAMES } from '../../../smoke/tiers.ts';
import { Toggle } from '../../../ui/toggle.tsx';

/** Says how the smoke is made, and offers the choice of quality. */
export function SmokePanel({ store, links }: { store: ViewerStore; links: EventLinks }): ReactElement {
  const { mode, pathReason, quality, tier, overlay } = useStore(store);

  return (
    <section className="smoke-panel">
      <h2>{t(`smoke.${mode}`)}</h2>
      <p>
        {t(`smoke.${pathReason ?? 'solved'}`)}{' '}
        {pathReason === 'insecure' && links.secureWatchUrl && (
          <a href={links.secureWatchUrl}>{t('vr.openSecure')}</a>
        )}
      </p>
      <label>
        {t('smoke.quality')}
        <select
          value={quality}
          onChange={({ target }) => store.setState({ quality: target.value as Quality })}
        >
          <option value="auto">
            {t('smoke.auto')}
            {quality === 'auto' && ` (${t(`smoke.${tier}`)})`}
          </option>
          {TIER_NAMES.map((name) => (
            <option key={name} value={name}>
              {t(`smoke.${name}`)}
            </option>
          ))}
        </select>
      </label>
      <Toggle
        label={t('smoke.overlay')}
        checked={overlay}
        onChange={(on) => store.setState({ overlay: on })}
      />
    </section>
  );
}
