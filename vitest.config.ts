import { defineConfig } from 'vitest/config';

const MINUTE = 60_000;

/** On two cores Vitest would run one file at a time. Server tests mostly wait, so more of them fit. */
function together(groupOrder: number, maxWorkers: number) {
  return { sequence: { groupOrder }, maxWorkers, testTimeout: MINUTE, hookTimeout: MINUTE };
}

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
      project('unit', together(1, 2)),
      project('server', together(2, 3)),
      project('gpu', alone(3)),
      project('browser', { ...alone(4), globalSetup }),
    ],
  },
});
