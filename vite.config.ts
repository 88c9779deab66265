import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { defineConfig } from 'vite';
import { englishText } from './scripts/english-text.ts';
import { xrProfiles } from './scripts/xr-profiles.ts';

const root = join(import.meta.dirname, 'client');
const pages = readdirSync(root).filter((name) => name.endsWith('.html'));

export default defineConfig({
  root,
  appType: 'mpa',
  plugins: [xrProfiles(), englishText()],
  oxc: { jsx: { runtime: 'automatic' } },
  build: {
    outDir: join(import.meta.dirname, 'dist/client'),
    emptyOutDir: true,
    target: 'es2022',
    // The viewer carries three and React, and needs all of both before its first frame.
    chunkSizeWarningLimit: 2000,
    rolldownOptions: {
      input: pages.map((name) => join(root, name)),
      // 6 MB of emulated headset and rooms, which @pmndrs/xr never imports with `emulate: false`.
      external: (id, importer = '') => id === './emulate.js' && importer.includes('@pmndrs'),
    },
  },
});
