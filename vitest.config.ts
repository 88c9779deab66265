import { defineConfig } from 'vitest/config';

const MINUTE = 60_000;

/** Vite's runner reads each import through a getter, which makes the flight model three times slower. */
const ON_NODE_ALONE = {
  experimental: { viteModuleRunner: false, nodeLoader: false },
  setupFiles: 'tests/support/raw-imports.ts',
  // The tests start the `enryu` command again and again.
  env: { NODE_COMPILE_CACHE: `${import.meta.dirname}/node_modules/.cache/node` },
};

/** A test's project is in its file name, as in `flow.gpu.test.ts`. Projects run one after another. Time limits only end a hang, and leave room for a slow machine. */
function project(name: string, groupOrder: number, options: object) {
  const limits = { testTimeout: 10 * MINUTE, hookTimeout: 5 * MINUTE };
  const include = [`tests/**/*.${name}.test.ts`];
  return {
    test: {
      name,
      include,
      tags: [{ name: 'slow' }],
      pool: 'forks',
      sequence: { groupOrder },
      ...limits,
      ...options,
    },
  };
}

/** A page drawn in software takes every core. */
const IN_A_BROWSER = { fileParallelism: false, globalSetup: 'scripts/build-client.ts' };

const USUAL = [
  // On two cores Vitest would run one file at a time. Server tests mostly wait, so more of them fit.
  project('unit', 1, {
    ...ON_NODE_ALONE,
    maxWorkers: 2,
    include: ['tests/**/*.test.ts'],
    exclude: ['tests/server/**', '**/*.*.test.ts'],
  }),
  project('server', 2, { ...ON_NODE_ALONE, maxWorkers: 3, include: ['tests/server/**/*.test.ts'] }),
  project('gpu', 3, { maxWorkers: 2 }),
  // These pages draw little (tests/support/drawing.ts) and often wait. Files share a worker's imports.
  project('browser', 4, {
    ...ON_NODE_ALONE,
    ...IN_A_BROWSER,
    fileParallelism: true,
    maxWorkers: 3,
    isolate: false,
  }),
];

/** Firefox and WebKitGTK, which npm cannot install. */
const OTHER_ENGINES = [project('engines', 1, IN_A_BROWSER)];

export default defineConfig(({ mode }) => ({
  test: { projects: mode === 'engines' ? OTHER_ENGINES : USUAL },
}));
