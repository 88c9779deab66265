import { once } from 'node:events';
import { mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { renderUnicodeCompact } from 'uqr';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { ownCertificate } from '../../../server/tls/own-certificate.ts';
import { runEnryu } from '../../support/command.ts';
import { runInProcess } from './run-in-process.ts';

const folder = mkdtempSync(join(tmpdir(), 'enryu-serve-'));

beforeAll(async () => {
  await ownCertificate(join(folder, 'a'), []);
  await ownCertificate(join(folder, 'b'), []);
  writeFileSync(join(folder, 'notes.txt'), 'not PEM');
});
afterAll(() => rmSync(folder, { recursive: true }));

function serve(args: string[], cwd = folder) {
  const run = runEnryu(['serve', ...args], cwd);
  onTestFinished(() => void run.child.kill('SIGKILL'));
  return run;
}

function expectQrCode(text: string, url: string) {
  expect(text.replaceAll(/^ {2}/gm, '')).toContain(renderUnicodeCompact(url, { border: 2 }));
}

function expectOneLine({ code, stdout, stderr }, line: RegExp) {
  expect(stderr).toMatch(/^error: .*\n$/);
  expect(stderr).toMatch(line);
  expect({ code, stdout }).toEqual({ code: 1, stdout: '' });
}

test.each(['SIGINT', 'SIGTERM'] as const)(
  'serves on loopback until %s, and leaves only its data folder',
  async (signal) => {
    const cwd = mkdtempSync(join(folder, 'empty-'));
    const run = serve(['--port', '0'], cwd);
    const text = await run.welcome();
    const [url] = text.match(/http:\/\/127\.0\.0\.1:\d+/)!;

    expect(text).toContain(`Watch    ${url}/e/demo\n`);
    expect(text).toContain('start with --lan');
    expectQrCode(text, `${url}/e/demo/launch`);
    expect((await fetch(`${url}/healthz`)).status).toBe(200);

    run.child.kill(signal);
    expect(await run.finished).toEqual({ code: 0, stdout: text, stderr: '' });
    expect(readdirSync(cwd)).toEqual(['data']);
  },
);

test('--lan prints an HTTPS link for headsets, and a QR code of the launcher over plain HTTP', async () => {
  const text = await serve(['--port', '0', '--lan', '--host', '127.0.0.1', '--data', 'new/lan']).welcome();
  const [authority] = text.match(/127\.0\.0\.1:\d+/)!;

  expect(text).toContain(`Headset  https://${authority}/e/demo\n`);
  expectQrCode(text, `http://${authority}/e/demo/launch`);
  expect(readdirSync(join(folder, 'new/lan/tls')).toSorted()).toEqual(['certificate.pem', 'key.pem']);
});

test('--public-url goes into the links and the QR code', async () => {
  const text = await serve(['--port', '0', '--public-url', 'https://enryu.example/']).welcome();
  expect(text).toContain('Watch    https://enryu.example/e/demo\n');
  expectQrCode(text, 'https://enryu.example/e/demo/launch');
});

test.each([[[]], [['--lan', '--host', '127.0.0.1']]])(
  'a taken port gets one line, given %j',
  async (flags) => {
    const holder = createServer().listen(0, '127.0.0.1');
    onTestFinished(() => void holder.close());
    await once(holder, 'listening');
    const { port } = holder.address() as { port: number };

    expectOneLine(
      await serve(['--port', String(port), ...flags]).finished,
      new RegExp(`port ${port} is already in use`),
    );
  },
);

test.each([
  ['--prot 80', /unknown option '--prot'.*--port/],
  ['--port', /argument missing/],
  ['--port 65536', /0 to 65535/],
  ['--port 80x', /0 to 65535/],
  ['--host http://localhost', /no scheme or port/],
  ['--data --lan', /Give a path/],
  ['--public-url enryu.example', /http or https/],
  ['--public-url https://enryu.example/festival', /no path/],
  [
    '--database mysql://me:secret@127.0.0.1',
    /^error: --database takes a URL that begins with postgres:\/\/.\n$/,
  ],
  ['--show notes.txt', /notes\.txt: This is not an Enryu show/],
  ['stray', /too many arguments/],
  ['--data notes.txt/data', /cannot write to .*notes\.txt.*not a directory/],
  ['--cert a/tls/certificate.pem', /--cert and --key go together/],
  ['--cert absent.pem --key a/tls/key.pem', /cannot read the certificate absent\.pem: no such file/],
  ['--cert notes.txt --key a/tls/key.pem', /notes\.txt is not a PEM certificate/],
  ['--cert a/tls/certificate.pem --key notes.txt', /notes\.txt is not an unencrypted PEM private key/],
  ['--cert a/tls/certificate.pem --key b/tls/key.pem', /does not belong to the certificate/],
])('serve %s gets one line', async (args, line) =>
  expectOneLine(await runInProcess(['serve', ...args.split(' ')], folder), line),
);
