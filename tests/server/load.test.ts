import { execFile } from 'node:child_process';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';

test(
  'the load run joins its clients, makes its heavy requests and its speech, and reports on all',
  { tags: 'slow' },
  async () => {
    const script = join(import.meta.dirname, '../load/main.ts');
    const { stdout } = await promisify(execFile)(process.execPath, [
      script,
      '--clients',
      '20',
      '--seconds',
      '4',
      '--heavy',
      '1',
      '--megaphone',
      '--json',
    ]);
    const result = JSON.parse(stdout);
    expect(result).toMatchObject({ joined: 20, dropped: 0, rooms: 1 });
    for (const key of [
      'loopDelayP99Ms',
      'launchSeenP99Ms',
      'queueWaitP99Seconds',
      'bytesPerSecondPerViewer',
      'serverMegabytes',
      'speechBytesPerSecond',
    ])
      expect(result[key], key).toBeGreaterThan(0);
    expect(result.speechPlayedAfterMs.p50).toBeGreaterThan(result.speechArrivedAfterMs.p50);
    for (const job of ['wakeInMidShow', 'replays', 'save', 'uploadMusic', 'tickets'])
      expect(result.heavy[job].loopDelayMaxMs, job).toBeGreaterThan(0);
  },
);
