import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { runInProcess } from './run-in-process.ts';

const MAIN = fileURLToPath(new URL('../../../server/cli/main.ts', import.meta.url));
const run = (flags) => runInProcess(['fly', ...flags.split(' ')]);

async function path(flags) {
  const { code: status, stdout, stderr } = await run(flags);
  expect([status, stderr]).toEqual([0, '']);
  const [header, ...rows] = stdout.trimEnd().split('\n');
  expect(header).toBe('t,x,y,z');
  return rows.map((row) => row.split(',').map(Number));
}

test('a drop prints a corkscrew that drifts with the wind, and negative values mirror it', async () => {
  const rows = await path('--spin 4.2 --wind -3,0,0 --drop 300 --seconds 60');
  expect([rows.length, rows[0], rows.at(-1)[0]]).toEqual([1201, [0, 0, 300, 0], 60]);

  const settled = rows.slice(600);
  for (const values of [settled.map(([t, x]) => x + 3 * t), settled.map((row) => row[3])]) {
    const width = Math.max(...values) - Math.min(...values);
    expect(width).toBeGreaterThan(5);
    expect(width).toBeLessThan(7);
  }

  const mirrored = await path('--spin -4.2 --wind -3,0,0 --drop 300 --seconds 60');
  const errors = rows.map(([, x, y, z], index) =>
    Math.hypot(mirrored[index][1] - x, mirrored[index][2] - y, mirrored[index][3] + z),
  );
  expect(Math.max(...errors)).toBeLessThan(0.001);
});

test('without --drop the shell is fired, and the path ends on the ground', async () => {
  const rows = await path('--rig ribbon');
  expect(rows[0]).toEqual([0, 0, 0, 0]);
  expect(Math.max(...rows.map((row) => row[2]))).toBeGreaterThan(75);
  const [time, , height] = rows.at(-1);
  expect(height).toBe(0);
  expect(time).toBeLessThan(40);
});

const flown = async (lines) => {
  const { code: status, stdout, stderr } = await run(`--lines ${lines} --drop 300 --seconds 60`);
  const across = stdout
    .trimEnd()
    .split('\n')
    .slice(600)
    .map((row) => Number(row.split(',')[1]));
  return { status, stderr, width: Math.round(Math.max(...across) - Math.min(...across)) };
};

test('--lines reach from a straight fall to a corkscrew, and say which spin they give', async () => {
  expect(await flown('0,0,0,0,0,0,0,0')).toEqual({
    status: 0,
    stderr: 'These lines give a spin of 0.\n',
    width: 0,
  });
  expect(await flown('-30,-21,-13,-4,4,13,21,30')).toEqual({
    status: 0,
    stderr: expect.stringMatching(/spin of -4\.2/),
    width: 6,
  });
});

test('--size fires a larger shell higher', async () => {
  expect(Math.max(...(await path('--size 5 --seconds 8')).map((row) => row[2]))).toBeGreaterThan(180);
});

test.each([
  '--lines 1,2,3',
  '--lines 0,0,0,0,0,0,0,80',
  '--lines 0,0,0,0,0,0,0,0 --spin 2',
  '--size 6',
  '--spin 5.5',
  '--spin 0x2',
  '--wind 3,0',
  '--wind 3,,0',
  '--drop -1',
  '--seconds soon',
  '--rig kite',
  '--seed 1.5',
])('%s gets one clear line', async (flags) => {
  const { code: status, stdout, stderr } = await run(flags);
  expect([status, stdout]).toEqual([1, '']);
  expect(stderr).toMatch(new RegExp(`^error: .*${flags.split(' ')[0]}.*\\n$`));
});

test('a reader may close the pipe early', async () => {
  const child = spawn(process.execPath, [MAIN, 'fly', '--drop', '10000']);
  let stderr = '';
  child.stderr.on('data', (text) => (stderr += text));
  await once(child.stdout, 'data');
  child.stdout.destroy();
  const [status] = await once(child, 'close');
  expect([status, stderr]).toEqual([0, '']);
});
