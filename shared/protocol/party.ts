import type { EffectName } from '../effects/catalogue.ts';
import type { ColorName } from '../effects/colors.ts';

/** From a client: a `PartyRequest`. To that client: a `PartyAnswer`, with the same `requestId`. */
export const PARTY = 'party';

export type PartyRequest =
  /** Asks for a code that leads to this connection's party. */
  | { readonly action: 'invite' }
  | { readonly action: 'join'; readonly code: string }
  /** Takes this guest's order out of its salvo. */
  | { readonly action: 'withdraw' };

export type PartyRefusal = 'malformed' | 'no-party' | 'wrong-code' | 'too-frequent' | 'unavailable';

export interface PartyAnswer {
  readonly refusal?: PartyRefusal;
  /** After `invite`: the code, and for how many more seconds it works. */
  readonly code?: string;
  readonly seconds?: number;
  /** After `join`: the party to give when joining the event again. */
  readonly party?: string;
}

/** Digits, so that it is easy to say and to press, and is never taken for a pairing code or an event's. */
export const PARTY_CODE_DIGITS = 8;

/** To a client that has sent `TURNS`, at once and whenever it changes: a `PartyNews`. */
export const PARTY_NEWS = 'party-news';

export interface PartyNews {
  /** Others of this party who are connected, counted up to `SALVO_SIZE - 1`. */
  readonly friends: number;
  /** The one that this guest is in, or else the one that they can join. */
  readonly salvo?: Salvo;
}

/** To each of a guest's connections that has sent `TURNS`, once one of them has given a right code: `{ party }`. */
export const PARTY_JOINED = 'party-joined';

/** The most shells in a salvo: one for each seat of a mat. */
export const SALVO_SIZE = 8;

/** Shells of one party that go up at the same tick. */
export interface Salvo {
  readonly id: string;
  /** Sky time until which it can be joined. */
  readonly closesAt: number;
  /** Sky time for which its firing is foreseen. */
  readonly time: number;
  /** From left to right in the sky. */
  readonly members: readonly SalvoMember[];
}

export interface SalvoMember {
  readonly guest: string;
  /** Empty where names are not shown. */
  readonly name: string;
  readonly effect: EffectName;
  readonly colors: readonly ColorName[];
  /** Its drawing goes up with the rest only if a host approves it before the salvo closes. */
  readonly awaitsHost?: boolean;
  /** It is the guest who is told. */
  readonly isOwn?: boolean;
}
