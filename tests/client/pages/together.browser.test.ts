import { Vector3 } from 'three';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { Avatars } from '../../../client/network/avatars.ts';
import { feetAt } from '../../../shared/crowd/seats.ts';
import { accessibilityFaults } from '../../support/accessibility.ts';
import { PHONE, launchBrowser, watchPage } from '../../support/browser.ts';
import { createEvent, fireDragons, hostWith } from '../../support/hosting.ts';
import { joinParty } from '../../support/parties.ts';
import { startRelay } from '../../support/relay.ts';
import { joinAsGuest, startSite, until } from '../../support/rooms.ts';
import { enterVR } from '../../support/vr-guest.ts';
import {
  SLOW_POLL,
  expectEyeAt,
  figure,
  holdFrames,
  openPage,
  openViewer,
  skyPicture,
  smokeReaches,
} from '../../support/watching.ts';

const SMALL = { viewport: { width: 400, height: 300 } };
const PLAIN = '?quality=minimal';

let browser;
beforeAll(async () => {
  browser = await launchBrowser({ webgpu: false });
});
afterAll(() => browser.close());

/** Keeps hold of what a page makes for voices, and listens to what it plays of them. They go only over loopback. */
function spyOnVoices() {
  const spy = (globalThis.spy = { peers: [], tracks: [], voices: new Map() });
  globalThis.RTCPeerConnection = class extends RTCPeerConnection {
    constructor(configuration) {
      super(configuration);
      spy.peers.push(this);
    }
    async addIceCandidate(found) {
      if (found.candidate.includes(' 127.0.0.1 ')) await super.addIceCandidate(found);
    }
  };
  const ask = navigator.mediaDevices.getUserMedia.bind(navigator.mediaDevices);
  navigator.mediaDevices.getUserMedia = async (wish) => {
    const stream = await ask(wish);
    spy.tracks.push(...stream.getTracks());
    return stream;
  };
  MediaStreamAudioSourceNode.prototype.connect = function (panner) {
    const analyser = new AnalyserNode(this.context, { fftSize: 32_768 });
    spy.voices.set(this, { panner, analyser });
    panner.connect(analyser);
    return AudioNode.prototype.connect.call(this, panner);
  };
  MediaStreamAudioSourceNode.prototype.disconnect = function () {
    spy.voices.delete(this);
    AudioNode.prototype.disconnect.call(this);
  };
}

/** With leave to use a microphone, a browser names its addresses outright and sends no multicast. */
const SPIED = { init: spyOnVoices, permissions: ['microphone'] };

const voicesAt = (page) =>
  page.evaluate(() =>
    [...globalThis.spy.voices.values()].map(({ panner, analyser }) => {
      const samples = new Float32Array(analyser.fftSize);
      analyser.getFloatTimeDomainData(samples);
      return {
        x: Number(panner.positionX.value.toFixed(1)),
        isAudible: samples.some((sample) => Math.abs(sample) > 0.01),
      };
    }),
  );

/** The controls lie over each other in so small a window, and a click would wait for slow frames. */
const press = (page, name) =>
  page
    .getByLabel(name, { exact: true })
    .or(page.getByRole('button', { name, exact: true }))
    .dispatchEvent('click');

const queued = (page) => page.getByRole('status').getByText('You are number 1 in the queue').waitFor();

test('friends who share a link stand side by side, and hear each other only once a microphone is asked for', async () => {
  const { url } = await startSite();
  const hana = await openViewer(browser, `${url}/e/quiet${PLAIN}`, { ...SMALL, ...SPIED });
  await hana.page.locator('canvas').press('1');
  await press(hana.page, 'Friends and guests');
  await hana.page.getByLabel('Your name').fill('Hana');
  await hana.page.getByLabel('Your name').blur();
  await press(hana.page, 'Invite friends');
  await expect.poll(() => hana.page.getByLabel('Party link').inputValue()).toMatch(/\/e\/quiet#party=\w+$/);
  const link = await hana.page.getByLabel('Party link').inputValue();

  const ren = await openViewer(browser, link.replace('#', `${PLAIN}#`), { ...SMALL, ...SPIED });
  await expectEyeAt(ren.page, [-0.95, 1.6, 0], 0.06);
  await ren.page.locator('canvas').press('2');
  await press(ren.page, 'Friends and guests');
  await ren.page.getByRole('listitem').filter({ hasText: 'HanaFriend' }).waitFor();
  for (const { page } of [hana, ren])
    expect(await page.evaluate(() => [globalThis.spy.tracks.length, globalThis.spy.peers.length])).toEqual([
      0, 0,
    ]);

  await press(hana.page, 'Microphone, for your party');
  await expect.poll(() => voicesAt(ren.page), SLOW_POLL).toEqual([{ x: 0, isAudible: true }]);
  await expect
    .poll(() => voicesAt(hana.page), SLOW_POLL)
    .toEqual([{ x: expect.closeTo(-0.95, 0.5), isAudible: false }]);
  expect(
    await ren.page.evaluate(() => [
      globalThis.spy.tracks.length,
      globalThis.spy.peers[0].getConfiguration().iceServers,
    ]),
  ).toEqual([0, []]);

  await press(ren.page, 'Mute: Hana');
  await expect.poll(() => voicesAt(ren.page), SLOW_POLL).toEqual([]);
  await press(hana.page, 'Microphone, for your party');
  await expect
    .poll(
      () =>
        hana.page.evaluate(() => [
          globalThis.spy.tracks[0].readyState,
          globalThis.spy.peers.at(-1).connectionState,
        ]),
      SLOW_POLL,
    )
    .toEqual(['ended', 'closed']);
  expect([...hana.problems, ...ren.problems]).toEqual([]);
});

test('a guest is drawn, and gone from the picture and the chat once hidden; and a hidden tab wakes to the present', async () => {
  const { url, pass } = await startSite();
  const { page, problems } = await openViewer(browser, `${url}/e/quiet${PLAIN}`, {
    ...SMALL,
    reducedMotion: 'reduce',
    pictures: true,
  });
  const picture = async () => (await skyPicture(page)).toString('base64');
  await expectEyeAt(page, [0, 1.6, 0]);
  const alone = await picture();

  const { connection, launch } = await joinAsGuest(url);
  const other = new Avatars(connection);
  other.appear({ name: '<i>Ren', yukata: 'crimson' });
  await until(() => other.own && other.people.length === 1);
  const standAt = (z) => other.update(1, { ...other.people[0].received, head: { x: 0, y: 1.6, z } });
  standAt(-2);
  await connection.say('Rude words');
  await expect.poll(async () => (await picture()) === alone, SLOW_POLL).toBe(false);
  standAt(-0.9);
  await expect.poll(async () => (await picture()) === alone, SLOW_POLL).toBe(true);
  standAt(-2);

  await page.locator('canvas').press('p');
  await page.locator('canvas').blur();
  await until(() => other.people[0].received.isPointing);
  expect(other.people[0].received.pointPitch).toBeCloseTo(0.435, 2);
  await page.getByText('Rude words').waitFor({ state: 'attached' });
  await press(page, 'Friends and guests');
  await press(page, 'Hide: <i>Ren');
  await page.getByText('Rude words').waitFor({ state: 'detached' });
  await expect.poll(async () => (await picture()) === alone, SLOW_POLL).toBe(true);

  // A hidden tab gets no frames. Every time that is drawn after five minutes of that is the present.
  const wake = await holdFrames(page);
  pass(285);
  await launch();
  pass(15);
  await until(() => connection.state.time === 300);
  await page.waitForTimeout(500);
  await wake();
  const drawn = [];
  await expect
    .poll(async () => (drawn.push(await figure(page, 'Sky time')), figure(page, 'Slices')), SLOW_POLL)
    .toBeGreaterThan(20);
  await smokeReaches(page, 300);
  expect(drawn.filter((time) => time > 1 && time < 299)).toEqual([]);
  expect(await figure(page, 'Sky time')).toBeGreaterThan(299);
  expect(problems).toEqual([]);
});

test("from a headset, others see head, hands, pointer, applause and chat, and a code leads to a friend's mat", async () => {
  const { url } = await startSite();
  const { page, problems } = await openViewer(browser, `${url}/e/quiet${PLAIN}`, {
    headset: true,
    viewport: { width: 400, height: 260 },
  });
  const { connection } = await joinAsGuest(url);
  const other = new Avatars(connection);
  other.appear({ name: 'Ren', yukata: 'sky' });
  const guest = await enterVR(page);
  await until(() => other.people[0]?.received.isInVR);
  const [avatar] = other.people;

  await guest.press('Guests');
  await guest.pressCell(1, 0.35);
  await until(() => avatar.reaction === 'cheer');

  await connection.say('Rude words');
  await page.getByText('Rude words').waitFor({ state: 'attached' });
  await guest.press('Chat');
  // The writer's name, Mute, Back and Write.
  for (const [row, across] of [
    [1, 0.1],
    [9, 0.4],
    [9, 0.75],
    [9, 0.5],
  ])
    await guest.pressCell(row, across);
  await guest.type(['h', 'i', 'Send']);
  await until(() => [...connection.state.chat.values()].at(-1).text === 'hi');
  await page.getByText('Rude words').waitFor({ state: 'detached' });

  await guest.look(new Vector3(0.4, 1.5, 0.3), new Vector3(-0.6, 1.5, -0.7));
  await guest.point(new Vector3(0.2, 11.22, -10.25));
  await guest.hold(1);
  await until(() => avatar.received.isPointing);
  expect(avatar.received).toMatchObject({
    head: { x: expect.closeTo(0.4, 1), y: expect.closeTo(1.5, 1), z: expect.closeTo(0.3, 1) },
    yaw: expect.closeTo(Math.PI / 4, 1),
    isTracked: [true, true],
    pointPitch: expect.closeTo(Math.PI / 4, 2),
  });
  expect(avatar.received.hands[1]).toMatchObject({
    y: expect.closeTo(-0.28, 1),
    z: expect.closeTo(-0.55, 1),
  });
  await guest.hold(0);
  await until(() => !avatar.received.isPointing);
  expect(avatar.received.head.z).toBeCloseTo(0.3, 1);

  const hana = await joinParty(hostWith({ url }, 'quiet'), 'Hana');
  const friend = new Avatars(hana.connection);
  friend.appear({ name: 'Hana', yukata: 'sky' });
  await guest.look(new Vector3(0, 1.6, 0), new Vector3(-0.1, 1.45, -0.5));
  await guest.press('Guests');
  // Join a friend, the digits, and Join.
  await guest.pressCell(4, 0.75);
  await guest.typeDigits((await hana.ask({ action: 'invite' })).code);
  await guest.pressCell(9, 0.7);
  const { figure: seated } = await until(() =>
    friend.people.find(({ isFriend, received }) => isFriend && received.isInVR),
  );
  await expectEyeAt(page, [feetAt(seated.place).x, 1.6, feetAt(seated.place).z]);
  // The page must have heard that it has a friend, and the menu must have come along to the mat.
  await page.locator('[role=group][aria-label="Fire together"]').waitFor({ state: 'attached' });
  await guest.frames(3);
  // Fireworks, and Fire together.
  await guest.pressCell(0, 0.1);
  await guest.pressCell(9, 0.75);
  await until(() => hana.news.salvo?.members[0].guest === seated.guest);
  expect([seated.place > 0, problems]).toEqual([true, []]);
});

test('a phone joins a party by its code, is asked before it fires with them, and calls a salvo of its own', async () => {
  const site = await startSite();
  const host = await createEvent(site);
  const hana = await joinParty(host, '<i>Hana');
  const page = await openPage(browser, PHONE);
  const problems = watchPage(page);
  const button = (name) => page.getByRole('button', { name, exact: true });
  await page.goto(`${site.url}/e/${host.code}/launch`);
  await page.getByLabel('Your name in the sky').fill('Ren');
  await page.getByLabel('Friends and guests').tap();
  await page.getByLabel("A friend's party code").fill((await hana.ask({ action: 'invite' })).code);
  await page.keyboard.press('Enter');
  await page.getByText('A friend is here.').waitFor();
  await button('Show a party code').tap();
  const code = await page.locator('.code').textContent();
  expect(await hana.ask({ action: 'join', code })).toEqual({ party: 'the-party' });

  await hana.fire();
  await page.getByText('<i>Hana asks you to fire together!').waitFor();
  expect(await accessibilityFaults(page)).toEqual([]);
  await page.getByLabel('Friends and guests').tap();
  await page.getByRole('radio', { name: 'Blue', exact: true }).tap();
  await button('Join with my blue dragon').press('Enter');
  await page.getByText('Get ready').waitFor();
  site.pass(5);
  await page.getByRole('status').getByText('Launched!').waitFor();
  expect((await host.replay()).log.launches).toMatchObject([
    { name: '<i>Hana', time: 5 },
    { name: 'Ren', color: 'blue', time: 5 },
  ]);

  await button('Fire together').tap();
  await until(() => hana.news.salvo?.members[0].name === 'Ren');
  await button('Back out').press('Enter');
  await until(() => !hana.news.salvo);
  await button('Fire together').and(page.locator(':focus')).waitFor();
  expect(problems).toEqual([]);
});

test('a second device is admitted by a code, shares the queue, and outlasts a dead connection', async () => {
  const site = await startSite();
  const relay = await startRelay(site.port);
  const host = await createEvent(site, { tickets: true });
  const { tickets } = await host.act('tickets', { count: 1 });
  const [first, second] = [await browser.newPage(PHONE), await browser.newPage(PHONE)];
  onTestFinished(() => Promise.all([first.close(), second.close()]));
  await first.goto(`${site.url}/e/${host.code}/launch#ticket=${tickets[0]}`);
  await first.getByLabel('Friends and guests').tap();
  const problems = watchPage(first);
  await first.getByLabel('Your name in the sky').fill('Hana');
  await first.getByText('Pair a phone and a headset').tap();
  await first.getByRole('button', { name: 'Show a code' }).tap();
  const code = await first.locator('.code').textContent();
  expect(await accessibilityFaults(first)).toEqual([]);

  await second.goto(`${relay.url}/e/${host.code}/launch`);
  await second.getByRole('button', { name: 'I am already in on another device' }).tap();
  await second.getByLabel('Code from the other device').fill('wrong');
  await second.keyboard.press('Enter');
  await second.getByText('That code is wrong').waitFor();
  await second.getByLabel('Code from the other device').fill(code);
  await second.keyboard.press('Enter');
  await second.getByText('Ready when you are.').waitFor();
  expect([
    await second.getByLabel('Your name in the sky').inputValue(),
    (await host.view()).guestCount,
  ]).toEqual(['Hana', 1]);

  await fireDragons(host);
  await second.getByRole('button', { name: 'Fire', exact: true }).tap();
  await Promise.all([queued(first), queued(second)]);

  relay.stall();
  await second.getByRole('status').getByText('Reconnecting').waitFor();
  await queued(second);
  await second.reload();
  await queued(second);
  site.pass(34);
  await second.getByRole('status').getByText('Launched!').waitFor();
  expect(problems).toEqual([]);
});
