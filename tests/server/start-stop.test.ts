import { once } from 'node:events';
import { connect } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { Client } from '@colyseus/sdk';
import { expect, onTestFinished, test } from 'vitest';
import { runEnryu, serve } from '../support/command.ts';
import { newFolder } from '../support/folders.ts';
import { freePort } from '../support/free-port.ts';
import { createEvent, openEvent } from '../support/hosting.ts';
import { WANTS_REDIS, startRedis } from '../support/redis.ts';
import { startRelay } from '../support/relay.ts';
import { startRooms, until } from '../support/rooms.ts';
import { beginRequest } from '../support/slow-request.ts';

const JOIN = '{"protocol":1,"event":"demo"}';
const upgradeTo = (target) =>
  `GET ${target} HTTP/1.1\r\nHost: a\r\nConnection: Upgrade\r\nUpgrade: websocket\r\nSec-WebSocket-Version: 13\r\n` +
  `Sec-WebSocket-Key: ${'A'.repeat(22)}==\r\n\r\n`;

const REQUESTS = {
  readiness: 'GET /readyz HTTP/1.1\r\nHost: a\r\n\r\n',
  api: 'GET /api/events/demo HTTP/1.1\r\nHost: a\r\n\r\n',
  join: `POST /matchmake/joinOrCreate/event HTTP/1.1\r\nHost: a\r\nContent-Length: ${JOIN.length}\r\n\r\n${JOIN}`,
  socket: upgradeTo('/process/room?sessionId=none'),
};

/** Gives the answer's status, 'closed' for a clean close with none, or the code of the error. */
function ask(port, request) {
  const socket = connect(port, '127.0.0.1');
  socket.write(request);
  return new Promise((resolve) => {
    socket.once('data', (answer) => resolve(Number(`${answer}`.split(' ')[1])));
    socket.once('end', () => resolve('closed')).on('error', ({ code }) => resolve(code));
  }).finally(() => socket.destroy());
}

test.runIf(WANTS_REDIS)(
  'whatever is asked during a start or a stop gets an answer or a clean close',
  async () => {
    const [redis, port] = [await startRedis(), await freePort()];
    // Redis answers late, which draws the start and the stop out.
    const slowRedis = await startRelay(Number(new URL(redis.url).port), { delay: () => 20 });
    const flags = ['serve', '--port', `${port}`, '--redis', slowRedis.url.replace('http', 'redis')];
    const { child, finished, welcome } = runEnryu(flags, newFolder());
    onTestFinished(() => child.kill('SIGKILL'));

    const heard = Object.fromEntries(Object.keys(REQUESTS).map((name) => [name, []]));
    const asking = Object.entries(REQUESTS).map(async ([name, request]) => {
      while (child.exitCode === null && child.signalCode === null) {
        heard[name].push(await ask(port, request));
        await sleep(5);
      }
    });
    await welcome();
    await until(() => Object.values(heard).every((answers) => answers.at(-1) < 300));
    child.kill('SIGTERM');
    expect(await finished).toMatchObject({ code: 0, stderr: expect.not.stringContaining('"error"') });
    await Promise.all(asking);

    for (const [name, answers] of Object.entries(heard)) {
      // The system resets a connection that it has taken in the instant before the port closes.
      const phases = answers.filter((answer, index) => answer !== answers[index - 1]).join(' ');
      expect(phases, name).toMatch(
        /^ECONNREFUSED 503 (200|101) 503( closed)?( ECONNRESET)?( ECONNREFUSED)?$/,
      );
      expect(answers.filter((answer) => answer === 'ECONNRESET').length).toBeLessThanOrEqual(1);
    }
  },
);

test.runIf(WANTS_REDIS)('a stop while Redis is away still tells the guests', async () => {
  const redis = await startRedis();
  const site = await serve(['--redis', redis.url]);
  const { code } = await createEvent(site);
  const room = await new Client(site.url).joinOrCreate('event', { protocol: 1, event: code });
  room.reconnection.enabled = false;
  const leaving = new Promise((resolve) => room.onLeave(resolve));
  await redis.kill();
  expect([(await site.kill('SIGTERM')).code, await leaving]).toEqual([0, 4001]);
});

test('a stop answers the request that is under way, and closes on one whose body never comes', async () => {
  const { site, host, restart } = await openEvent({}, { data: newFolder() });
  const announce = (text) => beginRequest(site, host, 'POST', '/host', { action: 'announce', text });
  const [inTime, tooLate] = [await announce('In time'), await announce('Too late')];
  const idle = connect(site.port, '127.0.0.1').resume();
  await once(idle, 'connect');

  const closing = site.close();
  expect((await inTime.finish()).status).toBe(200);
  expect(await host.call('GET', '/host')).toEqual({
    status: 503,
    body: { error: expect.stringContaining('stopping') },
  });
  await Promise.all([closing, once(idle, 'end')]);
  expect((await tooLate.finish()).status).toBe(0);

  await restart();
  expect((await host.view()).info.announcement.text).toBe('In time');
});

test('a stop resets none of a crowd that has connected and is waiting to be accepted', async () => {
  const site = await serve([]);
  site.signal('SIGSTOP');
  const asking = Array.from({ length: 100 }, () => ask(site.port, REQUESTS.readiness));
  await sleep(200);
  site.signal('SIGTERM');
  site.signal('SIGCONT');
  expect((await Promise.all(asking)).filter((answer) => ![200, 503, 'closed'].includes(answer))).toEqual([]);
});

test('a request for a WebSocket whose address cannot be parsed is refused', async () => {
  const { port } = await startRooms();
  expect([await ask(port, upgradeTo('http://a@[/')), await ask(port, REQUESTS.readiness)]).toEqual([
    400, 200,
  ]);
});
