import { execFile } from 'node:child_process';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';

const runModel = (...flags) =>
  promisify(execFile)(process.execPath, [join(import.meta.dirname, '../model/main.ts'), ...flags]);

test(
  'the promises hold through random steps of guests, hosts, clocks and restarts',
  { tags: 'slow' },
  async () => {
    const { taken } = JSON.parse((await runModel()).stdout);
    expect(Object.keys(taken)).toEqual(
      expect.arrayContaining(['finishBody', 'stampede', 'orderAndCut', 'stepClock', 'restart', 'crash']),
    );
  },
);

test.each([
  ['authority', 'An ended secret acted.'],
  ['guest-limit', 'The limit of guests was passed.'],
  // About one run in three finds this. The runs end at the first finding.
  ['silence', "A banned guest's name is in the replay.", '--runs', '40'],
])(
  'without the fix for %s, the same steps find the fault',
  { tags: 'slow' },
  async (fix, finding, ...flags) => {
    await expect(runModel('--without', fix, ...flags)).rejects.toMatchObject({
      code: 1,
      stderr: expect.stringContaining(finding),
    });
  },
);
