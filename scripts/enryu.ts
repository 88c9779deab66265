// The `enryu` command of a checkout: it runs from source, and builds the pages when they are stale.
import { createProgram } from '../server/cli/program.ts';
import buildClient from './build-client.ts';

await createProgram(async () => {
  const { builtPages } = await import('../server/http/pages.ts');
  buildClient();
  return builtPages();
}).parseAsync();
