import { defineConfig } from 'vitest/config';

const MINUTE = 60_000;

// Workers, and the browsers and servers that they start, then spend less on page faults. Only glibc reads this.
process.env.GLIBC_TUNABLES ??=
  'glibc.malloc.hugetlb=1:glibc.malloc.top_pad=67108864:glibc.malloc.mmap_threshold=33554432';

/** Vite's runner reads each import through a getter, which makes the flight model three times slower. */
const ON_NODE_ALONE = {
  experimental: { viteModuleRunner: false, nodeLoader: false },
  setupFiles: 'tests/support/raw-imports.ts',
  // The tests start the `enryu` command again and again.
  env: { NODE_COMPILE_CACHE: `${import.meta.dirname}/node_modules/.cache/node` },
};

const IN_A_BROWSER = { globalSetup: 'scripts/build-client.ts' };

/** Importing the server takes a second, so these files share a worker's modules. */
const SHARING_IMPORTS = { isolate: false };

/**
 * A test's project is in its file name, as in `flow.gpu.test.ts`. Groups run one after another, three files at a time,
 * since most tests wait for part of theirs. Time limits only end a hang, and leave room for a slow machine.
 */
function project(name: string, groupOrder: number, options: object = {}) {
  const limits = { testTimeout: 10 * MINUTE, hookTimeout: 5 * MINUTE, maxWorkers: 3 };
  const files = { include: [`tests/**/*.${name}.test.ts`], tags: [{ name: 'slow' }] };
  return { test: { name, pool: 'forks', sequence: { groupOrder }, ...files, ...limits, ...options } };
}

const USUAL = [
  project('server', 1, { ...ON_NODE_ALONE, ...SHARING_IMPORTS, include: ['tests/server/**/*.test.ts'] }),
  project('unit', 1, {
    ...ON_NODE_ALONE,
    include: ['tests/**/*.test.ts'],
    exclude: ['tests/server/**', '**/*.*.test.ts'],
  }),
  project('browser', 2, { ...ON_NODE_ALONE, ...SHARING_IMPORTS, ...IN_A_BROWSER }),
  project('gpu', 2),
];

/** Firefox and WebKitGTK, which npm cannot install. */
const OTHER_ENGINES = [project('engines', 1, IN_A_BROWSER)];

export default defineConfig(({ mode }) => ({
  test: { projects: mode === 'engines' ? OTHER_ENGINES : USUAL },
}));
