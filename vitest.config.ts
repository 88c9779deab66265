import { defineConfig } from 'vitest/config';

const MINUTE = 60_000;

const together = { sequence: { groupOrder: 1 }, testTimeout: MINUTE, hookTimeout: MINUTE };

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
      project('unit', together),
      project('server', together),
      project('gpu', alone(2)),
      project('browser', { ...alone(3), globalSetup }),
    ],
  },
});
