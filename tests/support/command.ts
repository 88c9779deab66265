import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';

const MAIN = join(import.meta.dirname, '../../server/cli/main.ts');

/** Starts the `enryu` command in `cwd`. It is killed after a minute, should a test leave it running. */
export function runEnryu(args: readonly string[], cwd: string) {
  const child = spawn(process.execPath, [MAIN, ...args], { cwd, timeout: 60_000, killSignal: 'SIGKILL' });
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
