import { isForPhones } from '../shared/protocol/networks.ts';
import { DEFAULT_DATA_FOLDER, openDataFolder } from './base/data-folder.ts';
import { SetupError } from './base/setup-error.ts';
import { type Site, automaticHost } from './http/common/links.ts';
import type { ServerOptions } from './options.ts';
import { type Credentials, readCredentials } from './tls/credentials.ts';
import { ownCertificate } from './tls/own-certificate.ts';

/** The operator's certificate, or a self-signed one with --lan, or none. */
export async function chooseCertificate(
  { cert, key, lan, data = DEFAULT_DATA_FOLDER }: ServerOptions,
  site: Pick<Site, 'host' | 'networks'>,
): Promise<{ certificate: Site['certificate']; credentials?: Credentials }> {
  if (cert && key) return { certificate: 'trusted', credentials: readCredentials(cert, key) };
  if (cert || key) throw new SetupError('--cert and --key go together: give both or neither.');
  if (!lan) return { certificate: 'none' };

  // Hyper-V's and a VPN's addresses change at each boot, and a new certificate makes every headset warn again.
  const networks = site.networks();
  const needed = [
    automaticHost(site),
    ...networks.filter(({ kind }) => isForPhones(kind)).map(({ address }) => address),
  ];
  const optional = networks.map(({ address }) => address);
  return {
    certificate: 'self-signed',
    credentials: await ownCertificate(openDataFolder(data), needed, optional),
  };
}
