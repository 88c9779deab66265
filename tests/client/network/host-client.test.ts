import { expect, test } from 'vitest';
import { HostClient, createEvent } from '../../../client/network/public-api.ts';
import { freePort } from '../../support/free-port.ts';
import { startRooms } from '../../support/rooms.ts';

test('a program creates an event, acts as its host, and goes on with a replaced secret', async () => {
  const site = await startRooms({ createKey: '鍵 key' });
  const event = { title: 'Harbour day' };
  await expect(createEvent(event, { endpoint: site.url })).rejects.toMatchObject({ status: 401 });
  const { code, secret } = await createEvent(event, { endpoint: `${site.url}/`, key: '鍵 key' });

  const link = `${site.url}/e/${code}/host#${secret}`;
  const host = HostClient.fromLink(link);
  await host.act({ action: 'replace-secret' });
  await host.act({ action: 'fire', effect: 'willow' });
  expect((await host.view()).settings.title).toBe('Harbour day');
  expect((await host.replay()).log.launches).toMatchObject([{ effect: 'willow' }]);
  await expect(HostClient.fromLink(link).view()).rejects.toMatchObject({ status: 401 });
  await expect(host.act({ action: 'seek', time: -1 })).rejects.toThrow(/time/);
});

test('a server that does not answer gives status 0, with the cause', async () => {
  const host = new HostClient('abc', 'secret', { endpoint: `http://127.0.0.1:${await freePort()}` });
  await expect(host.view()).rejects.toMatchObject({
    status: 0,
    message: 'The festival’s server cannot be reached.',
    cause: expect.any(Error),
  });
});

test.each(['', 'http://example.test/e/abc/host', 'http://example.test/e/abc#secret', '/e/abc/host#secret'])(
  '"%s" is no host link',
  (link) => expect(() => HostClient.fromLink(link)).toThrow('A host link looks like'),
);
