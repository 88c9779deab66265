import type { APPEAR, AVATAR_POSES, PAIR, REACT, SIGNAL } from './avatars.ts';
import type { CONTEST } from './contest.ts';
import type { MEGAPHONE } from './megaphone.ts';
import type { CHAT, LAUNCH, NAME, TURNS } from './messages.ts';
import type { PARTY } from './party.ts';

/** Every message that a client may send to a room. The server does not compile without a handler for each. */
export type ClientMessage =
  | typeof LAUNCH
  | typeof TURNS
  | typeof CHAT
  | typeof NAME
  | typeof CONTEST
  | typeof APPEAR
  | typeof AVATAR_POSES
  | typeof REACT
  | typeof SIGNAL
  | typeof MEGAPHONE
  | typeof PAIR
  | typeof PARTY;
