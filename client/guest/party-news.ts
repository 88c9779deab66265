import { type StoreApi, createStore } from 'zustand/vanilla';
import { PARTY_JOINED, PARTY_NEWS, type PartyNews } from '../../shared/protocol/party.ts';
import type { EventConnection } from '../network/connection.ts';
import { profile } from './profile.ts';

export interface PartyState {
  readonly news: PartyNews;
  /** The id of a salvo that this guest has turned down. */
  readonly declined?: string;
}

/** This page's party, as the server last told it. */
export const party: StoreApi<PartyState> = createStore<PartyState>(() => ({ news: { friends: 0 } }));

/** Call as soon as the page has joined. A code that is typed on any of the guest's devices moves this one too. */
export function followParty(connection: Pick<EventConnection, 'onMessage'>): void {
  connection.onMessage(PARTY_NEWS, (news: PartyNews) => party.setState({ news }));
  connection.onMessage(PARTY_JOINED, (joined: { party: string }) =>
    profile.setState({ party: joined.party }),
  );
}
