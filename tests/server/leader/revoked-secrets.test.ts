import { describe, expect, onTestFinished, test } from 'vitest';
import { OWNER, issueSecret } from '../../../server/store/host-rows.ts';
import { openStorage } from '../../../server/store/open.ts';
import { hostActionShape } from '../../../shared/protocol/host.ts';
import { writeShowJson } from '../../../shared/show/files/show-json.ts';
import { EMPTY_SHOW, cueOf } from '../../../shared/show/show.ts';
import { guestIdOf, hostWith, openEvent, wavOf } from '../../support/hosting.ts';
import { WANTS_POSTGRES, untilBlocked, useStores } from '../../support/postgres.ts';
import { until } from '../../support/rooms.ts';
import { beginRequest } from '../../support/slow-request.ts';

const STORES = useStores();

/** A valid body for every action, and the routes that take a show and music. */
function everyRequest({ guest, line, cohost }) {
  const fields = {
    seek: { time: 5 },
    schedule: { startsAt: '1970-01-02T00:00:00Z' },
    fire: { effect: 'willow' },
    wind: { x: -9, z: 0 },
    sun: { bearing: 5, elevation: 50 },
    announce: { text: 'Go home' },
    network: { address: null },
    settings: { isLocked: true },
    guest: { id: guest, verdict: 'remove' },
    name: { name: 'Rude', isApproved: true },
    names: { names: ['Rude'], verdict: 'approve' },
    drawings: { ids: ['none'], verdict: 'approve' },
    words: { add: ['Hana'] },
    contest: { command: 'open' },
    entries: { ids: [], verdict: 'accept' },
    'move-entry': { id: 'none', place: 1 },
    judge: { id: guest, isJudge: true },
    chat: { id: line, isApproved: false },
    access: { kind: 'passphrase', passphrase: 'mine now' },
    tickets: { count: 1 },
    'add-cohost': { label: 'Accomplice' },
    'drop-cohost': { id: cohost },
    'edit-number': { id: 'main', title: 'Mine' },
    'move-number': { id: 'main', place: 2 },
    'remove-number': { id: 'main' },
  };
  const actions = hostActionShape.options.map(({ shape }) => shape.action.value);
  return [
    ...actions.map((action) => ['POST', '/host', { action, ...fields[action] }]),
    ['POST', '/host', { action: 'guest', id: guest, verdict: 'ban' }],
    ['PUT', '/show', writeShowJson(EMPTY_SHOW), { 'If-Match': '*' }],
    ['PUT', '/numbers/main/show', writeShowJson(EMPTY_SHOW), { 'If-Match': '*' }],
    ['PUT', '/music', wavOf(1)],
  ];
}

const addCohost = async (site, owner, label) =>
  hostWith(site, owner.code, (await owner.act('add-cohost', { label })).secret);
const dropCohost = async (owner, name) =>
  owner.act('drop-cohost', { id: (await owner.view()).cohosts.find(({ label }) => label === name).id });

describe.each(STORES)('in $name, a request whose body comes after', ({ open }) => {
  /** Each gives the host whose secret is to end, and a function that ends it and gives the owner's secret. */
  const ENDINGS = {
    'its co-host was dropped': async ({ site, host }) => [
      await addCohost(site, host, 'Ren'),
      () => dropCohost(host, 'Ren').then(() => host.secret),
    ],
    'its owner replaced their link': ({ host }) => [
      host,
      async () => (await host.act('replace-secret')).secret,
    ],
    'the operator made a new link': async ({ host }, options) => {
      const { db, close } = await openStorage(options, 'borrow');
      onTestFinished(close);
      return [host, () => issueSecret(db, host.code, OWNER)];
    },
  };

  test.each(Object.keys(ENDINGS))('%s is refused and changes nothing, on every route', async (ending) => {
    const options = { events: [], ...(await open()) };
    const { site, host } = await openEvent({}, options);
    await host.save([cueOf(30, 'willow')]);
    await host.act('add-number');
    await addCohost(site, host, 'Mio');
    await (await host.join('Hana')).connection.say('Hello');
    const { guests, chat, cohosts } = await host.view();
    const [sender, end] = await ENDINGS[ending]({ site, host }, options);

    const requests = everyRequest({ guest: guests[0].id, line: chat[0].id, cohost: cohosts[0].id });
    const begun = [];
    for (const request of requests) begun.push(await beginRequest(site, sender, ...request));
    const owner = hostWith(site, host.code, await end());
    const everything = () => Promise.all([owner.view(), owner.replay(), owner.call('GET', '/show')]);
    const before = await everything();

    for (const [index, { finish }] of begun.entries())
      expect((await finish()).status, JSON.stringify(requests[index]).slice(0, 80)).toBe(401);
    expect(await everything()).toEqual(before);
  });
});

test("a dropped co-host's unfinished upload neither holds up the owner's nor clears it away", async () => {
  const { site, host } = await openEvent();
  const slow = await beginRequest(site, await addCohost(site, host, 'Ren'), 'PUT', '/music', wavOf(1));
  await until(async () => (await host.call('DELETE', '/music')).status === 409);
  await dropCohost(host, 'Ren');

  const own = await beginRequest(site, host, 'PUT', '/music', wavOf(200));
  const [{ body }, late] = await Promise.all([own.finish(), slow.finish()]);
  expect(late.status).toBe(401);
  expect(Buffer.from(await (await fetch(site.url + body.music)).arrayBuffer()).equals(wavOf(200))).toBe(true);
});

// SQLite has one writer at a time, so only here can a secret end between a request's last read and its write.
test.runIf(WANTS_POSTGRES).each([
  ['announce', () => ({ text: 'Go home' })],
  ['fire', () => ({ effect: 'willow' })],
  ['guest', (id) => ({ id, verdict: 'ban' })],
  ['replace-secret', () => ({})],
])(
  'a secret that ends while "%s" waits for its transaction stops it, and no guest is the worse',
  async (action, fields) => {
    const options = { events: [], ...(await STORES[1].open()) };
    const { site, host } = await openEvent({}, options);
    const guest = await host.join('Hana');
    const id = await guestIdOf(host, 'Hana');
    const { db, close } = await openStorage(options, 'borrow');
    onTestFinished(close);

    const transaction = await db.startTransaction().execute();
    const owner = hostWith(site, host.code, await issueSecret(transaction, host.code, OWNER));
    const acting = host.call('POST', '/host', { action, ...fields(id) });
    await untilBlocked(db);
    const launching = guest.launch();
    await transaction.commit().execute();

    expect([(await acting).status, await launching]).toMatchObject([401, [{ status: 'launched' }]]);
    const { info, banned, storageTrouble } = await owner.view();
    expect([info.announcement, banned, storageTrouble]).toEqual([undefined, [], undefined]);
    expect((await owner.replay()).log.launches).toMatchObject([{ name: 'Hana' }]);
  },
);
