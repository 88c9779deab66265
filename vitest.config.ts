import { defineConfig } from 'vitest/config';

const MINUTE = 60_000;

/** The software GPU takes every core, so files that use it run alone, after the others. */
function alone(groupOrder: number) {
  return {
    fileParallelism: false,
    sequence: { groupOrder },
    testTimeout: 10 * MINUTE,
    hookTimeout: 5 * MINUTE,
  };
}

function project(name: string, options: object) {
  return { test: { name, include: [`tests/${name}/**/*.test.ts`], pool: 'forks', ...options } };
}

const globalSetup = 'scripts/build-client.ts';

export default defineConfig({
  test: {
    projects: [
      project('unit', { testTimeout: MINUTE }),
      project('server', { testTimeout: MINUTE, hookTimeout: MINUTE }),
      project('gpu', alone(1)),
      project('browser', { ...alone(2), globalSetup }),
    ],
  },
});
