import { createStore } from 'zustand/vanilla';
import { readStored, store } from '../../base/browser/stored.ts';
import { t } from '../../base/text/language.ts';
import { type Choice, isSameChoice, readChoice } from '../../guest/choice.ts';
import { launcher } from './launcher-store.ts';

const MOST_FAVOURITES = 40;

interface Favourite {
  /** Unique in this page. Two stored choices may read as the same one. */
  readonly id: number;
  readonly choice: Choice;
}

let lastId = 0;
const favouriteOf = (choice: Choice): Favourite => ({ id: ++lastId, choice });

function readFavourites(): Favourite[] {
  const kept = readStored('favourites');
  return Array.isArray(kept) ? kept.slice(0, MOST_FAVOURITES).map(readChoice).map(favouriteOf) : [];
}

/** The fireworks that this browser keeps. */
export const favourites = createStore<{ readonly list: readonly Favourite[] }>(() => ({
  list: readFavourites(),
}));

/** Keeps a firework, or forgets it if it is kept already. */
export function toggleFavourite(choice: Choice): void {
  const before = favourites.getState().list;
  const index = before.findIndex((favourite) => isSameChoice(favourite.choice, choice));
  if (index < 0 && before.length >= MOST_FAVOURITES)
    return launcher.setState({ notice: t('launcher.favouritesFull', { most: MOST_FAVOURITES }) });

  const list = index < 0 ? [...before, favouriteOf(choice)] : before.toSpliced(index, 1);
  favourites.setState({ list });
  const isKept = store(
    'favourites',
    list.map((favourite) => favourite.choice),
  );
  launcher.setState({ notice: isKept ? undefined : t('launcher.notKept') });
}
