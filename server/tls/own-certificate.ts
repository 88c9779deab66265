import { X509Certificate } from 'node:crypto';
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { isIP } from 'node:net';
import { join } from 'node:path';
import { SetupError, causeOf } from '../base/setup-error.ts';
import { type Credentials, readCredentials } from './credentials.ts';

const DAY_MS = 86_400_000;
const LIFETIME_MS = 365 * DAY_MS;
/** Renewal happens only at a start, so leave room for a long run. */
const RENEWAL_MARGIN_MS = 30 * DAY_MS;

/**
 * A self-signed certificate for `hosts` and loopback, kept in the data folder. It is reused for as long as it
 * will do, because each new one makes every headset show its warning again. A new one names `optionalHosts` too.
 */
export async function ownCertificate(
  dataFolder: string,
  hosts: readonly string[],
  optionalHosts: readonly string[] = [],
): Promise<Credentials> {
  const folder = join(dataFolder, 'tls');
  const certificateFile = join(folder, 'certificate.pem');
  const keyFile = join(folder, 'key.pem');
  const names = [...new Set(['localhost', '127.0.0.1', '::1', ...hosts])];

  const kept = readKept(certificateFile, keyFile);
  if (kept && willDo(new X509Certificate(kept.cert), names)) return kept;

  const made = await selfSign([...new Set([...names, ...optionalHosts])]);
  try {
    mkdirSync(folder, { recursive: true, mode: 0o700 });
    // A mode applies only to a new file.
    rmSync(keyFile, { force: true });
    writeFileSync(keyFile, made.key, { mode: 0o600 });
    writeFileSync(certificateFile, made.cert);
  } catch (error) {
    throw new SetupError(`cannot keep a certificate in ${folder}: ${causeOf(error)}.`);
  }
  return made;
}

function readKept(certificateFile: string, keyFile: string): Credentials | undefined {
  try {
    return readCredentials(certificateFile, keyFile);
  } catch (error) {
    if (error instanceof SetupError) return undefined;
    throw error;
  }
}

function willDo(certificate: X509Certificate, names: readonly string[]): boolean {
  return (
    Date.parse(certificate.validFrom) <= Date.now() &&
    Date.parse(certificate.validTo) > Date.now() + RENEWAL_MARGIN_MS &&
    names.every((name) => (isIP(name) ? certificate.checkIP(name) : certificate.checkHost(name)))
  );
}

async function selfSign(names: readonly string[]): Promise<Credentials> {
  // Slow to load, and needed about once a year.
  const { generate } = await import('selfsigned');

  // Subject alternative names of type 7 are addresses, and of type 2 DNS names (RFC 5280, §4.2.1.6).
  const altNames = names.map((name) =>
    isIP(name) ? { type: 7 as const, ip: name } : { type: 2 as const, value: name },
  );
  const made = await generate([{ name: 'commonName', value: 'Enryu' }], {
    keyType: 'ec',
    algorithm: 'sha256',
    // A day early, for devices whose clocks run behind.
    notBeforeDate: new Date(Date.now() - DAY_MS),
    notAfterDate: new Date(Date.now() + LIFETIME_MS),
    extensions: [
      { name: 'basicConstraints', cA: false },
      { name: 'keyUsage', digitalSignature: true, critical: true },
      { name: 'extKeyUsage', serverAuth: true },
      { name: 'subjectAltName', altNames },
    ],
  });
  return { cert: made.cert, key: made.private };
}
