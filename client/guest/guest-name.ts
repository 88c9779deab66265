import { randomNickname } from '../../shared/protocol/nicknames.ts';
import { LONGEST_NAME } from '../../shared/sky/order.ts';
import { readStored, store } from '../base/browser/stored.ts';
import { currentLanguage } from '../base/text/language.ts';

/** The name that this browser fires under. A newcomer is given an animal's, so that they can tell their own. */
export function guestName(): string {
  const kept = readStored('name');
  if (typeof kept === 'string') return kept.slice(0, LONGEST_NAME);

  const name = randomNickname(currentLanguage());
  keepGuestName(name);
  return name;
}

export function keepGuestName(name: string): void {
  store('name', name);
}
