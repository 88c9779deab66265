import { expect, test } from 'vitest';
import { serve } from '../../support/command.ts';
import { newFolder } from '../../support/folders.ts';
import { freePort } from '../../support/free-port.ts';
import { createEvent, postEvent } from '../../support/hosting.ts';
import { readMetrics } from '../../support/metrics.ts';
import { joinAsGuest, reserveSeat, startRooms, until } from '../../support/rooms.ts';
import { runInProcess } from '../cli/run-in-process.ts';

const statusOf = async ({ url }, headers) => (await fetch(`${url}/metrics`, { headers })).status;

test('logs are lines of JSON with no secret or guest text, and a stop sends guests away to return', async () => {
  const site = await serve(['--log-level', 'info', '--trust-proxy', 'loopback']);
  expect(await (await fetch(`${site.url}/readyz`)).text()).toBe('ready\n');
  await postEvent(site, { title: 'Proxied' }, { 'X-Forwarded-For': '198.51.100.1, 203.0.113.9' });
  const host = await createEvent(site, { passphrase: 'swordfish' });
  const { connection, launch } = await host.join('Hanako', 'swordfish');
  await launch();
  await host.act('announce', { text: 'Welcome' });
  expect(await readMetrics(site.url)).toMatchObject({
    enryu_connections: 1,
    enryu_rooms: 1,
    'enryu_joins_total{status="200"}': 1,
    'enryu_guest_launches_total{outcome="launched"}': 1,
    nodejs_eventloop_lag_p99_seconds: expect.any(Number),
  });

  const { code, stderr } = await site.kill('SIGTERM');
  await until(() => connection.status === 'reconnecting');
  expect(code).toBe(0);
  expect(stderr).not.toMatch(new RegExp(`swordfish|Hanako|Welcome|${host.secret}`));
  expect(
    stderr
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line)),
  ).toMatchObject([
    { level: 'info', msg: 'Listening', time: expect.stringMatching(/Z$/) },
    { msg: 'Created an event', address: '203.0.113.9' },
    { msg: 'Created an event', address: '127.0.0.1' },
    { msg: 'Opened a room', event: host.code },
    { msg: 'A host acted', action: 'announce' },
    { msg: 'Stopping', signal: 'SIGTERM' },
    { msg: 'Closed a room' },
  ]);
});

test('a stop does not wait for a guest who has a reservation and has not yet connected', async () => {
  const site = await serve([]);
  const { code } = await createEvent(site);
  await joinAsGuest(site.url, code);
  expect(await reserveSeat(site.url, code)).toHaveProperty('sessionId');
  expect(await site.kill('SIGTERM')).toMatchObject({ code: 0, stderr: '' });
});

test.each([
  [undefined, 429],
  [1, 201],
])(
  'with trustProxy %s, another forwarded address gets %d once one has used up its limit',
  async (trustProxy, status) => {
    const site = await startRooms({ trustProxy });
    const create = async (address) =>
      (await postEvent(site, { title: 'Summer' }, { 'X-Forwarded-For': address })).status;
    while ((await create('203.0.113.1')) === 201);
    expect([await create('203.0.113.7, 203.0.113.1'), await create('203.0.113.2')]).toEqual([429, status]);
  },
);

test('metrics are for this machine, or for whoever has the key', async () => {
  const open = await startRooms();
  expect([await statusOf(open), await statusOf(open, { 'X-Forwarded-For': '203.0.113.1' })]).toEqual([
    200, 403,
  ]);
  await open.close();
  const locked = await startRooms({ metricsKey: 'sesame' });
  expect([await statusOf(locked), await statusOf(locked, { Authorization: 'Bearer sesame' })]).toEqual([
    403, 200,
  ]);
});

test('pages may load and contact only their own server, and HSTS comes only with HTTPS', async () => {
  const plain = await startRooms();
  const { headers } = await fetch(`${plain.url}/e/demo`);
  expect(headers.get('Content-Security-Policy').split(';')).toEqual(
    expect.arrayContaining([
      "default-src 'self'",
      "script-src 'self'",
      "connect-src 'self'",
      "object-src 'none'",
    ]),
  );
  expect([headers.get('Referrer-Policy'), headers.get('Strict-Transport-Security')]).toEqual([
    'no-referrer',
    null,
  ]);
  await plain.close();
  const secure = await startRooms({ publicUrl: 'https://enryu.example' });
  expect((await fetch(secure.url)).headers.get('Strict-Transport-Security')).toMatch(/^max-age=\d+$/);
});

test('a full server turns guests away until there is room', async () => {
  const { url } = await startRooms({ maxGuests: 1 });
  const { connection } = await joinAsGuest(url);
  await expect(joinAsGuest(url)).rejects.toMatchObject({
    cause: { code: 503, message: expect.stringContaining('full') },
  });
  connection.leave();
  await until(() => joinAsGuest(url).catch(() => false));
});

test.each([
  [['--redis', 'http://user:hunter2@127.0.0.1'], /begins with redis:/],
  [['--redis', 'redis://:hunter2@127.0.0.1:FREE'], /cannot reach Redis: connection refused/],
  [['--redis', 'redis://127.0.0.1:FREE', '--public-url', 'https://enryu.example'], /its own --process-url/],
  [['--ice-server', 'turn:hunter2@127.0.0.1'], /stun:HOST:PORT or turn:/],
  [['--trust-proxy', '10.0.0.0/33'], /number of proxies/],
])('%s is refused in one line that repeats no password', async (flags, cause) => {
  const port = `${await freePort()}`;
  const { code, stderr } = await runInProcess(
    ['serve', '--port', '0', ...flags.map((flag) => flag.replace('FREE', port))],
    newFolder(),
  );
  expect([code, stderr]).toEqual([1, expect.stringMatching(/^error: .*\n$/)]);
  expect(stderr).toMatch(cause);
  expect(stderr).not.toContain('hunter2');
});
