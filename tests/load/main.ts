import { execFile, fork } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { promisify } from 'node:util';
import { Command, InvalidArgumentError } from 'commander';
import { loadRecord } from '../../server/store/event-rows.ts';
import { openStorage } from '../../server/store/open.ts';
import { runEnryu } from '../support/command.ts';
import { createEvent } from '../support/hosting.ts';
import { readMetrics } from '../support/metrics.ts';
import { mean, percentile, sum } from '../support/statistics.ts';

const DRAGONS = 12;

/** One process cannot decode the patches of a thousand clients in time. */
const CLIENT_PROCESSES = 2;

/** Hundreds of clients share a heap here, and all of them wait while it is collected. */
const SHORT_PAUSES = ['--max-semi-space-size=16', '--initial-old-space-size=1024', '--single-threaded-gc'];

const upTo = (most: number) => (text: string) => {
  if (/^[1-9]\d*$/.test(text) && Number(text) <= most) return Number(text);
  throw new InvalidArgumentError(`Give a whole number from 1 to ${most}.`);
};

const {
  clients,
  seconds,
  decoding = clients,
  json,
} = new Command('npm run -s load --')
  .description('Starts a server on loopback, joins SDK clients to one event, and measures it.')
  .option('--clients <number>', 'how many join', upTo(20_000), 1000)
  .option('--seconds <number>', 'how long to measure, once all have joined', upTo(7200), 60)
  .option('--decoding <number>', 'how many of them decode their patches (default: all)', upTo(20_000))
  .option('--json', 'print one JSON object')
  .parse()
  .opts();

const data = mkdtempSync(join(tmpdir(), 'enryu-load-'));
const flags = ['serve', '--port', '0', '--data', data, '--max-guests', `${clients}`];
const server = runEnryu(flags, data, { seconds: seconds + 600 });
process.on('exit', () => {
  server.child.kill('SIGKILL');
  rmSync(data, { recursive: true, force: true, maxRetries: 3 });
});
for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => process.exit(1));

const [url] = (await server.welcome()).match(/http:\/\/127\.0\.0\.1:\d+/);
const host = await createEvent({ url });
const storage = await openStorage({ data }, 'borrow');
const { epoch } = await loadRecord(storage.db, host.code);
await storage.close();

const crowds = await Promise.all(
  Array.from({ length: CLIENT_PROCESSES }, async () => {
    const child = fork(join(import.meta.dirname, 'crowd.ts'), {
      execArgv: SHORT_PAUSES,
      stdio: ['ignore', 2, 2, 'ipc'],
    });
    child.on('exit', () => process.exit(1));
    await once(child, 'message');
    return async (order, details) => (
      child.send({ order, details }),
      (await once(child, 'message'))[0].answer
    );
  }),
);
const joined = await Promise.all(
  crowds.map((ask, share) => {
    // By tens, so that each process has its part of the movers and the launchers.
    const indices = [...Array(clients).keys()].filter(
      (index) => Math.floor(index / 10) % crowds.length === share,
    );
    return ask('join', { url, code: host.code, epoch, indices, decodedShare: decoding / clients });
  }),
);

async function topUpDragons() {
  const aloft = await crowds[0]('dragonsAloft');
  for (let count = aloft; count < DRAGONS; count++)
    await host.act('fire', { effect: 'dragon', position: [10 * count - 70, 0, 0] });
  await sleep(500);
}

async function serverMegabytes() {
  const { stdout } = await promisify(execFile)('ps', ['-o', 'rss=', '-p', `${server.child.pid}`]);
  return Math.round((1024 * Number(stdout)) / 1e6);
}

// Each reading of the metrics begins the event loop's histogram anew.
await topUpDragons();
const before = await readMetrics(url);
const now = () => performance.now() / 1000;
await Promise.all(crowds.map((ask) => ask('begin')));
const began = now();

const megabytesByMinute = [];
while (now() < began + seconds) {
  await topUpDragons();
  const minute = Math.floor(Math.min(now() - began, seconds - 1) / 60);
  megabytesByMinute[minute] = Math.max(megabytesByMinute[minute] ?? 0, await serverMegabytes());
}

const elapsed = now() - began;
const after = await readMetrics(url);
const tallies = await Promise.all(crowds.map((ask) => ask('end')));
const all = (key) => tallies.flatMap((tally) => tally[key]);
const rounded = (value, factor = 1) => (value === undefined ? null : Math.round(10 * factor * value) / 10);

const result = {
  joined: sum(joined),
  dropped: sum(all('dropped')),
  loopDelayP99Ms: rounded(after.nodejs_eventloop_lag_p99_seconds, 1000),
  launchSeenP99Ms: rounded(percentile(all('seenAfter'), 0.99), 1000),
  queueWaitP99Seconds: rounded(percentile(all('waits'), 0.99)),
  bytesPerSecondPerViewer: Math.round(mean(all('bytes')) / elapsed),
  serverMegabytes: Math.max(...megabytesByMinute),
  mostBytesPerSecond: Math.round(percentile(all('bytes'), 1) / elapsed),
  megabytesByMinute,
  rooms: after.enryu_rooms,
  streamersFired: all('waits').length,
  streamersRefused: sum(all('refused')),
  serverCpuPercent: rounded(
    after.process_cpu_seconds_total - before.process_cpu_seconds_total,
    100 / elapsed,
  ),
  clientsCpuPercent: rounded(sum(all('cpuSeconds')), 100 / elapsed),
};

const lines = Object.entries(result).map(([key, value]) => `${key.padEnd(26)}${value}`);
process.stdout.write(`${json ? JSON.stringify(result) : lines.join('\n')}\n`, () => process.exit(0));
