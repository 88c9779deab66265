import { X509Certificate } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { renderSVG } from 'uqr';
import { expect, test } from 'vitest';
import { newFolder } from '../../support/folders.ts';
import { createEvent, hostWith, openEvent } from '../../support/hosting.ts';
import { adapter, loopbackLaptop } from '../../support/interfaces.ts';
import { startRooms } from '../../support/rooms.ts';
import { steppedUptime } from '../../support/uptime.ts';

const [WIFI, CABLE, VIRTUALBOX] = ['127.0.1.20', '127.0.2.7', '127.0.56.1'];

async function openOnLaptop(options = {}) {
  const adapters = loopbackLaptop();
  const opened = await openEvent({}, { host: '0.0.0.0', interfaces: () => adapters, ...options });
  return { ...opened, adapters };
}

const hostnameOf = ({ launchUrl }) => new URL(launchUrl).hostname;
const publicLinks = async (host) => (await host.call('GET', '')).body;

test('a host’s choice changes that event’s links and QR code, and only a host sees or makes it', async () => {
  const { site, host } = await openOnLaptop();
  const other = await createEvent(site);
  expect((await host.view()).networks).toEqual({
    automatic: WIFI,
    options: [
      { address: WIFI, name: 'Wi-Fi', kind: 'wifi' },
      { address: CABLE, name: 'イーサネット', kind: 'wired' },
      { address: VIRTUALBOX, name: 'イーサネット 2', kind: 'virtual' },
    ],
  });
  await expect(hostWith(site, host.code).act('network', { address: CABLE })).rejects.toThrow('401');
  for (const address of ['127.0.9.9', 'enryu.example', ''])
    await expect(host.act('network', { address })).rejects.toThrow(
      `400 address: The server is on no network`,
    );

  await host.act('network', { address: CABLE });
  const links = await publicLinks(host);
  const origin = `http://${CABLE}:${site.port}`;
  expect(links).toEqual({
    code: host.code,
    title: 'Summer',
    watchUrl: `${origin}/e/${host.code}`,
    launchUrl: `${origin}/e/${host.code}/launch`,
    mayChange: true,
  });
  expect(await host.view()).toMatchObject({ links, networks: { chosen: CABLE } });
  expect((await host.act('add-cohost', { label: 'Ken' })).hostUrl).toContain(origin);
  expect(hostnameOf(await publicLinks(other))).toBe(WIFI);

  const picture = async (address, query = '') =>
    (await fetch(`http://${address}:${site.port}/e/${host.code}/qr.svg${query}`)).text();
  const expected = renderSVG(links.launchUrl, { ecc: 'M', border: 4 });
  expect(await picture('127.0.0.1')).toBe(expected);
  expect(await picture(VIRTUALBOX, '?for=phones')).toBe(expected);
  expect(await picture(WIFI)).toBe(renderSVG(links.launchUrl.replace(CABLE, WIFI), { ecc: 'M', border: 4 }));

  await host.act('network', { address: null });
  expect(hostnameOf(await publicLinks(host))).toBe(WIFI);
});

test('a choice outlasts a restart, a new address and the adapter’s absence', async () => {
  const { host, adapters, restart } = await openOnLaptop({ data: newFolder() });
  await host.act('network', { address: CABLE });

  const [, { mac }] = adapters.イーサネット;
  delete adapters.イーサネット;
  await restart();
  const { links, networks } = await host.view();
  expect([hostnameOf(links), networks.chosen, networks.missing]).toEqual([WIFI, undefined, 'イーサネット']);

  adapters.イーサネット = adapter('127.0.2.99/24', mac);
  steppedUptime()(2000);
  expect(hostnameOf(await publicLinks(host))).toBe('127.0.2.99');
});

test.each([
  [{ publicUrl: 'https://enryu.example' }, '409'],
  [{ host: WIFI }, `Choose ${WIFI}.`],
  [{ host: '127.0.0.1' }, '400'],
])('with %o there is no network to choose', async (options, refusal) => {
  const { host } = await openOnLaptop(options);
  expect(await host.view()).not.toHaveProperty('networks');
  expect(await publicLinks(host)).not.toHaveProperty('mayChange');
  await expect(host.act('network', { address: CABLE })).rejects.toThrow(refusal);
});

test('the certificate is kept when only a virtual adapter’s address has changed', async () => {
  const data = newFolder();
  async function certificateWith(cidr) {
    const adapters = { ...loopbackLaptop(), 'vEthernet (WSL)': adapter(cidr, '00:15:5d:01:02:03') };
    await (await startRooms({ host: '0.0.0.0', lan: true, data, interfaces: () => adapters })).close();
    return readFileSync(join(data, 'tls/certificate.pem'), 'utf8');
  }
  const first = await certificateWith('127.29.96.1/20');
  expect(new X509Certificate(first).subjectAltName).toMatch(/127\.0\.1\.20.*127\.0\.2\.7.*127\.29\.96\.1/);
  expect(await certificateWith('127.22.16.1/20')).toBe(first);
});
