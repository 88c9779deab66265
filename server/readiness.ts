import { sql } from 'kysely';
import type { RedisConnection } from './cluster/redis.ts';
import { waitAtMost } from './scheduling/wait-at-most.ts';
import type { Storage } from './store/open.ts';

/** Milliseconds within which a database that is ready answers. */
const DATABASE_TIMEOUT = 2000;

/** Why this process cannot take guests, or nothing if it can. */
export async function notReadyReason({ db }: Storage, redis?: RedisConnection): Promise<string | undefined> {
  if (redis?.isUp === false) return 'Redis is out of reach';
  const query = sql`select 1`.execute(db).then(
    () => true,
    () => false,
  );
  const answers = await waitAtMost(query, DATABASE_TIMEOUT);
  return answers ? undefined : 'the database does not answer';
}
