import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { expect, test } from 'vitest';

const root = join(import.meta.dirname, '../..');

test('every value and type that a released program may import is still there', async () => {
  await expect(import('./imports-4b90bf6.ts')).resolves.toHaveProperty('joinEvent');

  const compiler = [join(root, 'node_modules/typescript/bin/tsc'), '-p', import.meta.dirname];
  const { status, stdout } = spawnSync(process.execPath, compiler, { encoding: 'utf8' });
  expect([status, stdout]).toEqual([0, '']);
});
