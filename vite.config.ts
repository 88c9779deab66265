import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { defineConfig } from 'vite';
import { englishText } from './scripts/english-text.ts';
import { preactPages } from './scripts/preact-pages.ts';
import { prerender } from './scripts/prerender.ts';
import { xrProfiles } from './scripts/xr-profiles.ts';
import { OLDEST_BROWSERS } from './shared/site/oldest-browsers.ts';

const root = join(import.meta.dirname, 'client');
const pages = readdirSync(root).filter((name) => name.endsWith('.html'));

/**
 * Whatever loads later splits the modules that it shares with the launcher into chunks of their own, and small files
 * compress badly. These keep together what the launcher loads in any case.
 */
const LAUNCHER_CHUNKS = [
  {
    name: 'language',
    test: /base\/text\/(language|page-text)\.ts|browser\/slow-start\.ts|vite\/preload-helper/,
    includeDependenciesRecursively: true,
  },
  {
    name: 'shells',
    test: /shared\/(math\/(random|scalar)|show\/show|sky\/(order|sun))\.ts/,
    includeDependenciesRecursively: true,
  },
  {
    name: 'preact',
    test: /node_modules\/preact\/|zustand\/esm\/react\.mjs\?preact|ui\/(css-variables|use-(language|loaded|room-state|snapshot))\.ts\?preact/,
  },
  {
    name: 'guest',
    test: /client\/(guest\/(admission|contestant|firing-control|guest-name|identity|name-status|pairing|party-news|pass-request|profile)|network\/(live-sky|speech-listener))\.ts|protocol\/(nicknames|party|pose-codec)\.ts/,
  },
];

export default defineConfig({
  root,
  publicDir: 'pages/public',
  appType: 'mpa',
  plugins: [xrProfiles(), englishText(), prerender(), preactPages()],
  oxc: { jsx: { runtime: 'automatic' } },
  // The Opus encoder imports `node:module` only in Node.
  worker: { rolldownOptions: { external: ['node:module'], output: { sourcemapExcludeSources: true } } },
  build: {
    outDir: join(import.meta.dirname, 'dist/client'),
    emptyOutDir: true,
    // For scripts, workers and styles. The Quest Browser's Chromium is newer than this Chrome.
    target: [
      `safari${OLDEST_BROWSERS.Safari}`,
      `ios${OLDEST_BROWSERS['Safari on iOS']}`,
      `chrome${OLDEST_BROWSERS.Chrome}`,
      `firefox${OLDEST_BROWSERS.Firefox}`,
    ],
    // The check against those browsers finds by these which file or library uses a feature.
    sourcemap: 'hidden',
    // The viewer carries three and React, and needs all of both before its first frame.
    chunkSizeWarningLimit: 2000,
    rolldownOptions: {
      input: pages.map((name) => join(root, name)),
      output: {
        sourcemapExcludeSources: true,
        codeSplitting: { groups: LAUNCHER_CHUNKS, includeDependenciesRecursively: false },
      },
      // 6 MB of emulated headset and rooms, which @pmndrs/xr never imports with `emulate: false`.
      external: (id, importer = '') => id === './emulate.js' && importer.includes('@pmndrs'),
    },
  },
});
