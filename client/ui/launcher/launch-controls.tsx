import type { ReactElement } from 'react';
import { useStore } from 'zustand';
import { t } from '../../base/text/language.ts';
import { Designer } from './designer.tsx';
import { EntryForm } from './entry-controls.tsx';
import { entryDraft } from './entry-draft.ts';
import { FavouriteList } from './favourite-controls.tsx';
import { changeChoice, launcher } from './launcher-store.ts';
import { FireButton } from './trigger-controls.tsx';
import { Workshop, asDragon } from './workshop.tsx';

const TABS = ['design', 'workshop', 'favourites'] as const;

/** The three panels and the trigger, on the launcher's own page and in the viewer's drawer. */
export function LaunchControls(): ReactElement {
  const event = useStore(launcher, (state) => state.event);
  const isEntering = useStore(entryDraft, (draft) => draft.isOpen);
  return (
    <div className="controls">
      <Tabs />
      <Designer />
      <Workshop />
      <FavouriteList />
      {event && isEntering ? <EntryForm connection={event.connection} /> : <FireButton />}
    </div>
  );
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
