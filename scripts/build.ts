import { chmodSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'vite';
import buildClient from './build-client.ts';
import { buildLibrary } from './build-library.ts';

const root = join(import.meta.dirname, '..');

buildClient();
await buildLibrary();

// Node strips no types inside node_modules, and Node 20 none at all, so the package ships JavaScript.
await build({
  configFile: false,
  root,
  logLevel: 'warn',
  build: {
    ssr: true,
    target: 'node20.19',
    outDir: 'dist/server',
    rolldownOptions: {
      input: {
        enryu: 'server/cli/main.ts',
        'length-worker': 'server/music/length-worker.ts',
        'show-worker': 'server/show/show-worker.ts',
        'sqlite-worker': 'server/store/sqlite-worker.ts',
      },
      // Chunks stay beside the entry, since the server finds the pages and the workers by relative paths.
      output: { chunkFileNames: '[name].js' },
    },
  },
});

// npm does this as it links a command, but not where it finds the link already made.
chmodSync(join(root, 'dist/server/enryu.js'), 0o755);
