import { expect, test } from 'vitest';
import { eventLinks } from '../../../server/http/common/links.ts';
import { rankNetworks } from '../../../server/network/networks.ts';
import { isLoopbackUrl } from '../../../shared/site/event-links.ts';
import { adapter } from '../../support/interfaces.ts';

const EVENT = { code: 'demo', title: 'Demo' };
const [WIFI, CABLE, VIRTUALBOX] = ['192.168.1.20', '10.0.0.7', '192.168.56.1'];
const NETWORKS = rankNetworks({
  'Ethernet 3': adapter(`${VIRTUALBOX}/24`, '0a:00:27:00:00:0c'),
  Ethernet: adapter(`${CABLE}/24`, '00:e0:4c:68:01:02'),
  'Wi-Fi': adapter(`${WIFI}/24`, 'a4:c3:f0:11:22:33'),
});
const LAN = { host: '0.0.0.0', networks: () => NETWORKS, port: 2567, certificate: 'self-signed' };

const fromHere = (address) => ({ localAddress: address, remoteAddress: address });
const BY_CABLE = { localAddress: CABLE, remoteAddress: '10.0.0.50' };

test.each([
  ['this machine by a virtual adapter', undefined, fromHere(VIRTUALBOX), WIFI],
  ['this machine by a real one', undefined, fromHere(CABLE), CABLE],
  ['this machine by a real one', WIFI, fromHere(CABLE), WIFI],
  ['this machine by loopback', CABLE, fromHere('127.0.0.1'), CABLE],
  ['a guest on the cable', WIFI, BY_CABLE, CABLE],
  ['a projector on the cable', undefined, { ...BY_CABLE, isInvitation: true }, CABLE],
  ['a projector on the cable', WIFI, { ...BY_CABLE, isInvitation: true }, WIFI],
])('links for %s, when the choice is %s', (_, chosen, request, expected) => {
  const network = NETWORKS.find(({ address }) => address === chosen);
  expect(eventLinks(LAN, { ...EVENT, network }, request).watchUrl).toBe(`http://${expected}:2567/e/demo`);
});

test('a machine on no network has loopback, and a server on one address has that', () => {
  expect(eventLinks({ ...LAN, networks: () => [] }, EVENT).watchUrl).toBe('http://127.0.0.1:2567/e/demo');
  expect(eventLinks({ ...LAN, host: VIRTUALBOX }, EVENT).watchUrl).toBe(`http://${VIRTUALBOX}:2567/e/demo`);
});

test("a viewer on the server's own machine is given links that a phone can reach", () => {
  expect(eventLinks(LAN, EVENT, fromHere('127.0.0.1'))).toEqual({
    ...EVENT,
    watchUrl: 'http://192.168.1.20:2567/e/demo',
    launchUrl: 'http://192.168.1.20:2567/e/demo/launch',
    secureWatchUrl: 'https://192.168.1.20:2567/e/demo',
    mayChange: true,
  });
});

test('a guest is given links on the network that they came by', () => {
  expect(eventLinks(LAN, EVENT, BY_CABLE).launchUrl).toBe('http://10.0.0.7:2567/e/demo/launch');
  expect(eventLinks(LAN, EVENT, BY_CABLE)).not.toHaveProperty('mayChange');
});

test('a public URL stands in for every address', () => {
  expect(eventLinks({ ...LAN, publicUrl: 'https://enryu.example' }, EVENT, BY_CABLE)).toMatchObject({
    launchUrl: 'https://enryu.example/e/demo/launch',
    secureWatchUrl: 'https://enryu.example/e/demo',
  });
});

test('an IPv6 address is bracketed, and loopback is told from a look-alike', () => {
  const { watchUrl } = eventLinks({ host: '::1', networks: () => [], port: 80, certificate: 'none' }, EVENT);
  expect(watchUrl).toBe('http://[::1]/e/demo');
  expect(isLoopbackUrl(watchUrl)).toBe(true);
  expect(isLoopbackUrl('http://localhost.example/e/demo')).toBe(false);
});
