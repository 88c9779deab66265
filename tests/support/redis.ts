import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { tmpdir } from 'node:os';
import { onTestFinished } from 'vitest';
import { freePort } from './free-port.ts';

/** Without Debian's package the tests that need it are skipped, except where .ci/run insists. */
export const WANTS_REDIS =
  spawnSync('redis-server', ['--version']).status === 0 || process.env.ENRYU_REQUIRE_SERVERS !== undefined;

/** A server of its own on loopback, which keeps nothing. It stops with the test. */
export async function startRedis() {
  const port = await freePort();
  let server;

  async function start() {
    const flags = ['--bind', '127.0.0.1', '--port', `${port}`, '--save', ''];
    server = spawn('redis-server', flags, { cwd: tmpdir(), timeout: 300_000 });
    let log = '';
    server.stdout.on('data', (text) => (log += text));
    while (!log.includes('Ready to accept')) await once(server.stdout, 'data');
  }

  await start();
  onTestFinished(() => void server.kill('SIGKILL'));
  return {
    url: `redis://127.0.0.1:${port}`,
    start,
    kill: () => (server.kill('SIGKILL'), once(server, 'close')),
  };
}
