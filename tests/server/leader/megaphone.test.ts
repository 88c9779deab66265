import { describe, expect, test } from 'vitest';
import { SpeechSender } from '../../../client/network/speech-sender.ts';
import { ROOM_SIZE } from '../../../server/room/event-room.ts';
import {
  MEGAPHONE,
  MEGAPHONE_LIMITS,
  UNREPORTED_PACKETS,
  decodePacket,
  encodePacket,
  joinFrames,
} from '../../../shared/protocol/megaphone.ts';
import { borrowStorage, bytesOf, edited, openFile, postFile, saveEvent } from '../../support/event-files.ts';
import { newFolder } from '../../support/folders.ts';
import { createEvent, hostWith, openEvent } from '../../support/hosting.ts';
import { frameOf, framesFrom, listen, roundTrip, speakerFor } from '../../support/megaphone.ts';
import { readMetrics } from '../../support/metrics.ts';
import { reserveSeat, until } from '../../support/rooms.ts';
import { beginRequest } from '../../support/slow-request.ts';
import { steppedUptime } from '../../support/uptime.ts';

const KEEP = '?keep=1';
const LIVE = { status: 200, body: { status: 'live', recording: 'off' } };
const busy = (speaker) => ({ status: 200, body: { status: 'busy', speaker } });

async function addCohost(site, host, label = 'Mio') {
  return hostWith(site, host.code, (await host.act('add-cohost', { label })).secret);
}

const speechesOf = async (host) => (await host.call('GET', '/speeches')).body;
const recordingAt = (site, { address }) => bytesOf(fetch(site.url + address));
const recordingOf = (frames) => Buffer.from(joinFrames(frames));

/** Pushes frames, five at a time, until the sender has given this status. */
function senderFor(site, host) {
  const statuses = [];
  const sender = new SpeechSender(host, {
    endpoint: site.url,
    keeps: () => true,
    onStatus: ({ status }) => statuses.push(status),
  });
  async function speakUntil(wanted) {
    do {
      const count = statuses.length;
      for (const frame of framesFrom(0, 5)) sender.push(frame);
      await until(() => statuses.length > count);
    } while (statuses.at(-1) !== wanted);
  }
  return { sender, statuses, speakUntil };
}

describe('live speech', () => {
  test('reaches those who asked in every room, and nobody else, and the speaker is no guest', async () => {
    const { site, host } = await openEvent();
    const [hana, released] = [await host.join('Hana'), await host.join('Released')];
    for (let count = 2; count < ROOM_SIZE; count++) await reserveSeat(site.url, host.code);
    const ren = await host.join('Ren');
    const elsewhere = await createEvent(site);
    const heard = await Promise.all([hana, ren, await elsewhere.join('Mio')].map(listen));
    const unasked = [];
    released.connection.onMessage(MEGAPHONE, (bytes) => unasked.push(bytes));
    const sent = [];
    ren.connection.onMessage(MEGAPHONE, (bytes) => sent.push(...decodePacket(bytes).frames));

    const speak = speakerFor(host, 7);
    expect([await speak(), await speak({ count: 3, isLast: true })]).toEqual([LIVE, LIVE]);
    await until(() => heard[0].length === 2 && heard[1].length === 2);
    await roundTrip(released);
    expect([...heard, unasked]).toEqual([['7:0', '7:5'], ['7:0', '7:5'], [], []]);
    expect(recordingOf(sent)).toEqual(recordingOf(framesFrom(0, 8)));
    expect([(await readMetrics(site.url)).enryu_rooms, (await host.view()).guestCount]).toEqual([3, 3]);
  });

  test('needs a secret of this event that still holds when the packet has arrived', async () => {
    const { site, host } = await openEvent();
    const cohost = await addCohost(site, host);
    const heard = await listen(await host.join('Hana'));
    for (const secret of [undefined, 'wrong', (await createEvent(site)).secret])
      expect((await speakerFor(hostWith(site, host.code, secret), 1)()).status).toBe(401);

    const speak = speakerFor(cohost, 2);
    expect(await speak()).toEqual(LIVE);
    const late = Buffer.from(encodePacket({ speech: 2, frame: 5, isLast: false, frames: [frameOf(5)] }));
    const { finish } = await beginRequest(site, cohost, 'POST', '/megaphone', late);
    await host.act('drop-cohost', { id: (await host.view()).cohosts[0].id });
    expect([(await finish()).status, (await speak()).status]).toEqual([401, 401]);

    // The floor is free at once, and the owner's speech goes on under their next secret.
    const speakAsOwner = speakerFor(host, 3);
    expect(await speakAsOwner()).toEqual(LIVE);
    const renewed = hostWith(site, host.code, (await host.act('replace-secret')).secret);
    expect([(await speakAsOwner()).status, await speakAsOwner({ as: renewed })]).toEqual([401, LIVE]);
    await until(() => heard.includes('3:10'));
    expect(heard).toEqual(['2:0', '3:0', '3:10']);
  });

  test('has one speaker, whom the others are told of, until they end, fall silent or are interrupted by the owner', async () => {
    const passUptime = steppedUptime();
    const { site, host } = await openEvent();
    const cohost = await addCohost(site, host);
    const [mio, owner] = [speakerFor(cohost, 1), speakerFor(host, 2)];

    await mio();
    expect(await owner()).toEqual(busy({ isOwner: false, label: 'Mio', isSameHost: false }));
    expect(await speakerFor(cohost, 3)()).toEqual(busy({ isOwner: false, label: 'Mio', isSameHost: true }));
    expect(await owner({ query: '?interrupt=1' })).toEqual(LIVE);
    expect(await mio()).toEqual(busy({ isOwner: true, label: '', isSameHost: false }));
    expect((await mio({ query: '?interrupt=1' })).status).toBe(403);
    await owner({ isLast: true });
    expect(await mio()).toEqual(LIVE);
    passUptime(1000 * MEGAPHONE_LIMITS.floorSeconds);
    expect(await speakerFor(host, 4)()).toEqual(LIVE);
  });

  test('is refused if it is malformed, too large, out of order or too fast', async () => {
    const { host } = await openEvent();
    const post = async (frames, { cut = undefined, query = '' } = {}) => {
      const packet = encodePacket({ speech: 1, frame: 0, isLast: false, frames }).subarray(0, cut);
      return (await host.call('POST', `/megaphone${query}`, Buffer.from(packet))).status;
    };
    const [stereo, long, double] = [0x4c, 0x58, 0x49].map((toc) => Uint8Array.of(toc, 0));
    const { frameBytes, packetFrames } = MEGAPHONE_LIMITS;
    const fullest = Array.from({ length: packetFrames }, () => frameOf(0, frameBytes));

    for (const frames of [
      [stereo],
      [long],
      [double],
      [frameOf(0, frameBytes + 1)],
      framesFrom(0, packetFrames + 1),
    ])
      expect(await post(frames)).toBe(400);
    for (const options of [{ cut: 0 }, { cut: 8 }, { cut: -1 }, { query: '?keep=no' }])
      expect(await post([frameOf(0)], options)).toBe(400);
    expect([await post([...fullest, frameOf(0)]), await post(fullest), await post(fullest)]).toEqual([
      413, 200, 409,
    ]);

    const speak = speakerFor(host, 1);
    const statuses = new Set();
    for (let count = 0; count < 30; count++) statuses.add((await speak({ skips: 50, count: 50 })).status);
    expect([...statuses]).toEqual([200, 429]);
  });

  test('skips a listener who is behind, keeps them connected, and goes on once they catch up', async () => {
    const { host } = await openEvent();
    const [slow, quick] = [await host.join('Slow'), await host.join('Quick')];
    const got = [];
    slow.connection.onMessage(MEGAPHONE, (bytes) => got.push(decodePacket(bytes).frame));
    for (const report of ['nonsense', 0]) slow.connection.send(MEGAPHONE, report);
    await roundTrip(slow);
    const heard = await listen(quick);

    const speak = speakerFor(host, 1);
    for (let count = 1; count <= 20; count++) {
      await speak({ count: 1 });
      if (count % 10 === 0) await until(() => heard.length === count).then(() => roundTrip(quick));
    }
    slow.connection.send(MEGAPHONE, UNREPORTED_PACKETS);
    await roundTrip(slow);
    await speak({ count: 1 });
    await until(() => got.includes(20));
    expect(got).toEqual([...Array(UNREPORTED_PACKETS).keys(), 20]);
  });

  test('goes on after a restart, which keeps what was recorded, and ends when the secret does', async () => {
    const { site, host, restart } = await openEvent({}, { data: newFolder() });
    const guest = await host.join('Hana');
    const heard = await listen(guest);
    const { speakUntil } = senderFor(site, host);
    await speakUntil('live');
    await until(() => heard.length === 1);

    const { sessionId } = guest.connection;
    await site.close();
    await speakUntil('unreachable');
    await restart();
    expect(await speechesOf(host)).toMatchObject([{ seconds: 0.1 }]);
    await until(() => guest.connection.status === 'connected' && guest.connection.sessionId !== sessionId);
    await roundTrip(guest);
    await speakUntil('live');
    await until(() => heard.length === 2);

    await host.act('replace-secret');
    await speakUntil('refused');
  });
});

describe('recording', () => {
  test('keeps only what the host chose to, at its sky time, with silence for what was lost', async () => {
    const data = newFolder();
    const { site, host, pass } = await openEvent({}, { data });
    const { db } = await borrowStorage({ data });
    await speakerFor(host, 1)({ isLast: true });
    pass(20);
    const speak = speakerFor(host, 2);
    await speak();
    expect(await db.selectFrom('speeches').selectAll().execute()).toEqual([]);

    expect((await speak({ query: KEEP })).body.recording).toBe('on');
    await speak({ query: KEEP, skips: 2 });
    await speak();
    pass(10);
    await speak({ query: KEEP, count: 10 });
    // As when a phone pauses its microphone for a call.
    pass(10);
    await speak({ query: KEEP, isLast: true });

    const speeches = await speechesOf(host);
    expect(speeches).toMatchObject([
      { time: 19.9, seconds: 0.24 },
      { time: 29.8, seconds: 0.2 },
      { time: 39.9, seconds: 0.1 },
    ]);
    const lost = new Uint8Array();
    expect(await recordingAt(site, speeches[0])).toEqual(
      recordingOf([...framesFrom(5, 5), lost, lost, ...framesFrom(12, 5)]),
    );
  });

  test('is listed under the rule of the replay, and only a host deletes it', async () => {
    const data = newFolder();
    const { site, host, pass } = await openEvent({}, { data });
    await host.act('access', { kind: 'passphrase', passphrase: 'tamaya' });
    for (const speech of [1, 2, 3]) {
      pass(5);
      await speakerFor(host, speech, KEEP)({ isLast: true });
    }
    const guest = hostWith(site, host.code);
    const list = (headers) => guest.call('GET', '/speeches', undefined, headers);
    expect((await list({ 'X-Enryu-Pass': 'tamaya' })).status).toBe(409);
    await host.act('finish');
    const { body: speeches } = await list({ 'X-Enryu-Pass': 'tamaya' });
    expect([speeches.length, (await list()).status]).toEqual([3, 401]);

    const path = `/speeches/${speeches[0].address.split('/').at(-1)}`;
    const other = await createEvent(site);
    const statuses = [];
    for (const [caller, method] of [
      [guest, 'DELETE'],
      [other, 'GET'],
      [other, 'DELETE'],
      [host, 'DELETE'],
      [host, 'GET'],
    ])
      statuses.push((await caller.call(method, path)).status);
    expect(statuses).toEqual([401, 404, 404, 204, 404]);
    expect(await speechesOf(host)).toEqual(speeches.slice(1));

    // What was said before a deletion does not come back with the rest of its speech.
    const speak = speakerFor(host, 4, KEEP);
    await speak();
    await host.call('DELETE', '/speeches');
    await speak({ count: 2, isLast: true });
    expect(await speechesOf(host)).toMatchObject([{ seconds: 0.04 }]);
    await host.call('DELETE', '');
    const { db } = await borrowStorage({ data });
    expect(await db.selectFrom('speeches').selectAll().execute()).toEqual([]);
  });

  test('cuts a long speech into recordings that follow each other, and stops at the limit while the speech goes on', async () => {
    const passUptime = steppedUptime();
    const { host } = await openEvent();
    const speak = speakerFor(host, 1, KEEP);
    const answers = [];
    // Each packet adds five seconds, most of it lost frames.
    for (
      let seconds = 0;
      seconds < 1.1 * MEGAPHONE_LIMITS.keptSeconds && answers.at(-1) !== 'full';
      seconds += 5
    ) {
      passUptime(100);
      answers.push((await speak({ skips: 249, count: 1 })).body.recording);
    }
    expect((await speak({ skips: 249, count: 1, isLast: true })).body).toEqual({
      status: 'live',
      recording: 'full',
    });
    const speeches = await speechesOf(host);
    const kept = speeches.reduce((sum, { seconds }) => sum + seconds, 0);
    expect(speeches.slice(0, 2)).toMatchObject([{ time: 0, seconds: 115.02 }, { time: 120 }]);
    expect(kept).toBeLessThanOrEqual(MEGAPHONE_LIMITS.keptSeconds);
    expect(kept).toBeGreaterThan(MEGAPHONE_LIMITS.keptSeconds - 10);
  });

  test('goes with an event file and not with a duplicate, and a file with a bad one is refused', async () => {
    const { site, host, pass } = await openEvent();
    pass(12);
    await speakerFor(host, 1, KEEP)({ count: 40, isLast: true });
    const file = await saveEvent(site, host);
    const speeches = await speechesOf(await openFile(site, file));
    expect(speeches).toMatchObject([{ time: 11.2, seconds: 0.8 }]);
    expect(await recordingAt(site, speeches[0])).toEqual(recordingOf(framesFrom(0, 40)));
    const { code, secret } = (await host.call('POST', '/duplicate')).body;
    expect(await speechesOf(hostWith(site, code, secret))).toEqual([]);

    const name = 'speeches/001.frames';
    const listOf = (count, time = 1) =>
      Buffer.from(JSON.stringify(Array.from({ length: count }, () => ({ time, file: name }))));
    for (const [changes, error] of [
      [{ [name]: Buffer.from('Not speech') }, /001\.frames: it is not a recording/],
      [{ [name]: Buffer.alloc(6001) }, /001\.frames: it is not a recording/],
      [{ 'speeches.json': listOf(1, -1) }, /speeches\.json, 0\.time/],
      [{ 'speeches.json': listOf(301) }, /speeches\.json: .*300/],
      [{ 'speeches.json': listOf(31), [name]: Buffer.alloc(6000) }, /at most 60 minutes/],
    ]) {
      const { body } = await postFile(
        site,
        edited(file, ({ files }) => Object.assign(files, changes)),
      );
      expect(body.error).toMatch(error);
    }
  });
});
