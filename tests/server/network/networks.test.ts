import { expect, onTestFinished, test, vi } from 'vitest';
import { roomAddress } from '../../../server/cluster/room-address.ts';
import { findChosen } from '../../../server/network/network-choice.ts';
import { rankNetworks, watchNetworks } from '../../../server/network/networks.ts';
import { adapter } from '../../support/interfaces.ts';

const INTEL = 'a4:c3:f0:11:22:33';
const REALTEK = '00:e0:4c:68:01:02';
const RANDOM = '3e:22:fb:b1:a0:64';

/** Name, address, MAC, and what it is. The first of each machine has the phones. */
const MACHINES = {
  'Windows with every hypervisor': [
    ['Wi-Fi', '192.168.1.20/24', INTEL, 'wifi'],
    ['Ethernet', '10.20.0.31/16', REALTEK, 'wired'],
    ['Ethernet 3', '192.168.56.1/24', '0a:00:27:00:00:0c', 'virtual'],
    ['VirtualBox Host-Only Network', '192.168.57.1/24', '0a:00:27:00:00:11', 'virtual'],
    ['VMware Network Adapter VMnet8', '192.168.142.1/24', '00:50:56:c0:00:08', 'virtual'],
    ['vEthernet (WSL (Hyper-V firewall))', '172.29.96.1/20', '00:15:5d:01:02:03', 'virtual'],
    ['vEthernet (Default Switch)', '172.17.214.49/28', '00:15:5d:01:02:04', 'virtual'],
    ['vEthernet (Wi-Fi)', '172.22.16.1/20', '00:15:5d:01:02:05', 'virtual'],
    ['Bluetooth Network Connection', '192.168.44.7/24', RANDOM, 'tethered'],
  ],
  'Japanese Windows with bland names': [
    ['イーサネット 5', '172.16.4.88/22', REALTEK, 'wired'],
    ['イーサネット 2', '192.168.99.100/24', '0a:00:27:00:00:0c', 'virtual'],
    ['イーサネット 3', '10.8.0.6/24', '00:05:9a:3c:7a:00', 'vpn'],
    ['イーサネット 4', '10.212.134.200/32', RANDOM, 'vpn'],
    ['イーサネット 6', '192.168.80.1/24', '00:50:56:c0:00:01', 'virtual'],
    ['ローカル エリア接続', '10.9.0.6/30', '00:ff:1a:2b:3c:4d', 'vpn'],
    ['教育委員会', '10.50.0.4/24', undefined, 'vpn'],
    ['Wi-Fi', '169.254.3.4/16', INTEL, 'disconnected'],
  ],
  'Windows on an external switch': [
    ['vEthernet (External)', '192.168.0.14/24', '00:15:5d:00:0e:00', 'local'],
    ['vEthernet (Lab)', '192.168.200.1/24', '00:15:5d:00:0e:01', 'virtual'],
    ['Tailscale', '100.101.3.4/32', undefined, 'vpn'],
  ],
  'Windows as a hotspot': [
    ['ローカル エリア接続* 2', '192.168.137.1/24', RANDOM, 'hotspot'],
    ['Wi-Fi', '10.3.0.9/16', INTEL, 'wifi'],
  ],
  'Windows with a school’s public addresses': [
    ['Ethernet 2', '203.0.113.40/24', REALTEK, 'wired'],
    ['Ethernet', '192.168.10.1/24', RANDOM, 'wired'],
  ],
  macOS: [
    ['en0', '192.168.11.5/24', RANDOM, 'local'],
    ['bridge100', '192.168.64.1/24', '3e:22:fb:b1:a0:65', 'virtual'],
    ['vnic0', '10.211.55.2/24', '00:1c:42:00:00:08', 'virtual'],
    ['utun4', '10.7.0.2/24', undefined, 'vpn'],
  ],
  'macOS with Internet Sharing': [
    ['bridge100', '192.168.2.1/24', RANDOM, 'hotspot'],
    ['en5', '10.0.0.7/24', REALTEK, 'local'],
  ],
  Linux: [
    ['wlp2s0', '100.70.1.9/16', INTEL, 'wifi'],
    ['enp3s0', '10.0.0.7/24', REALTEK, 'wired'],
    ['docker0', '172.17.0.1/16', '02:42:ac:11:00:01', 'virtual'],
    ['br-3fa85f64a1b2', '172.18.0.1/16', RANDOM, 'virtual'],
    ['virbr0', '192.168.122.1/24', '52:54:00:aa:bb:cc', 'virtual'],
    ['cni0', '10.42.0.1/24', RANDOM, 'virtual'],
    ['wg0', '10.6.0.2/24', undefined, 'vpn'],
  ],
  'Linux in a bridged virtual machine': [
    ['enp0s8', '192.168.1.31/24', '08:00:27:aa:bb:02', 'wired'],
    ['enp0s3', '10.0.2.15/24', '08:00:27:aa:bb:01', 'virtual'],
  ],
};

test.each(Object.entries(MACHINES))('%s: the phones’ network is first, in any order', (_, rows) => {
  for (const order of [rows, rows.toReversed()]) {
    const interfaces = Object.fromEntries(order.map(([name, cidr, mac]) => [name, adapter(cidr, mac)]));
    const networks = rankNetworks({ lo: adapter('127.0.0.1/8'), ...interfaces });
    expect(networks[0].name).toBe(rows[0][0]);
    expect(Object.fromEntries(networks.map(({ name, kind }) => [name, kind]))).toEqual(
      Object.fromEntries(rows.map(([name, , , kind]) => [name, kind])),
    );
  }
});

test('a choice follows its adapter through a new address, name or MAC, and is not taken for another', () => {
  const choice = { name: 'Wi-Fi', address: '192.168.1.20', mac: INTEL };
  const found = (interfaces, wanted = choice) =>
    findChosen(rankNetworks({ tun0: adapter('10.8.0.2/24'), ...interfaces }), wanted)?.address;

  expect(found({ 'Wi-Fi': adapter('192.168.1.77/24', INTEL) })).toBe('192.168.1.77');
  expect(found({ 'Wi-Fi': adapter('10.1.1.5/24', RANDOM) })).toBe('10.1.1.5');
  expect(found({ School: adapter('10.1.1.6/24', INTEL) })).toBe('10.1.1.6');
  expect(found({ 'Wi-Fi': [...adapter('10.1.1.5/24', INTEL), ...adapter('192.168.1.20/24', INTEL)] })).toBe(
    '192.168.1.20',
  );
  expect(found({ 'Wi-Fi': adapter('169.254.3.4/16', INTEL) })).toBeUndefined();
  expect(found({}, { name: 'wg0', address: '10.6.0.2', mac: '00:00:00:00:00:00' })).toBeUndefined();
});

test('the adapters are read at most every two seconds, and a failed reading keeps the last', () => {
  vi.useFakeTimers();
  onTestFinished(() => vi.useRealTimers());
  const read = vi
    .fn()
    .mockReturnValueOnce({})
    .mockReturnValueOnce({ wlan0: adapter('10.0.0.7/24', INTEL) });
  read.mockImplementation(() => {
    throw new Error('uv_interface_addresses');
  });
  const networks = watchNetworks(read);
  const countAfter = (milliseconds) => (vi.advanceTimersByTime(milliseconds), networks().length);
  expect([0, 1900, 200, 2100].map(countAfter)).toEqual([0, 0, 1, 1]);
  expect(read).toHaveBeenCalledTimes(3);
});

test.each([
  ['on this machine moves to the guest’s network', '192.168.1.20:2572', '10.0.0.7', '10.0.0.7:2572'],
  ['announced before any network was joined moves too', '127.0.0.1:2572', '10.0.0.7', '10.0.0.7:2572'],
  ['at an address that DHCP has since changed moves', '192.168.1.9:2572', '127.0.0.1', '127.0.0.1:2572'],
  ['on another machine stays', '192.168.1.21:2572', '10.0.0.7', '192.168.1.21:2572'],
])('a room %s', (_, announced, arrivedAt, expected) => {
  const networks = rankNetworks({
    wlan0: adapter('192.168.1.20/24', INTEL),
    eth0: adapter('10.0.0.7/24', REALTEK),
  });
  expect(roomAddress(announced, arrivedAt, 'http://192.168.1.9:2571', networks)).toBe(expected);
});
