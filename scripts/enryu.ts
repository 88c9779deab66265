// The `enryu` command of a checkout: it runs from source, and builds the pages when they are stale.
import { createProgram } from '../server/cli/program.ts';
import buildClient from './build-client.ts';

// npm passes a SIGTERM only to the shell it started, and Debian's dies without passing it on.
const parent = process.ppid;
setInterval(() => process.ppid !== parent && process.kill(process.pid, 'SIGTERM'), 200).unref();

await createProgram(async () => {
  const { builtPages } = await import('../server/http/pages.ts');
  buildClient();
  return builtPages();
}).parseAsync();
