import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { chownSync, globSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { Client } from 'pg';
import { afterAll, vi } from 'vitest';
import { newFolder } from './folders.ts';
import { freePort } from './free-port.ts';

const [initdb] = globSync('/usr/lib/postgresql/*/bin/initdb');

/** Without Debian's package the tests that need it are skipped, except where .ci/run insists. */
export const WANTS_POSTGRES = initdb !== undefined || process.env.ENRYU_REQUIRE_SERVERS !== undefined;

const idOfPostgres = (flag) => Number(execFileSync('id', [flag, 'postgres'], { encoding: 'utf8' }));

/** Each kind of database, with a function that gives the server's options for an empty one. Call it at a file's top. */
export function useStores() {
  let postgres;
  let count = 0;
  afterAll(() => postgres?.stop());

  async function openPostgres() {
    const { url } = (postgres ??= await startPostgres());
    const client = new Client(url);
    await client.connect();
    await client.query(`CREATE DATABASE test${++count}`).finally(() => client.end());
    return { database: url.replace(/\w+$/, `test${count}`) };
  }
  return [
    { name: 'SQLite', open: async () => ({ data: newFolder() }) },
    ...(WANTS_POSTGRES ? [{ name: 'PostgreSQL', open: openPostgres }] : []),
  ];
}

/** Resolves once some query is waiting for a lock. */
export const untilBlocked = (db) =>
  vi.waitUntil(
    () => db.selectFrom('pg_locks').select('pid').where('granted', '=', false).executeTakeFirst(),
    30_000,
  );

/** A server of its own, on loopback, in a temporary folder. */
export async function startPostgres() {
  const folder = mkdtempSync(join(tmpdir(), 'enryu-postgres-'));
  // PostgreSQL refuses to run as root.
  const user = process.getuid() === 0 ? { uid: idOfPostgres('-u'), gid: idOfPostgres('-g') } : {};
  if (user.uid) chownSync(folder, user.uid, user.gid);
  execFileSync(initdb, ['-D', folder, '-U', 'enryu', '-A', 'trust', '-E', 'UTF8', '--no-sync'], {
    ...user,
    cwd: folder,
    stdio: 'ignore',
  });

  const port = await freePort();
  const flags = ['-D', folder, '-h', '127.0.0.1', '-p', `${port}`, '-k', folder, '-c', 'lc_messages=C'];
  // No test crashes PostgreSQL itself, so it need not wait for the disk.
  flags.push('-c', 'fsync=off');
  const server = spawn(join(dirname(initdb), 'postgres'), flags, { ...user, cwd: folder, timeout: 300_000 });
  let log = '';
  server.stderr.on('data', (text) => (log += text));
  while (!log.includes('ready to accept')) await once(server.stderr, 'data');

  return {
    url: `postgres://enryu@127.0.0.1:${port}/postgres`,
    async stop() {
      server.kill('SIGINT');
      await once(server, 'close');
      rmSync(folder, { recursive: true });
    },
  };
}
