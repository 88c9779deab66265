import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { newFolder } from './folders.ts';

const MAIN = join(import.meta.dirname, '../../server/cli/main.ts');

/** Starts the `enryu` command in `cwd`. It is killed after `seconds`, should a test leave it running. */
export function runEnryu(args: readonly string[], cwd: string, { fileKilobytes = 0, seconds = 60 } = {}) {
  // With a limit on the size of its files, its writes fail as on a full disk.
  const limited = fileKilobytes > 0 ? ['bash', '-c', `ulimit -f ${fileKilobytes}; exec "$@"`, 'bash'] : [];
  const [program, ...rest] = [...limited, process.execPath, MAIN, ...args];
  const child = spawn(program, rest, { cwd, timeout: 1000 * seconds, killSignal: 'SIGKILL' });
  const output = { stdout: '', stderr: '' };
  child.stdout.setEncoding('utf8').on('data', (text) => (output.stdout += text));
  child.stderr.setEncoding('utf8').on('data', (text) => (output.stderr += text));

  const finished = once(child, 'close').then(([code]) => ({ code, ...output }));

  /** All that `serve` prints on starting. */
  async function welcome(): Promise<string> {
    while (!output.stdout.includes('Ctrl+C')) {
      const early = await Promise.race([finished, once(child.stdout, 'data').then(() => undefined)]);
      if (early) throw new Error(`enryu stopped with ${early.code}: ${early.stderr}`);
    }
    return output.stdout;
  }

  return { child, finished, welcome };
}

/** `enryu serve` on a free port, once it listens. It is killed with the test. */
export async function serve(flags: readonly string[], cwd = newFolder(), options = {}) {
  const { child, finished, welcome } = runEnryu(['serve', '--port', '0', ...flags], cwd, options);
  const kill = (signal = 'SIGKILL') => (child.kill(signal), finished);
  onTestFinished(() => kill());
  const text = await welcome();
  const [url, port] = text.match(/http:\/\/127\.0\.0\.1:(\d+)/);
  return {
    url,
    port: Number(port),
    text,
    kill,
    signal: (name) => child.kill(name),
    isAlive: () => child.signalCode === null,
  };
}
