import { renderSVG } from 'uqr';
import { afterAll, beforeAll, expect, test } from 'vitest';
import buildClient from '../../../scripts/build-client.ts';
import { DEMO_EVENT } from '../../../server/event/definition.ts';
import { type RunningServer, startServer } from '../../../server/start.ts';

const SUMMER = { ...DEMO_EVENT, code: 'natsu', title: '<b>夏</b> & friends' };
let server: RunningServer;

beforeAll(async () => {
  buildClient();
  server = await startServer({ port: 0, events: [DEMO_EVENT, SUMMER] });
});
afterAll(() => server.close());

const get = (path: string, init?: RequestInit) => fetch(server.url + path, { redirect: 'manual', ...init });

test.each(['/', '/e/demo', '/e/natsu/launch', '/stalls/ramune'])(
  '%s is a page whose files are cached for good',
  async (path) => {
    const page = await get(path);
    expect(page.status).toBe(200);
    expect(page.headers.get('cache-control')).toBe('no-cache');

    const files = (await page.text()).match(/\/assets\/[^"]+/g) ?? [];
    expect(files.length).toBeGreaterThan(0);
    for (const file of files) {
      const response = await get(file);
      expect(response.status).toBe(200);
      expect(response.headers.get('cache-control')).toContain('immutable');
      if ((await response.text()).length > 2048)
        expect(response.headers.get('content-encoding')).toMatch(/gzip|br/);
    }
  },
);

test('the API gives the title and absolute links, and the QR code holds the launch link', async () => {
  const launchUrl = `${server.url}/e/natsu/launch`;
  expect(await (await get('/api/events/natsu')).json()).toEqual({
    code: 'natsu',
    title: SUMMER.title,
    watchUrl: `${server.url}/e/natsu`,
    launchUrl,
  });

  const code = await get('/e/natsu/qr.svg');
  expect(code.headers.get('content-type')).toContain('image/svg+xml');
  expect(await code.text()).toBe(renderSVG(launchUrl, { ecc: 'M', border: 4 }));
});

test.each([
  ['/join?code=+Natsu+', '/e/natsu'],
  ['/join?code=ｎａｔｓｕ', '/e/natsu'],
  ['/join?code=//enryu.example', '/e/%2F%2Fenryu.example'],
  ['/join', '/'],
  ['/e/DEMO?view=stage', '/e/demo?view=stage'],
  ['/e/demo/launch/', '/e/demo/launch'],
])('%s leads to %s', async (path, target) => {
  expect((await get(path)).headers.get('location')).toBe(target);
});

test.each([
  '/e/nope',
  '/e/nope/launch',
  '/e/nope/qr.svg',
  '/stalls/nope',
  '/launch.html',
  '/assets/gone.js',
  '/.sources',
])('%s is a friendly 404', async (path) => {
  const response = await get(path);
  expect(response.status).toBe(404);
  expect(await response.text()).toContain('Check the code');
});

test('an unknown event is a JSON 404 in the API', async () => {
  const response = await get('/api/events/nope');
  expect([response.status, await response.json()]).toEqual([404, { error: 'No event has this code.' }]);
});

test('a malformed request gets 400 and no stack trace, and the server goes on', async () => {
  const address = await get('/e/%E0%A4');
  expect([address.status, await address.text()]).toEqual([400, 'Bad Request\n']);
  expect((await get('/matchmake/join/sky', { method: 'POST', body: '{' })).status).toBe(400);
  expect((await get('/healthz')).status).toBe(200);
});

test('there is a favicon for pages that name none', async () => {
  const icon = await get('/favicon.ico', { redirect: 'follow' });
  expect(icon.headers.get('content-type')).toContain('image/svg+xml');
});

test('every controller layout in the list is served', async () => {
  const list = await (await get('/xr-profiles/profilesList.json')).json();
  expect(list).toHaveProperty(['meta-quest-touch-plus']);

  for (const { path } of Object.values<{ path: string }>(list)) {
    expect(await (await get(`/xr-profiles/${path}`)).json()).toHaveProperty('layouts');
  }
});
