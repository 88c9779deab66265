import type { ReactElement } from 'react';
import { useStore } from 'zustand';
import { describeShell, nameOfShell } from '../../base/text/describe.ts';
import { t } from '../../base/text/language.ts';
import { isSameChoice } from '../../guest/choice.ts';
import { favourites, toggleFavourite } from './favourites.ts';
import { changeChoice, launcher } from './launcher-store.ts';
import { Thumbnail } from '../thumbnail.tsx';

/** The star that keeps the chosen firework. */
export function FavouriteButton(): ReactElement {
  const chosen = useStore(launcher, (state) => state.choice);
  const { list } = useStore(favourites);
  return (
    <button
      id="keep"
      type="button"
      aria-pressed={list.some(({ choice }) => isSameChoice(choice, chosen))}
      aria-label={t('launcher.keep')}
      title={t('launcher.keep')}
      onClick={() => toggleFavourite(chosen)}
    >
      <svg viewBox="0 0 24 24" aria-hidden="true">
        <path className="fills" d="m12 3 2.7 6 6.3.6-4.8 4.3 1.4 6.4L12 17l-5.6 3.3 1.4-6.4L3 9.6l6.3-.6z" />
      </svg>
    </button>
  );
}

export function FavouriteList(): ReactElement {
  const chosen = useStore(launcher, (state) => state.choice);
  const { list } = useStore(favourites);
  return (
    <section className="favourites" aria-label={t('launcher.favourites')}>
      <p id="no-favourites" hidden={list.length > 0}>
        {t('launcher.noFavourites')}
      </p>
      <div id="favourites">
        {list.map(({ id, choice }) => (
          <button
            key={id}
            className="tile"
            type="button"
            aria-pressed={isSameChoice(choice, chosen)}
            aria-label={t('launcher.favourite', { what: describeShell(choice), size: choice.size })}
            onClick={() => changeChoice(() => choice)}
          >
            <Thumbnail order={choice} />
            <span>{nameOfShell(choice)}</span>
          </button>
        ))}
      </div>
    </section>
  );
}
