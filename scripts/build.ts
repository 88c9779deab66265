import { join } from 'node:path';
import { build } from 'vite';
import buildClient from './build-client.ts';

buildClient();

// Node strips no types inside node_modules, and Node 20 none at all, so the package ships JavaScript.
await build({
  configFile: false,
  root: join(import.meta.dirname, '..'),
  logLevel: 'warn',
  build: {
    ssr: true,
    target: 'node20.19',
    outDir: 'dist/server',
    // Chunks stay beside the entry, since the server finds the pages by a relative path.
    rolldownOptions: { input: { enryu: 'server/cli/main.ts' }, output: { chunkFileNames: '[name].js' } },
  },
});
