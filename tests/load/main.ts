import { execFile } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { promisify } from 'node:util';
import { Command, InvalidArgumentError } from 'commander';
import { openRoom } from '../../client/network/open-room.ts';
import { loadRecord } from '../../server/store/event-rows.ts';
import { openStorage } from '../../server/store/open.ts';
import { PHYSICS } from '../../shared/flight/physics.ts';
import { SMOKE_BUDGET } from '../../shared/sky/smoke-budget.ts';
import { MORTARS } from '../../shared/sky/venue.ts';
import { runEnryu } from '../support/command.ts';
import { createEvent } from '../support/hosting.ts';
import { readMetrics } from '../support/metrics.ts';
import { mean, percentile, sum } from '../support/statistics.ts';
import { startChild } from './child.ts';
import { watchLaunches } from './guest.ts';
import { summariseHearing } from './hearing.ts';
import { startRedis } from './redis.ts';
import { wallClock } from './wall-clock.ts';

/** Connections for the guests who wake events, and for the one who times the patches. */
const HEAVY_GUESTS = 20;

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
  heavy,
  megaphone,
  processes,
  json,
} = new Command('npm run -s load --')
  .description('Starts a server on loopback, joins SDK clients to one event, and measures it.')
  .option('--clients <number>', 'how many join', upTo(20_000), 1000)
  .option('--seconds <number>', 'how long to measure, once all have joined', upTo(7200), 60)
  .option('--decoding <number>', 'how many of them decode their patches (default: all)', upTo(20_000))
  .option(
    '--heavy [percent]',
    'meanwhile, make the largest requests of other events, at so many percent of the limits (default: 100)',
    upTo(100),
  )
  .option('--megaphone', 'meanwhile, a host speaks to everyone, and keeps it')
  .option('--processes <number>', 'how many servers carry the event; several need redis-server', upTo(8), 1)
  .option('--json', 'print one JSON object')
  .parse()
  .opts();

const data = mkdtempSync(join(tmpdir(), 'enryu-load-'));
const servers = [];
process.on('exit', () => {
  for (const { child } of servers) child.kill('SIGKILL');
  rmSync(data, { recursive: true, force: true, maxRetries: 3 });
});
for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => process.exit(1));

const askHeavy = heavy && (await startChild('heavy.ts'));
const jobs = heavy ? await askHeavy('prepare', { data, percent: heavy === true ? 100 : heavy }) : [];

const flags = [
  'serve',
  '--port',
  '0',
  '--data',
  data,
  '--max-guests',
  `${clients + (heavy ? HEAVY_GUESTS : 0)}`,
  ...(processes > 1 ? ['--redis', await startRedis(data)] : []),
];
const urls = [];
while (urls.length < processes) {
  servers.push(runEnryu(flags, data, { seconds: seconds + 600 }));
  urls.push((await servers.at(-1).welcome()).match(/http:\/\/127\.0\.0\.1:\d+/)[0]);
}
const [url] = urls;
const host = await createEvent({ url });
// The first process then leads.
await host.view();
const askSpeaker = megaphone && (await startChild('speaker.ts'));
const storage = await openStorage({ data }, 'borrow');
const { epoch } = await loadRecord(storage.db, host.code);
await storage.close();

const crowds = await Promise.all(
  Array.from({ length: CLIENT_PROCESSES }, () => startChild('crowd.ts', SHORT_PAUSES)),
);
const joined = await Promise.all(
  crowds.map((ask, share) => {
    // By tens, so that each process has its part of the movers and the launchers.
    const indices = [...Array(clients).keys()].filter(
      (index) => Math.floor(index / 10) % crowds.length === share,
    );
    return ask('join', { urls, code: host.code, epoch, indices, decodedShare: decoding / clients });
  }),
);

/** The burning dragons, counted twice a second. */
const burning = [];
let fired = 0;

/** Fires one for each that will have burnt out by the time that a new one bursts. */
async function topUpDragons(most = Infinity) {
  const { burningNow, burningSoon } = await crowds[0]('countDragons');
  burning.push(burningNow);
  for (let count = 0; count < Math.min(most, SMOKE_BUDGET - burningSoon); count++)
    await host.act('fire', { effect: 'dragon', position: [MORTARS[fired++ % MORTARS.length].x, 0, 0] });
  await sleep(500);
}

/** Spreads the first launches over a burn, as a queue would, or over the run if that is shorter. */
async function fillSky() {
  const began = now();
  const spread = Math.min(seconds, PHYSICS.rigs.coil.burnSeconds);
  while (now() < began + spread + PHYSICS.shell.fuseSeconds)
    await topUpDragons(Math.ceil((SMOKE_BUDGET * (now() - began)) / spread) - fired);
  burning.length = 0;
}

async function serverMegabytes() {
  const { stdout } = await promisify(execFile)('ps', [
    '-o',
    'rss=',
    '-p',
    servers.map(({ child }) => child.pid).join(),
  ]);
  return Math.round((1024 * sum(stdout.trim().split('\n').map(Number))) / 1e6);
}

const now = () => performance.now() / 1000;
const rounded = (value, factor = 1) => (value === undefined ? null : Math.round(10 * factor * value) / 10);

/** Of all the servers: the worst of each delay of the event loop, and the sum of anything else. */
async function readAllMetrics() {
  const all = {};
  for (const [name, value] of (await Promise.all(urls.map((each) => readMetrics(each)))).flatMap(
    Object.entries,
  ))
    all[name] = name.includes('eventloop_lag') ? Math.max(all[name] ?? 0, value) : (all[name] ?? 0) + value;
  return all;
}

/** Each reading of the metrics begins the event loop's histogram anew. */
const readings = [];
const takeReading = async () => readings[readings.push(await readAllMetrics()) - 1];
const worst = (key) => rounded(Math.max(...readings.map((reading) => reading[key])), 1000);

/** Runs the jobs one after another, beside one more guest of the crowd's event, who has this process to itself. */
async function runHeavyJobs() {
  const room = await openRoom(url, { event: host.code });
  let [heardAt, longestGap] = [now(), 0];
  room.onStateChange(() => {
    longestGap = Math.max(longestGap, now() - heardAt);
    heardAt = now();
  });

  const tally = { seenAfter: [] };
  watchLaunches(room, epoch, tally);

  const results = {};
  for (const job of jobs) {
    await takeReading();
    // The histogram misses a stall that begins before its first sample.
    await sleep(100);
    longestGap = 0;
    tally.seenAfter = [];
    const startedAt = now();
    await askHeavy('run', { url, job });
    const took = now() - startedAt;
    await sleep(200);
    results[job] = {
      seconds: rounded(took),
      loopDelayMaxMs: rounded((await takeReading()).nodejs_eventloop_lag_max_seconds, 1000),
      patchGapMaxMs: rounded(longestGap, 1000),
      launchSeenMaxMs: rounded(percentile(tally.seenAfter, 1), 1000),
    };
  }
  return results;
}

await fillSky();
const before = await readAllMetrics();
// Time enough for every process to hear of it.
const beganAt = wallClock() + 0.5;
await Promise.all(crowds.map((ask) => ask('begin', { beganAt })));
// By the last process, which is the long way round if there are several.
if (megaphone) await askSpeaker('begin', { url: urls.at(-1), code: host.code, secret: host.secret, beganAt });
const began = now();

const heavyRun = { isDone: !heavy };
if (heavy) void runHeavyJobs().then((results) => Object.assign(heavyRun, { isDone: true, results }));

const megabytesByMinute = [];
while (now() < began + seconds || !heavyRun.isDone) {
  await topUpDragons();
  const minute = Math.floor(Math.min(now() - began, seconds - 1) / 60);
  megabytesByMinute[minute] = Math.max(megabytesByMinute[minute] ?? 0, await serverMegabytes());
}

const speech = megaphone && (await askSpeaker('end'));
// Its last packets are still on their way.
if (speech) await sleep(1000);
const elapsed = now() - began;
const after = await takeReading();
const tallies = await Promise.all(crowds.map((ask) => ask('end')));
const all = (key) => tallies.flatMap((tally) => tally[key]);

const result = {
  joined: sum(joined),
  dropped: sum(all('dropped')),
  dragonsBurning: rounded(mean(burning)),
  loopDelayP99Ms: worst('nodejs_eventloop_lag_p99_seconds'),
  loopDelayMaxMs: worst('nodejs_eventloop_lag_max_seconds'),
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
  dropsByReason: Object.fromEntries(
    Object.entries(after).flatMap(([name, count]) => {
      const reason = /^enryu_drops_total\{reason="(.+)"/.exec(name)?.[1];
      return reason ? [[reason, count]] : [];
    }),
  ),
  ...(speech && summariseHearing(all('hearing'), sum(joined), speech)),
  heavy: heavyRun.results,
};

const { heavy: byJob, ...totals } = result;
const lines = Object.entries({ ...totals, ...byJob }).map(
  ([key, value]) => key.padEnd(26) + (Array.isArray(value) ? value : JSON.stringify(value)),
);
process.stdout.write(`${json ? JSON.stringify(result) : lines.join('\n')}\n`, () => process.exit(0));
