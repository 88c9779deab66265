import { expect, test } from 'vitest';
import { reachableHosts } from '../../server/http/addresses.ts';
import { type Site, eventLinks } from '../../server/http/links.ts';
import { isLoopbackUrl } from '../../shared/site/event-links.ts';

const EVENT = { code: 'demo', title: 'Demo' };
const LAN: Site = { hosts: ['192.168.1.20', '10.0.0.7'], port: 2567, certificate: 'self-signed' };

const entry = (address: string, more = {}) => ({ address, family: 'IPv4', internal: false, ...more });
const lo = [entry('127.0.0.1', { internal: true })];

test('the Wi-Fi comes before bridges and dead links', () => {
  const interfaces = {
    lo,
    eth0: [entry('169.254.3.4')],
    docker0: [entry('172.17.0.1')],
    wlan0: [entry('fe80::1', { family: 'IPv6' }), entry('192.168.1.20')],
  };
  expect(reachableHosts('0.0.0.0', () => interfaces)).toEqual(['192.168.1.20', '172.17.0.1', '169.254.3.4']);
  expect(reachableHosts('172.17.0.1', () => interfaces)).toEqual(['172.17.0.1']);
});

test('a machine on no network has loopback', () => {
  expect(reachableHosts('0.0.0.0', () => ({ lo }))).toEqual(['127.0.0.1']);
});

test("a viewer on the server's own machine is given links that a phone can reach", () => {
  expect(eventLinks(LAN, EVENT, '127.0.0.1')).toEqual({
    ...EVENT,
    watchUrl: 'http://192.168.1.20:2567/e/demo',
    launchUrl: 'http://192.168.1.20:2567/e/demo/launch',
    secureWatchUrl: 'https://192.168.1.20:2567/e/demo',
  });
});

test('a guest is given links on the network that they came by', () => {
  expect(eventLinks(LAN, EVENT, '10.0.0.7').launchUrl).toBe('http://10.0.0.7:2567/e/demo/launch');
});

test('a public URL stands in for every address', () => {
  expect(eventLinks({ ...LAN, publicUrl: 'https://enryu.example' }, EVENT, '10.0.0.7')).toMatchObject({
    launchUrl: 'https://enryu.example/e/demo/launch',
    secureWatchUrl: 'https://enryu.example/e/demo',
  });
});

test('an IPv6 address is bracketed, and loopback is told from a look-alike', () => {
  const { watchUrl } = eventLinks({ hosts: ['::1'], port: 80, certificate: 'none' }, EVENT);
  expect(watchUrl).toBe('http://[::1]/e/demo');
  expect(isLoopbackUrl(watchUrl)).toBe(true);
  expect(isLoopbackUrl('http://localhost.example/e/demo')).toBe(false);
});
