import { request } from 'node:http';
import { gzipSync } from 'node:zlib';
import iconv from 'iconv-lite';
import { describe, expect, onTestFinished, test } from 'vitest';
import { watchSky } from '../../../client/network/live-sky.ts';
import { openStorage } from '../../../server/store/open.ts';
import { distance, vec3 } from '../../../shared/math/vector.ts';
import { hostActionShape } from '../../../shared/protocol/host.ts';
import { writeShowJson } from '../../../shared/show/files/show-json.ts';
import { cueOf, showOf } from '../../../shared/show/show.ts';
import { readLog } from '../../../shared/sky/read-log.ts';
import { replaySky } from '../../../shared/sky/replay.ts';
import { meanWindAt } from '../../../shared/wind/wind.ts';
import { poseOf } from '../../support/flights.ts';
import { newFolder } from '../../support/folders.ts';
import {
  burstsOf,
  createEvent,
  fireDragons,
  guestIdOf,
  hostWith,
  openEvent,
  postEvent,
  wavOf,
} from '../../support/hosting.ts';
import { mp4Of } from '../../support/music-files.ts';
import { startRooms, until } from '../../support/rooms.ts';

const namesInSky = ({ connection }) =>
  [...connection.state.dragons.values()].map(({ launch }) => launch.name);
const chatOf = ({ connection }) =>
  [...connection.state.chat.values()].map(({ name, text }) => `${name}: ${text}`);

describe('creating', () => {
  test('gives a short code and a host link whose secret is in the fragment', async () => {
    const site = await startRooms();
    const response = await postEvent(site, { title: ` <b>夏</b>'; DROP TABLE events;\0` });
    const { code, title, hostUrl, secret } = await response.json();
    expect([response.status, title, hostUrl]).toEqual([
      201,
      `<b>夏</b>'; DROP TABLE events;`,
      `${site.url}/e/${code}/host#${secret}`,
    ]);
    expect([code, secret]).toEqual([
      expect.stringMatching(/^[b-z2-9]{5}$/),
      expect.stringMatching(/^[\w-]{32}$/),
    ]);
    expect(await (await fetch(`${site.url}/api/events/${code.toUpperCase()}`)).json()).toMatchObject({
      code,
      title,
    });
  });

  test.each([
    [{ title: ' ' }, 'title'],
    [{ title: 'x'.repeat(101) }, 'title'],
    [{ title: 'x', startsAt: 'tomorrow' }, 'startsAt'],
    [{ title: 'x', startsAt: '1960-01-01T00:00:00Z' }, 'already passed'],
    [{ title: 'x', passphrase: 'a', tickets: true }, 'not both'],
  ])('refuses %j with the cause', async (fields, cause) => {
    const response = await postEvent(await startRooms(), fields);
    expect([response.status, await response.json()]).toEqual([
      400,
      { error: expect.stringContaining(cause) },
    ]);
  });

  test("needs the operator's key where there is one", async () => {
    const site = await startRooms({ createKey: 'open sesame' });
    const statusWith = async (key) =>
      (await postEvent(site, { title: 'x' }, { Authorization: `Bearer ${key}` })).status;
    expect([await statusWith(''), await statusWith('open'), await statusWith('open sesame')]).toEqual([
      401, 401, 201,
    ]);
  });
});

describe('host secrets', () => {
  test("no route works without the event's own, on the demo either", async () => {
    const { site, host } = await openEvent();
    const other = await createEvent(site);
    const actions = hostActionShape.options.map(({ shape }) => [
      'POST',
      '/host',
      { action: shape.action.value },
    ]);
    const routes = [
      ['GET', '/host'],
      ['GET', '/show'],
      ['PUT', '/show', '{}'],
      ['PUT', '/music', 'x'],
      ['DELETE', '/music'],
      ['DELETE', ''],
      ...actions,
    ];

    for (const stranger of [
      hostWith(site, host.code),
      hostWith(site, host.code, other.secret),
      hostWith(site, 'demo'),
      hostWith(site, 'demo', host.secret),
    ]) {
      for (const route of routes) expect((await stranger.call(...route)).status, route.join()).toBe(401);
    }
  });

  test('can be replaced, and a co-host runs the show but owns nothing, until dropped', async () => {
    const { site, host: before } = await openEvent();
    const owner = hostWith(site, before.code, (await before.act('replace-secret')).secret);
    await expect(before.view()).rejects.toThrow('401');

    const cohost = hostWith(site, owner.code, (await owner.act('add-cohost', { label: 'Ren' })).secret);
    await cohost.act('start');
    await expect(cohost.act('add-cohost', { label: 'Mio' })).rejects.toThrow('403');
    expect((await cohost.call('DELETE', '')).status).toBe(403);

    const [{ id, label }] = (await owner.view()).cohosts;
    expect(label).toBe('Ren');
    await expect(owner.act('drop-cohost', { id: 'owner' })).rejects.toThrow('404');
    await owner.act('drop-cohost', { id });
    await expect(cohost.view()).rejects.toThrow('401');
  });
});

const aloft = (sky) => [...sky.dragons, ...sky.shells.filter(({ body }) => body === 'figure')];

describe('the show', () => {
  const CUES = [
    cueOf(0, 'salute', { size: 5 }),
    cueOf(1.25, 'dragon'),
    cueOf(20, 'willow'),
    cueOf(40, 'salute'),
  ];

  test('counts in, bursts each cue at its time, and pauses, seeks and stops', async () => {
    const { host, pass } = await openEvent();
    await host.save(CUES);
    await host.act('start');
    pass(15.6);
    expect(await burstsOf(host)).toEqual([5.6, 6.85]);

    await host.act('pause');
    pass(100);
    await host.act('start');
    pass(10);
    expect((await burstsOf(host)).at(-1)).toBe(125.6);

    await host.act('seek', { time: 20 });
    pass(10);
    await host.act('stop');
    pass(100);
    expect(await burstsOf(host)).toEqual([5.6, 6.85, 125.6, 129.3]);
  });

  test('starts by itself at its start time, and is logged though nobody came', async () => {
    const { host, pass } = await openEvent({ startsAt: '1970-01-02T09:00:00+09:00' });
    await host.save(CUES);
    expect((await host.view()).info.start).toEqual({ at: '1970-01-02T00:00:00.000Z', time: 86_400 });
    pass(3 * 86_400);
    expect(await burstsOf(host)).toEqual(CUES.map(({ time }) => 86_400 + time));
  });

  test('is saved only over the revision that was read, and a bad one changes nothing', async () => {
    const { host } = await openEvent();
    const put = async (body, tag) =>
      (await host.call('PUT', '/show', body, tag && { 'If-Match': tag })).status;
    const [first, second] = [CUES, CUES.slice(1)].map((cues) => writeShowJson(showOf(cues)));
    expect((await Promise.all([put(first, '"0"'), put(first, '"0"')])).toSorted()).toEqual([200, 412]);
    expect([await put(second), await put('{"cues":', '"1"'), await put('{"cues":[]}', '"1"')]).toEqual([
      428, 400, 400,
    ]);
    expect((await host.call('GET', '/show')).body).toEqual(JSON.parse(first));
  });

  test('of 20,000 cues is saved and played', async () => {
    const { host, pass } = await openEvent();
    await host.save(Array.from({ length: 20_000 }, (_, index) => cueOf(5 + index / 10, 'salute')));
    await host.act('start');
    pass(2100);
    expect(await burstsOf(host)).toHaveLength(20_000);
  });

  test('with a change of wind, a hand-fired shell and a guest, replays as it was watched', async () => {
    const { host, pass } = await openEvent();
    const guest = await host.join('Hana');
    const watched = watchSky(guest.connection);
    await host.save(CUES);
    await host.act('start');
    await guest.launch();
    pass(2);
    await host.act('wind', { x: -5, z: 2 });
    await host.act('fire', { effect: 'figure', position: [10, 0, 0] });
    await host.act('sun', { bearing: 30, elevation: 10 });
    pass(18);
    await until(() => watched.newestTime === 20);
    expect(meanWindAt(vec3(), watched.wind, 20)).toEqual(vec3(-5, 0, 2));
    expect(guest.connection.info.sun).toEqual({ bearing: 30, elevation: 10 });

    const viewer = hostWith({ url: (await host.view()).links.watchUrl.split('/e/')[0] }, host.code);
    await expect(viewer.replay()).rejects.toThrow('409');
    await host.act('finish');
    expect(await guest.launch()).toMatchObject([{ code: 'launches-closed' }]);

    const { log, stagings } = await viewer.replay();
    const replayed = replaySky(readLog(log));
    expect(replayed.dragons.map(({ launch }) => launch.name)).toEqual(['Hana', undefined]);
    expect(stagings.map(({ sun, transport }) => `${sun.elevation} ${transport.state}`)).toEqual([
      '27 stopped',
      '27 playing',
      '10 playing',
      '10 stopped',
    ]);
    expect(aloft(watched)).toHaveLength(3);
    aloft(replayed).forEach((flight, index) => {
      const lastSample = flight.firedAt + Math.floor(10 * (20 - flight.firedAt) + 1e-6) / 10;
      for (const time of [6, lastSample])
        expect(
          distance(poseOf(flight, time).payload, poseOf(aloft(watched)[index], time).payload),
        ).toBeLessThan(0.003);
    });
  });
});

describe('admission', () => {
  test('asks for the passphrase once, however it is typed, and slows down guessing', async () => {
    const { host } = await openEvent({ passphrase: 'Hanabi 7' });
    await expect(host.join('Hana')).rejects.toMatchObject({ code: 'needs-passphrase' });
    await host.join('Hana', ' ｈａｎａｂｉ ７');
    await host.join('Hana');
    await host.act('finish');
    expect((await host.call('GET', '/replay', undefined, { Authorization: '' })).status).toBe(401);

    await host.act('access', { kind: 'tickets' });
    const codes = [];
    while (codes.length < 200 && codes.at(-1) !== 'too-many-tries')
      codes.push(await host.join('Ren', 'wrong').catch(({ code }) => code));
    expect([codes[59], codes.at(-1)]).toEqual(['needs-ticket', 'too-many-tries']);
  });

  test('takes each ticket from one guest only, so that a ban sticks', async () => {
    const { host } = await openEvent({ tickets: true });
    const { tickets } = await host.act('tickets', { count: 2 });
    const race = await Promise.allSettled(
      ['Ren', 'Mio'].map((name) => host.join(name, tickets[0].toUpperCase())),
    );
    expect(race.map(({ status }) => status).toSorted()).toEqual(['fulfilled', 'rejected']);

    const { connection } = await host.join('Hana', tickets[1]);
    const id = await guestIdOf(host, 'Hana');
    await host.act('guest', { id, verdict: 'ban' });
    await until(() => connection.status === 'banned');
    await expect(host.join('Hana', tickets[1])).rejects.toMatchObject({ code: 'banned' });
    await expect(host.join('Hana again', tickets[1])).rejects.toMatchObject({ code: 'needs-ticket' });
    expect(await host.view()).toMatchObject({ tickets: { issued: 2, used: 2 }, banned: [{ name: 'Hana' }] });

    await host.act('guest', { id, verdict: 'unban' });
    await host.join('Hana');
  });

  test('when locked lets back those who were in, and a removed guest is not brought back unasked', async () => {
    const { host } = await openEvent();
    const { connection } = await host.join('Hana');
    await host.act('settings', { isLocked: true });
    await expect(host.join('Ren')).rejects.toMatchObject({ code: 'locked' });
    await host.act('guest', { id: await guestIdOf(host, 'Hana'), verdict: 'remove' });
    await until(() => connection.status === 'removed');
    await host.join('Hana');
  });
});

describe('guests', () => {
  test('wait out the cooldown, hold one position in the queue however many pages they open, and lose it when launches close', async () => {
    const { host, pass } = await openEvent();
    const [hana, again] = [await host.join('Hana'), await host.join('Hana')];
    await host.act('settings', { cooldown: 10 });
    await hana.launch();
    pass(4);
    expect(await again.launch()).toMatchObject([{ code: 'cooling-down', seconds: 6 }]);

    await fireDragons(host, 35);
    pass(6);
    const updates = await hana.launch();
    expect(await again.launch()).toMatchObject([{ code: 'already-queued' }]);
    expect(await host.view()).toMatchObject({
      guestCount: 1,
      queue: [{ name: 'Hana', effect: 'dragon', time: 33.6 }],
    });
    await host.act('settings', { takesLaunches: false });
    await until(() => updates.at(-1).code === 'launches-closed');
  });

  test('do not include a host’s monitor, and cannot hide as one', async () => {
    const { host } = await openEvent();
    await host.join('Console', host.secret, { isMonitor: true });
    await host.join('Hana', 'x'.repeat(host.secret.length), { isMonitor: true });
    expect(await host.view()).toMatchObject({ guestCount: 1, guests: [{ name: 'Hana' }], gone: [] });
  });

  test('show their names only as the host allows, in the sky and in the replay', async () => {
    const { host, pass } = await openEvent();
    const hana = await host.join('Hana');
    const fire = async () => (pass(2), hana.launch());
    await host.act('settings', { names: 'approve' });
    await fire();
    await until(() => namesInSky(hana).length === 1);
    expect((await host.view()).namesToApprove).toEqual(['Hana']);
    await host.act('name', { name: 'Hana', isApproved: true });
    await fire();
    await until(() => namesInSky(hana).length === 2);
    expect(namesInSky(hana)).toEqual(['Hana', 'Hana']);
    const id = await guestIdOf(host, 'Hana');
    await host.act('guest', { id, verdict: 'mute' });
    await fire();
    await until(() => namesInSky(hana).length === 3);
    expect(namesInSky(hana)).toEqual([undefined, undefined, undefined]);

    await host.act('guest', { id, verdict: 'unmute' });
    expect(JSON.stringify(await host.replay())).toContain('Hana');
    await host.act('settings', { names: 'off' });
    expect(JSON.stringify(await host.replay())).not.toContain('Hana');
  });

  test('chat at once, after approval or not at all, and a muted one falls silent', async () => {
    const { host } = await openEvent();
    const [hana, ren] = [await host.join('Hana'), await host.join('Ren')];
    expect([await hana.connection.say('たまや！'), await hana.connection.say('x'.repeat(201))]).toEqual([
      'sent',
      'malformed',
    ]);

    await host.act('settings', { chat: 'approve' });
    expect([await ren.connection.say('Kagiya'), await ren.connection.say('Rude')]).toEqual(['held', 'held']);
    await host.act('chat', { id: (await host.view()).chat[1].id, isApproved: true });
    await until(() => chatOf(hana).length === 2);
    expect(chatOf(hana)).toEqual(['Hana: たまや！', 'Ren: Kagiya']);

    await host.act('guest', { id: await guestIdOf(host, 'Ren'), verdict: 'mute' });
    expect(await ren.connection.say('Hello?')).toBe('muted');
    await until(() => chatOf(hana).length === 1);
    await host.act('settings', { chat: 'off' });
    expect(await hana.connection.say('Hello?')).toBe('chat-off');
  });
});

describe('text', () => {
  test.each(['\u3164', '\u200B', '\u2800 \u2800'])(
    '%j is no name, no line of chat and no title',
    async (blank) => {
      const { host } = await openEvent();
      const guest = await host.join(blank);
      await guest.launch();
      expect(await guest.connection.say(blank)).toBe('malformed');
      await expect(host.act('settings', { title: blank })).rejects.toThrow('400 title');
      expect((await host.view()).guests).toMatchObject([{ name: '' }]);
      expect((await host.replay()).log.launches[0]).not.toHaveProperty('name');
    },
  );

  test('is compared in one way, in passphrases and in approved names', async () => {
    const { host } = await openEvent({ passphrase: 'hana\tbi \u2764\uFE0F' });
    await host.join('Zoé', 'hana\tbi \u2764\uFE0F');
    const guest = await host.join('ZOE\u0301\u200B', '\u200FHANA  bi \u2764');
    await host.act('settings', { names: 'approve' });
    expect((await host.view()).namesToApprove).toHaveLength(1);

    await host.act('name', { name: ' ｚｏé', isApproved: true });
    await guest.launch();
    expect((await host.view()).namesToApprove).toEqual([]);
    expect((await host.replay()).log.launches[0].name).toBe('ZOE\u0301');
    await host.act('name', { name: 'Zoé', isApproved: false });
    expect((await host.replay()).log.launches[0].name).toBeUndefined();
  });
});

test('a body may be compressed, is limited as it unpacks, and a show may be fetched with or without gzip', async () => {
  const { site, host } = await openEvent();
  const text = writeShowJson(showOf(Array.from({ length: 900 }, (_, time) => cueOf(time, 'salute'))));
  const put = (body) => host.call('PUT', '/show', body, { 'If-Match': '*', 'Content-Encoding': 'gzip' });
  expect((await put(gzipSync(`\uFEFF${text}`))).status).toBe(200);
  expect((await put(Buffer.from(text))).status).toBe(400);
  expect((await put(gzipSync(Buffer.alloc(33e6, ' ')))).status).toBe(413);
  expect((await put(gzipSync('['.repeat(3e6)))).body.error).toContain('limit of 50000 cues');

  for (const encoding of ['gzip', 'identity']) {
    const response = await fetch(`${site.url}/api/events/${host.code}/show`, {
      headers: { Authorization: `Bearer ${host.secret}`, 'Accept-Encoding': encoding },
    });
    expect([response.headers.get('Content-Encoding') ?? 'identity', await response.text()]).toEqual([
      encoding,
      text,
    ]);
  }
});

test.each([
  ['utf-16', 'utf-16be'],
  ['utf-32', 'utf-32le'],
])('an action and a show may be sent as %s, and not in an older character set', async (charset, form) => {
  const { host } = await openEvent();
  const send = async (method, path, text, stated = charset) => {
    const headers = { 'If-Match': '*', 'Content-Type': `application/json; charset=${stated}` };
    return (await host.call(method, path, iconv.encode(text, form, { addBOM: true }), headers)).status;
  };
  const announcement = '{"action": "announce", "text": "たまや"}';
  const show = writeShowJson(showOf(Array.from({ length: 300 }, (_, time) => cueOf(time, 'salute'))));
  expect([
    await send('POST', '/host', announcement),
    await send('PUT', '/show', show),
    await send('POST', '/host', announcement, 'shift_jis'),
  ]).toEqual([200, 200, 415]);
  expect(await host.view()).toMatchObject({
    info: { announcement: { text: 'たまや' } },
    show: { cues: 300 },
  });
});

test('music that is cut off, or turns out too long, leaves the old music and none of its own parts', async () => {
  const data = newFolder();
  const { site, host } = await openEvent({}, { data });
  // Exactly two parts.
  const song = Buffer.concat([wavOf(1)], 2 ** 20);
  const { music } = (await host.call('PUT', '/music', song)).body;
  const { db, close } = await openStorage({ data }, 'borrow');
  onTestFinished(close);
  const countParts = async () => (await db.selectFrom('music').select('part').execute()).length;

  const cutOff = request(`${site.url}/api/events/${host.code}/music`, {
    method: 'PUT',
    headers: { Authorization: `Bearer ${host.secret}` },
  });
  cutOff.on('error', () => {}).write(song);
  await until(async () => (await countParts()) === 3);
  cutOff.destroy();
  await until(async () => (await countParts()) === 2);

  const tooLong = gzipSync(Buffer.concat([song], 65e6));
  expect((await host.call('PUT', '/music', tooLong, { 'Content-Encoding': 'gzip' })).status).toBe(413);
  expect((await host.call('PUT', '/music', '')).status).toBe(415);
  expect(await countParts()).toBe(2);
  expect(Buffer.from(await (await fetch(site.url + music)).arrayBuffer()).equals(song)).toBe(true);
});

test('a host is told at upload, and after a restart, that iPhones may not play the music, whatever its name', async () => {
  const { host, restart } = await openEvent({}, { data: newFolder() });
  // The codec is named only in the third part.
  const opus = mp4Of('Opus', { soundBytes: 1.2e6 });
  const warning = { format: 'MP4 Opus', mayNotPlayOnIphone: true };
  expect(await host.call('PUT', '/music?name=song.mp3', opus)).toMatchObject({ status: 200, body: warning });
  await restart();
  expect((await host.view()).music).toMatchObject({
    name: 'song.mp3',
    bytes: opus.length,
    seconds: 0,
    ...warning,
  });

  await host.call('PUT', '/music?name=song.ogg', wavOf(1));
  expect((await host.view()).music).toMatchObject({ format: 'WAV PCM', mayNotPlayOnIphone: false });
});

test('music of 50 MB is kept and served by ranges, and what is not music, or is too long, leaves it alone', async () => {
  const { site, host } = await openEvent();
  const song = Buffer.concat([wavOf(1), Buffer.alloc(50 * 2 ** 20, 'enryu')]);
  const { music } = (await host.call('PUT', '/music?name=song.wav', song)).body;
  expect((await host.call('PUT', '/music', '<script>alert(1)</script>')).status).toBe(415);
  expect(await host.call('PUT', '/music', Buffer.alloc(65e6))).toEqual({
    status: 413,
    body: { error: 'This is over the limit of 64 MB.' },
  });

  const part = await fetch(site.url + music, { headers: { Range: 'bytes=524000-1600000' } });
  expect([part.status, part.headers.get('Content-Type')]).toEqual([206, 'audio/wav']);
  expect(Buffer.from(await part.arrayBuffer()).equals(song.subarray(524_000, 1_600_001))).toBe(true);
  await host.call('DELETE', '/music');
  expect((await fetch(site.url + music)).status).toBe(404);
});

test('an event that plays to nobody never so much as reads the clock', async () => {
  const { site, host } = await openEvent();
  await host.save([cueOf(5, 'dragon')]);
  await host.act('start');
  const { readings } = site.clock;
  await new Promise((resolve) => setTimeout(resolve, 300));
  expect(site.clock.readings).toBe(readings);
});
