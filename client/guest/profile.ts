import { createStore } from 'zustand/vanilla';
import { type Look, YUKATA_NAMES } from '../../shared/protocol/avatars.ts';
import { PARTY_ID } from '../../shared/protocol/messages.ts';
import { readStored, store } from '../base/browser/stored.ts';
import { randomId } from '../network/random-id.ts';
import { guestName, keepGuestName } from './guest-name.ts';

/** This guest's name, look and party, and whom they have muted or hidden. It is kept in the browser. */
export interface Profile extends Look {
  /** Every guest has a party, even alone. It is the same at every event. */
  readonly party: string;
  /** Ids of guests. One who is hidden is not heard either. */
  readonly muted: readonly string[];
  readonly hidden: readonly string[];
  /** Strangers who come within arm's length are not drawn. */
  readonly keepsSpace: boolean;
}

/** In each list. The oldest are forgotten. */
const MOST_LISTED = 1000;

const idsIn = (kept: unknown) => (Array.isArray(kept) ? kept.filter((id) => typeof id === 'string') : []);

export const newParty = (): string => randomId(8);

function readProfile(): Profile {
  const { yukata, party, muted, hidden, keepsSpace } = Object(readStored('profile'));
  return {
    name: guestName(),
    yukata: YUKATA_NAMES.includes(yukata)
      ? yukata
      : YUKATA_NAMES[Math.floor(Math.random() * YUKATA_NAMES.length)],
    party: typeof party === 'string' && PARTY_ID.test(party) ? party : newParty(),
    muted: idsIn(muted),
    hidden: idsIn(hidden),
    keepsSpace: keepsSpace !== false,
  };
}

function keep({ name, ...rest }: Profile): void {
  keepGuestName(name);
  store('profile', rest);
}

/** The fragment goes to no server, and is taken out of the address so that it is not passed on by mistake. */
function acceptInvitation(): void {
  const party = /^#party=(.*)$/.exec(globalThis.location?.hash ?? '')?.[1];
  if (party === undefined) return;
  history.replaceState(null, '', location.pathname + location.search);
  if (PARTY_ID.test(party)) profile.setState({ party });
}

export const profile = createStore<Profile>(readProfile);
keep(profile.getState());

/** What another page wrote is not written back, where it could undo that page's next change. */
let isReading = false;
profile.subscribe((state) => isReading || keep(state));

acceptInvitation();
globalThis.addEventListener?.('hashchange', acceptInvitation);
// The launcher and the viewer inside it are two pages of one guest.
globalThis.addEventListener?.('storage', ({ key }) => {
  if (key !== 'enryu.profile' && key !== 'enryu.name') return;
  isReading = true;
  profile.setState(readProfile());
  isReading = false;
});

export function setListed(list: 'muted' | 'hidden', guest: string, isOn: boolean): void {
  const others = profile.getState()[list].filter((id) => id !== guest);
  profile.setState({ [list]: isOn ? [...others, guest].slice(-MOST_LISTED) : others });
}

export function isSilenced({ muted, hidden }: Profile, guest: string): boolean {
  return muted.includes(guest) || hidden.includes(guest);
}
