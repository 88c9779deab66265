import { execFile } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { get } from 'node:https';
import { connect } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { promisify } from 'node:util';
import { afterAll, expect, onTestFinished, test } from 'vitest';
import { joinEvent } from '../../../client/network/connection.ts';
import { DEMO_EVENT } from '../../../server/event/definition.ts';
import type { ServerOptions } from '../../../server/options.ts';
import { startServer } from '../../../server/start.ts';
import { ownCertificate } from '../../../server/tls/own-certificate.ts';

const data = mkdtempSync(join(tmpdir(), 'enryu-https-'));
const cert = join(data, 'tls/certificate.pem');
const key = join(data, 'tls/key.pem');
afterAll(() => rmSync(data, { recursive: true }));

async function start(options: Partial<ServerOptions>) {
  const events = [{ ...DEMO_EVENT, loop: undefined }];
  const server = await startServer({ port: 0, host: '127.0.0.1', data, events, ...options });
  onTestFinished(() => server.close());
  const { port } = server.site;
  return { server, port, plain: `http://127.0.0.1:${port}`, secure: `https://127.0.0.1:${port}` };
}

/** Trusts the kept certificate and no other. */
async function getSecurely(url: string) {
  const [response] = await once(get(url, { ca: readFileSync(cert) }), 'response');
  return text(response);
}

/** In a process of its own, because Node takes extra certificates only as it starts. */
function fireSecurely(endpoint: string) {
  const script = `
    import { joinEvent } from '${new URL('../../../client/network/connection.ts', import.meta.url)}';
    const connection = await joinEvent('demo', { endpoint: '${endpoint}' });
    connection.launch({ color: 'green', spin: 3 }, ({ status }) => process.exit(status === 'launched' ? 0 : 1));`;
  return promisify(execFile)(process.execPath, ['--input-type=module', '--eval', script], {
    env: { ...process.env, NODE_EXTRA_CA_CERTS: cert },
    timeout: 30_000,
  });
}

test('with --lan, a dragon fired over HTTPS reaches a guest on plain HTTP', async () => {
  const { plain, secure } = await start({ lan: true });
  const guest = await joinEvent('demo', { endpoint: plain });
  onTestFinished(() => guest.leave());

  await fireSecurely(secure);

  const colors = () => [...guest.state.dragons.values()].map(({ launch }) => launch.color);
  await expect.poll(colors, { timeout: 30_000 }).toEqual(['green']);
  expect(JSON.parse(await getSecurely(`${secure}/api/events/demo`))).toMatchObject({
    launchUrl: `${plain}/e/demo/launch`,
    secureWatchUrl: `${secure}/e/demo`,
  });
});

test('a browser that rejects the certificate, or a silent connection, neither harms nor holds the server', async () => {
  const { server, port, secure } = await start({ lan: true });
  const silent = connect(port, '127.0.0.1').on('error', () => {});
  const cut = new Promise((resolve) => silent.on('close', resolve));

  await expect(fetch(`${secure}/healthz`)).rejects.toMatchObject({
    cause: { code: 'DEPTH_ZERO_SELF_SIGNED_CERT' },
  });
  expect(await getSecurely(`${secure}/healthz`)).toBe('ok\n');

  await server.close();
  await cut;
  await start({ port });
});

test("with the operator's certificate, links use HTTPS and plain HTTP is sent there", async () => {
  await ownCertificate(data, []);
  const { server, plain, secure } = await start({ cert, key });

  expect(server.url).toBe(secure);
  expect(JSON.parse(await getSecurely(`${secure}/api/events/demo`)).launchUrl).toBe(
    `${secure}/e/demo/launch`,
  );
  const moved = await fetch(`${plain}/e/demo?view=stage`, { redirect: 'manual' });
  expect(moved.headers.get('location')).toBe(`${secure}/e/demo?view=stage`);
});
