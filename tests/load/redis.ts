import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { freePort } from '../support/free-port.ts';

/** A Redis on loopback that keeps nothing, and ends with this process. Gives its URL. */
export async function startRedis(folder: string): Promise<string> {
  const port = await freePort();
  const server = spawn('redis-server', ['--bind', '127.0.0.1', '--port', `${port}`, '--save', ''], {
    cwd: folder,
  });
  process.on('exit', () => server.kill('SIGKILL'));
  server.on('error', () => {
    console.error('Several processes need redis-server on the PATH.');
    process.exit(1);
  });
  let log = '';
  server.stdout.on('data', (text) => (log += text));
  while (!log.includes('Ready to accept')) await once(server.stdout, 'data');
  return `redis://127.0.0.1:${port}`;
}
