import { X509Certificate } from 'node:crypto';
import { chmodSync, mkdtempSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { readCredentials } from '../../../server/tls/credentials.ts';
import { ownCertificate } from '../../../server/tls/own-certificate.ts';

const HOME = ['192.168.1.20'];
let data: string;

beforeEach(() => {
  data = mkdtempSync(join(tmpdir(), 'enryu-certificate-'));
});
afterEach(() => {
  vi.useRealTimers();
  rmSync(data, { recursive: true });
});

function skipDays(days: number) {
  vi.setSystemTime(Date.now() + days * 86_400_000);
}

test('covers the given addresses and loopback, and only its owner can read the key', async () => {
  const certificate = new X509Certificate((await ownCertificate(data, [...HOME, 'stage.local'])).cert);

  for (const address of [...HOME, '127.0.0.1', '::1']) expect(certificate.checkIP(address)).toBe(address);
  for (const name of ['localhost', 'stage.local']) expect(certificate.checkHost(name)).toBe(name);
  expect(certificate.ca).toBe(false);
  expect(statSync(join(data, 'tls/key.pem')).mode & 0o777).toBe(0o600);
});

test('is kept from one start to the next, also when an address has gone', async () => {
  const first = await ownCertificate(data, HOME);
  skipDays(300);
  expect(await ownCertificate(data, HOME)).toEqual(first);
  expect(await ownCertificate(data, [])).toEqual(first);
});

test('is renewed for a new address', async () => {
  await ownCertificate(data, HOME);
  const { cert } = await ownCertificate(data, ['10.0.0.7']);
  expect(new X509Certificate(cert).checkIP('10.0.0.7')).toBe('10.0.0.7');
});

test.each([350, 400])('is renewed after %d days', async (days) => {
  const first = await ownCertificate(data, HOME);
  skipDays(days);
  const second = await ownCertificate(data, HOME);

  expect(second.cert).not.toBe(first.cert);
  expect(await ownCertificate(data, HOME)).toEqual(second);
});

test('is replaced when damaged, and the new key is private again', async () => {
  const first = await ownCertificate(data, HOME);
  const keyFile = join(data, 'tls/key.pem');
  writeFileSync(keyFile, first.key.slice(0, 60));
  chmodSync(keyFile, 0o644);

  expect((await ownCertificate(data, HOME)).cert).not.toBe(first.cert);
  expect(statSync(keyFile).mode & 0o777).toBe(0o600);
});

test("an operator's expired certificate is refused", async () => {
  await ownCertificate(data, HOME);
  skipDays(400);
  expect(() => readCredentials(join(data, 'tls/certificate.pem'), join(data, 'tls/key.pem'))).toThrow(
    /expired on/,
  );
});
