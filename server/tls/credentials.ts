import { X509Certificate, createPrivateKey } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { createSecureContext } from 'node:tls';
import { SetupError, causeOf } from '../base/setup-error.ts';

/** A certificate chain and its private key, as PEM. */
export interface Credentials {
  readonly cert: string;
  readonly key: string;
}

/** Reads a pair of PEM files, and throws a `SetupError` unless they can serve HTTPS today. */
export function readCredentials(certificateFile: string, keyFile: string): Credentials {
  const cert = read(certificateFile, 'certificate');
  const key = read(keyFile, 'key');

  const certificate = explain(
    () => new X509Certificate(cert),
    `${certificateFile} is not a PEM certificate.`,
  );
  const privateKey = explain(
    () => createPrivateKey(key),
    `${keyFile} is not an unencrypted PEM private key.`,
  );

  if (!certificate.checkPrivateKey(privateKey)) {
    throw new SetupError(`the key ${keyFile} does not belong to the certificate ${certificateFile}.`);
  }
  if (Date.parse(certificate.validTo) < Date.now()) {
    throw new SetupError(`the certificate ${certificateFile} expired on ${certificate.validTo}.`);
  }
  explain(
    () => createSecureContext({ cert, key }),
    `TLS refuses the certificate ${certificateFile}: its chain is damaged or its key is too weak.`,
  );

  return { cert, key };
}

function read(file: string, what: string): string {
  try {
    return readFileSync(file, 'utf8');
  } catch (error) {
    throw new SetupError(`cannot read the ${what} ${file}: ${causeOf(error)}.`);
  }
}

function explain<Result>(attempt: () => Result, message: string): Result {
  try {
    return attempt();
  } catch (cause) {
    throw new SetupError(message, { cause });
  }
}
