import { join } from 'node:path';
import { expect, test } from 'vitest';
import { EXAMPLES } from '../../../shared/show/examples/examples.ts';
import { importShow } from '../../../shared/show/files/import-show.ts';
import { runInProcess } from './run-in-process.ts';

const show = (...args) => runInProcess(['show', ...args], join(import.meta.dirname, '../../shows'));

test('check --json prints the cues and the warnings, and nothing else', async () => {
  const { code, stdout, stderr } = await show('check', 'finale.csv', '--json');
  const { cues, warnings, ...rest } = JSON.parse(stdout);
  expect([code, stderr, rest, cues.length]).toEqual([0, '', {}, 9]);
  expect(cues[0]).toEqual({
    time: 4.25,
    effect: 'willow',
    colors: ['yellow'],
    size: 3,
    position: [-40, 0, 0],
  });
  expect(warnings).toContain('Row 3: "Gold Brocade" became a yellow willow.');
});

test('check alone prints a summary', async () => {
  expect((await show('check', 'sheet-ja.csv')).stdout).toMatch(
    /^cue sheet: 5 cues\n {2}Bursts +from 0:02.5 to 1:05.5\n {2}Effects +2 dragon, /,
  );
});

const printed = async (...args) => importShow(Buffer.from((await show(...args)).stdout));

test('convert and example print files that import', async () => {
  expect(await printed('convert', 'cobra.csv', '--format', 'csv')).toMatchObject({
    kind: 'cue sheet',
    show: { cues: { length: 6 } },
  });
  expect((await printed('example', 'celebration')).show).toEqual(EXAMPLES.celebration);
});

test.each([
  ['absent.csv', 'cannot read absent.csv: no such file'],
  ['.', 'cannot read .: illegal operation on a directory'],
  ['../support/sky-log-1.json', 'Not a valid Enryu show: format'],
])('check %s exits with 1 and the cause', async (file, cause) => {
  const { code, stdout, stderr } = await show('check', file, '--json');
  expect([code, stdout, stderr]).toEqual([1, '', expect.stringMatching(/^error: .*\n$/)]);
  expect(stderr).toContain(cause);
});
