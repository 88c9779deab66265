// The `enryu` command with pages served from source. Vite reloads the client, and `node --watch` the server.
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { createServer } from 'vite';
import { createProgram } from '../server/cli/program.ts';

await createProgram(async (http) => {
  const vite = await createServer({
    configFile: join(import.meta.dirname, '../vite.config.ts'),
    // The default loader imports a temporary file, whose removal would restart `node --watch` for ever.
    configLoader: 'native',
    appType: 'custom',
    clearScreen: false,
    server: { middlewareMode: true, ws: { server: http } },
  });

  return {
    assets: vite.middlewares,
    async html(name) {
      const source = await readFile(join(vite.config.root, `${name}.html`), 'utf8');
      // Only a build makes relative addresses absolute, and pages are served below /e/.
      const rooted = source.replaceAll(/\b(src|href)="\.\//g, '$1="/');
      return vite.transformIndexHtml(`/${name}.html`, rooted);
    },
    ownsUpgrade: ({ headers }) => /^vite-(hmr|ping)$/.test(headers['sec-websocket-protocol'] ?? ''),
    close: () => vite.close(),
  };
}).parseAsync();
