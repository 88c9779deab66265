import { PARTY_NEWS, type PartyNews } from '../../../shared/protocol/party.ts';
import type { NameFilter } from '../../event/name-filter.ts';
import type { Connection } from './connection.ts';

interface Moderation {
  readonly shownName: NameFilter;
  readonly muted: ReadonlySet<string>;
}

/** Tells a connection of its party, with names as the host lets them be seen, unless it already knows. */
export function sendPartyNews(connection: Connection, { shownName, muted }: Moderation): void {
  const { partyStatus, followsOrders, info } = connection;
  if (!partyStatus || !followsOrders) return;

  const { friends, salvos, open } = partyStatus;
  const salvo =
    salvos.find(({ members }) => members.some(({ guest }) => guest === info.guest)) ??
    salvos.find(({ id }) => id === open);
  const members = salvo?.members.map((member) => ({
    ...member,
    name: (!muted.has(member.guest) && shownName(member.name)) || '',
    ...(member.guest === info.guest && { isOwn: true }),
  }));
  const news: PartyNews = salvo && members ? { friends, salvo: { ...salvo, members } } : { friends };

  const json = JSON.stringify(news);
  if (json !== connection.partyNews) connection.send(PARTY_NEWS, news);
  connection.partyNews = json;
}
