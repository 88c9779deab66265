import { NAME } from '../../../shared/protocol/messages.ts';
import type { NameJudge } from '../../event/name-filter.ts';
import type { Connection } from './connection.ts';

interface Moderation {
  readonly judgeName: NameJudge;
  readonly muted: ReadonlySet<string>;
}

/** Tells a connection that has asked whether its name shows, unless it already knows. */
export function sendNameNews(connection: Connection, { judgeName, muted }: Moderation): void {
  const {
    nameNews: known,
    info: { guest, name },
  } = connection;
  if (!known) return;
  const status = name && !muted.has(guest) ? judgeName(name) : 'hidden';
  if (name === known.name && status === known.status) return;
  connection.send(NAME, (connection.nameNews = { name, status }));
}
