import type { Tagged } from '../../shared/protocol/messages.ts';
import {
  PARTY,
  PARTY_CODE_DIGITS,
  PARTY_JOINED,
  type PartyAnswer,
  type PartyRequest,
} from '../../shared/protocol/party.ts';
import type { partyText } from '../base/text/party.ts';
import type { EventConnection } from '../network/connection.ts';
import { profile } from './profile.ts';

const TIMEOUT_MILLISECONDS = 10_000;

/** What to tell the guest, as a key of `partyText`. */
export type PartyNotice = Parameters<typeof partyText>[0];

/** A code that leads to `party` until the sky time `until`. */
export interface PartyCode {
  readonly digits: string;
  readonly party: string;
  readonly until: number;
}

let lastRequest = 0;

function ask(connection: EventConnection, request: PartyRequest): Promise<PartyAnswer> {
  const requestId = ++lastRequest;
  return new Promise((resolve) => {
    const timer = setTimeout(settle, connection.status === 'connected' ? TIMEOUT_MILLISECONDS : 0, {});
    const stop = connection.onMessage(PARTY, (answer: Tagged<PartyAnswer>) => {
      if (answer.requestId === requestId) settle(answer);
    });
    // This makes the page leave its room, so if it comes first there will be no answer.
    const stopJoined = connection.onMessage(PARTY_JOINED, (joined: PartyAnswer) => {
      if (request.action === 'join') settle(joined);
    });
    function settle(answer: PartyAnswer): void {
      clearTimeout(timer);
      stop();
      stopJoined();
      resolve(answer);
    }
    connection.send(PARTY, { ...request, requestId });
  });
}

function noticeOf({ refusal }: PartyAnswer): PartyNotice {
  return refusal === 'wrong-code' ? 'wrongCode' : refusal === 'too-frequent' ? 'tooFrequent' : 'unavailable';
}

export async function askPartyCode(connection: EventConnection): Promise<PartyCode | PartyNotice> {
  const { party } = profile.getState();
  const answer = await ask(connection, { action: 'invite' });
  return answer.code
    ? { digits: answer.code, party, until: connection.now() + answer.seconds! }
    : noticeOf(answer);
}

/** Whole minutes for which a code still leads to this guest. With none, it is not to be shown. */
export function minutesLeft({ party, until }: PartyCode, connection: EventConnection): number {
  return party === profile.getState().party ? Math.max(0, Math.round((until - connection.now()) / 60)) : 0;
}

/** In two groups, as it is read out. */
export function inGroups(digits: string): string {
  return `${digits.slice(0, PARTY_CODE_DIGITS / 2)} ${digits.slice(PARTY_CODE_DIGITS / 2)}`;
}

/** With `joined`, the page goes on to the friend's room by itself. A slip in the length costs none of the guest's tries. */
export async function joinByCode(connection: EventConnection, typed: string): Promise<PartyNotice> {
  const code = typed.normalize('NFKC').replace(/\D/g, '');
  if (code.length !== PARTY_CODE_DIGITS) return 'shortCode';
  const before = profile.getState().party;
  const answer = await ask(connection, { action: 'join', code });
  if (!answer.party) return noticeOf(answer);
  profile.setState({ party: answer.party });
  return answer.party === before ? 'ownCode' : 'joined';
}

/** The guest's order is then refused as `withdrawn`. */
export function leaveSalvo(connection: EventConnection): void {
  connection.send(PARTY, { action: 'withdraw' } satisfies PartyRequest);
}
