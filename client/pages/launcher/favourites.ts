import { create, find } from '../../base/browser/elements.ts';
import { readStored, store } from '../../base/browser/stored.ts';
import { describeShell, nameOfEffect } from '../../base/text/describe.ts';
import { t } from '../../base/text/language.ts';
import { type Choice, isSameChoice, readChoice } from '../../guest/choice.ts';
import { createThumbnail } from '../../render/sketch/thumbnail.ts';
import { type LauncherStore, changeChoice, showFrom } from './launcher-store.ts';

const MOST_FAVOURITES = 40;

interface Favourite {
  readonly choice: Choice;
  readonly button: HTMLButtonElement;
}

/** The star that keeps a firework in this browser, and the list of those kept. */
export function mountFavourites(launcher: LauncherStore): void {
  const star = find('keep', HTMLButtonElement);
  const list = find('favourites', HTMLElement);
  const favourites: Favourite[] = [];

  function add(choice: Choice): void {
    const button = create(
      'button',
      { type: 'button', className: 'tile' },
      createThumbnail(choice),
      create('span'),
    );
    button.addEventListener('click', () => changeChoice(launcher, () => choice));
    favourites.push({ choice, button });
    list.append(button);
  }

  star.addEventListener('click', () => {
    const { choice } = launcher.getState();
    const index = favourites.findIndex((favourite) => isSameChoice(favourite.choice, choice));
    if (index < 0 && favourites.length >= MOST_FAVOURITES) {
      return launcher.setState({ notice: t('launcher.favouritesFull', { most: MOST_FAVOURITES }) });
    }

    if (index < 0) add(choice);
    else favourites.splice(index, 1)[0].button.remove();
    const isKept = store(
      'favourites',
      favourites.map((favourite) => favourite.choice),
    );
    launcher.setState({ notice: isKept ? undefined : t('launcher.notKept') });
  });

  const kept = readStored('favourites');
  if (Array.isArray(kept)) kept.slice(0, MOST_FAVOURITES).map(readChoice).forEach(add);

  showFrom(launcher, ({ choice: current }) => {
    for (const { choice, button } of favourites) {
      button.ariaPressed = String(isSameChoice(choice, current));
      button.ariaLabel = t('launcher.favourite', { what: describeShell(choice), size: choice.size });
      button.lastChild!.textContent = nameOfEffect(choice.effect);
    }
    star.ariaPressed = String(favourites.some(({ choice }) => isSameChoice(choice, current)));
    find('no-favourites', HTMLElement).hidden = favourites.length > 0;
  });
}
