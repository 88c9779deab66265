import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { build } from 'vite';

const root = join(import.meta.dirname, '..');

/** Builds `enryu/client` and its types in `dist/library`. Its dependencies stay imports, so it runs in Node and in a page. */
export async function buildLibrary(): Promise<void> {
  await build({
    configFile: false,
    root,
    logLevel: 'warn',
    build: {
      ssr: true,
      target: 'es2022',
      outDir: 'dist/library',
      rolldownOptions: { input: { client: 'client/network/public-api.ts' } },
    },
  });
  execFileSync(
    process.execPath,
    [join(root, 'node_modules/typescript/bin/tsc'), '-p', 'tsconfig.library.json'],
    {
      cwd: root,
      stdio: ['ignore', 2, 2],
    },
  );
}
