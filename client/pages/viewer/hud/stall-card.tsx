import type { ReactElement } from 'react';
import { useStore } from 'zustand';
import { STALL_NAMES } from '../../../../shared/site/stalls.ts';
import { t } from '../../../base/text/language.ts';
import type { ViewerStore } from '../../../guest/viewer-store.ts';
import type { Exhibit } from '../../../stalls/common/exhibit.ts';
import type { Stalls } from '../../../stalls/stalls.ts';
import { useLanguage } from '../../../ui/use-language.ts';
import { useRefresh } from '../../../ui/use-refresh.ts';

/** Milliseconds between looks at the dials, which a drag can move too. */
const INTERVAL = 300;

/** What a guest at a stall is seeing, and its controls. */
export function StallCard({ stalls, store }: { stalls: Stalls; store: ViewerStore }): ReactElement | null {
  const { name, exhibit, state } = useStore(stalls.visit);
  const language = useLanguage();
  if (!name) return null;

  return (
    <section className="stall-card" aria-label={t('stalls.title')} data-state={state}>
      <div className="views" role="group" aria-label={t('stalls.title')}>
        {STALL_NAMES.map((other) => (
          <button
            key={other}
            type="button"
            aria-pressed={other === name}
            onClick={() => store.setState({ view: other })}
          >
            {t(`stalls.${other}`)}
          </button>
        ))}
      </div>
      <div className="scrolled">
        {exhibit && <h2>{exhibit.title[language]}</h2>}
        <p aria-live="polite" className="hint">
          {state === 'running' ? exhibit?.hint[language] : t(`stalls.${state}`)}
        </p>
        {exhibit && state !== 'failed' && <Controls key={name} exhibit={exhibit} />}
        <p>{exhibit?.card[language]}</p>
      </div>
    </section>
  );
}

function Controls({ exhibit }: { exhibit: Exhibit }): ReactElement {
  const language = useLanguage();
  const refresh = useRefresh(INTERVAL);

  return (
    <>
      <div className="stall-actions">
        {exhibit.actions.map(({ label, act }) => (
          <button key={label.en} className="button" type="button" onClick={act}>
            {label[language]}
          </button>
        ))}
      </div>
      {exhibit.dials.map((dial) => (
        <label key={dial.label.en}>
          {dial.label[language]}
          <b aria-hidden="true">{dial.value + dial.unit}</b>
          <input
            type="range"
            min={dial.min}
            max={dial.max}
            step={dial.step}
            value={dial.value}
            aria-valuetext={dial.value + dial.unit}
            onChange={({ target }) => {
              dial.value = target.valueAsNumber;
              refresh();
            }}
          />
        </label>
      ))}
    </>
  );
}
