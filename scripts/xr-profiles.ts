import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Plugin } from 'vite';

const assets = join(import.meta.dirname, '../node_modules/@webxr-input-profiles/assets');

/**
 * Puts WebXR's controller layouts at `/xr-profiles/`. `@pmndrs/xr` fetches the list and one layout for each
 * controller even with models off, by default from a CDN. The models, nearly 100 MB, are left out.
 */
export function xrProfiles(): Plugin {
  return {
    name: 'xr-profiles',
    generateBundle() {
      for (const [name, source] of readProfiles()) {
        this.emitFile({ type: 'asset', fileName: `xr-profiles/${name}`, source });
      }
      const source = readFileSync(join(assets, 'LICENSE.md'));
      this.emitFile({ type: 'asset', fileName: 'xr-profiles/LICENSE.md', source });
    },
    configureServer({ middlewares }) {
      const profiles = readProfiles();
      middlewares.use('/xr-profiles', (request, response, next) => {
        const source = profiles.get(request.url?.slice(1) ?? '');
        if (source) response.setHeader('Content-Type', 'application/json').end(source);
        else next();
      });
    },
  };
}

const read = (name: string) => readFileSync(join(assets, 'dist/profiles', name), 'utf8');

function readProfiles(): Map<string, string> {
  const list: Record<string, { path: string }> = JSON.parse(read('profilesList.json'));
  const names = ['profilesList.json', ...Object.values(list).map(({ path }) => path)];
  return new Map(names.map((name) => [name, read(name)]));
}
