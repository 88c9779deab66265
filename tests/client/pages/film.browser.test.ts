import { join } from 'node:path';
import { BufferSource, EncodedPacketSink, Input, OGG } from 'mediabunny';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { bangsBetween } from '../../../client/audio/bangs.ts';
import { previewLogOf } from '../../../client/network/feed/preview-log.ts';
import { FIRST_VIEW } from '../../../client/render/first-view.ts';
import { distance } from '../../../shared/math/vector.ts';
import { FRAMES_PER_SECOND, encodePacket } from '../../../shared/protocol/megaphone.ts';
import { scheduleOf } from '../../../shared/show/schedule.ts';
import { cueOf, showOf } from '../../../shared/show/show.ts';
import { positionAt } from '../../../shared/show/transport.ts';
import { replaySky } from '../../../shared/sky/replay.ts';
import { accessibilityFaults } from '../../support/accessibility.ts';
import { PHONE, launchBrowser, watchPage } from '../../support/browser.ts';
import { newFolder } from '../../support/folders.ts';
import { createEvent } from '../../support/hosting.ts';
import { startSite } from '../../support/rooms.ts';
import { SOUND_RATE, ffmpeg, framesOf, makeVideo, probe, soundOf } from '../../support/videos.ts';
import { SLOW_POLL } from '../../support/watching.ts';

let browser;
beforeAll(async () => {
  browser = await launchBrowser({ webgpu: true, plainDrawing: true });
});
afterAll(() => browser.close());

const TINY = 'height=90&quality=minimal';
const FLOWER = cueOf(5, 'chrysanthemum', { colors: ['red'], size: 4 });

/** A page that gets no animation frames, as in a hidden tab. */
async function openFilm({ onTestFinished }, address, { prepare = () => {}, ...options } = {}) {
  const page = await browser.newPage(options);
  page.setDefaultTimeout(SLOW_POLL.timeout);
  onTestFinished(() => page.close());
  await page.addInitScript(() => (globalThis.requestAnimationFrame = () => 0));
  await page.addInitScript(prepare);
  const problems = watchPage(page);
  await page.goto(address);
  return { page, problems };
}

async function savedVideo(page) {
  const download = await makeVideo(page);
  const path = join(newFolder(), download.suggestedFilename());
  await download.saveAs(path);
  return { path, name: download.suggestedFilename(), ...(await probe(path)) };
}

/** A tone of 12 kHz, which no firework has, between two seconds of a song. */
function songOf(from, to) {
  const tone = `aevalsrc='0.5*sin(2*PI*12000*t)*gte(t,${from})':s=44100:d=${to}`;
  return ffmpeg('-f', 'lavfi', '-i', tone, '-f', 'mp3', '-');
}

const TREBLE = 'highpass=11000,highpass=11000';

const peakOf = (sound, from, to) =>
  sound.subarray(from * SOUND_RATE, to * SOUND_RATE).reduce((most, sample) => Math.max(most, sample), 0);

/** After so many seconds the host says a tone of 1 kHz, to be kept. */
async function speak(host, site, wait) {
  const tone = ['-f', 'lavfi', '-i', 'aevalsrc=0.4*sin(2*PI*1000*t):s=48000:d=0.9'];
  const ogg = await ffmpeg(...tone, '-c:a', 'libopus', '-b:a', '24k', '-vbr', 'off', '-f', 'ogg', '-');
  const track = await new Input({ source: new BufferSource(ogg), formats: [OGG] }).getPrimaryAudioTrack();
  const frames = await Array.fromAsync(new EncodedPacketSink(track).packets(), ({ data }) => data);
  site.pass(wait + frames.length / FRAMES_PER_SECOND);
  await host.call(
    'POST',
    '/megaphone?keep=1',
    Buffer.from(encodePacket({ speech: 1, frame: 0, isLast: true, frames })),
  );
}

/** The first second, from `from` on, at which a sound reaches this share of its peak. */
function onsetOf(sound, share, from = 0) {
  const samples = sound.subarray(from * SOUND_RATE).map(Math.abs);
  const peak = samples.reduce((most, sample) => Math.max(most, sample));
  return from + samples.findIndex((sample) => sample > share * peak) / SOUND_RATE;
}

/** Pixels in the upper half that are more red than blue, as the sky never is. */
function redInSky(frame) {
  let count = 0;
  for (let at = 0; at < frame.length / 2; at += 3) if (frame[at] > frame[at + 2]) count++;
  return count;
}

/** Seconds that the sound of a log's first burst takes to the camera on the bank. */
function delayOf(log) {
  const burst = bangsBetween(replaySky(log), 0, 1e6).find(({ voice }) => voice === 'burst');
  return distance(burst.position, FIRST_VIEW.eye) / 343;
}

const scratchFiles = (page) =>
  page.evaluate(async () =>
    Array.fromAsync((await (await navigator.storage.getDirectory()).getDirectoryHandle('videos')).keys()),
  );

test('a host films a show that was never played: the burst is on its cue, its bang comes late by its distance, and the music is in time', async (context) => {
  const site = await startSite();
  const host = await createEvent(site, { title: 'Harbour/day' });
  await host.save([cueOf(1, 'salute')]);
  const { id } = await host.act('add-number', { title: 'Second' });
  await host.save([FLOWER], id);
  await host.upload(await songOf(4.8, 7), id);
  const from = 4.5;
  const { page, problems } = await openFilm(
    context,
    `${site.url}/e/${host.code}/film?source=show&number=${id}&from=${from}&to=6.5&${TINY}#host=${host.secret}`,
  );

  const { path, name, video, audio, format } = await savedVideo(page);
  expect(name).toBe('Harbour day - Second.mp4');
  expect(video).toMatchObject({ codec_name: 'h264', width: 160, height: 90 });
  expect(video).toMatchObject({
    pix_fmt: 'yuv420p',
    color_space: 'bt709',
    avg_frame_rate: '30/1',
    nb_read_frames: '60',
  });
  expect(audio).toMatchObject({ codec_name: 'aac', channels: 2 });
  expect(Number(format.duration)).toBeCloseTo(2, 1);

  const reds = (await framesOf(path, video)).map(redInSky);
  const seenAt = reds.findIndex((count) => count > 0) / 30;
  expect(seenAt).toBeGreaterThanOrEqual(FLOWER.time - from);
  expect(seenAt).toBeLessThan(FLOWER.time - from + 0.35);
  expect(reds.at(-1)).toBeGreaterThan(30);

  const delay = delayOf(previewLogOf(scheduleOf(showOf([FLOWER])), (await host.view()).wind));
  expect(delay).toBeGreaterThan(0.4);
  const bangAt = onsetOf(await soundOf(path, 'lowpass=3000,lowpass=3000'), 0.5);
  expect(Math.abs(bangAt - (FLOWER.time - from + delay))).toBeLessThan(1 / 30);
  expect(Math.abs(onsetOf(await soundOf(path, TREBLE), 0.5) - (4.8 - from))).toBeLessThan(1 / 30);

  // It has no note, so the smoke was solved and the file was on the disk.
  expect(await page.locator('.job').innerText()).toMatch(/^Done\. .* is in your downloads\.$/);
  await expect
    .poll(() => page.locator('video').evaluate(({ videoWidth }) => videoWidth), SLOW_POLL)
    .toBe(160);
  expect(problems).toEqual([]);
});

/** Runs in the page. It loses the WebGL context in the fourth frame that is encoded. */
function loseContextOnce() {
  const { drawImage } = CanvasRenderingContext2D.prototype;
  let frames = 0;
  CanvasRenderingContext2D.prototype.drawImage = function (source, ...rest) {
    if (source instanceof HTMLCanvasElement && ++frames === 4)
      source.getContext('webgl2').getExtension('WEBGL_lose_context').loseContext();
    return drawImage.call(this, source, ...rest);
  };
}

test('a guest films the replay once it has finished, with the passphrase; older smoke is there, a lost GPU is mended, and the host is heard over the music', async (context) => {
  const site = await startSite();
  const host = await createEvent(site, { passphrase: 'lantern' });
  await host.save([FLOWER]);
  await host.upload(await songOf(0, 10));
  site.pass(100);
  await host.act('start');
  site.pass(6.5 - positionAt((await host.view()).info.transport, (await host.view()).time));
  await speak(host, site, 0.2);
  site.pass(40);
  const address = `${site.url}/e/${host.code}/film?from=6.5&to=7.2&${TINY}`;
  const { page } = await openFilm(context, address, { prepare: loseContextOnce });
  await page.getByRole('alert').getByText('once the event has finished').waitFor();

  await host.act('finish');
  await page.getByRole('button', { name: 'Try again' }).press('Enter');
  await page.getByRole('dialog').getByRole('textbox').fill('lantern');
  await page.keyboard.press('Enter');
  const { path, video } = await savedVideo(page);

  const reds = (await framesOf(path, video)).map(redInSky);
  expect(reds).toHaveLength(21);
  expect(Math.min(...reds)).toBeGreaterThan(30);
  const [voice, music] = await Promise.all([
    soundOf(path, 'bandpass=1000,bandpass=1000'),
    soundOf(path, TREBLE),
  ]);
  expect(onsetOf(voice, 0.5)).toBeCloseTo(0.2, 1);
  expect(peakOf(music, 0.6, 0.65) / peakOf(music, 0.1, 0.15)).toBeCloseTo(0.2, 1);
  await page.getByText('The graphics stopped, and were started again').waitFor({ timeout: 1000 });

  await page.goto(`${site.url}/e/${host.code}/film?source=show`);
  await page.getByRole('alert').getByText('Only a host').waitFor();
});

/** Runs in the page. */
function withoutH264OrDisk() {
  const { isConfigSupported } = VideoEncoder;
  VideoEncoder.isConfigSupported = async (config) =>
    config.codec.startsWith('avc') ? { supported: false } : isConfigSupported(config);
  navigator.storage.getDirectory = () => Promise.reject(new DOMException('', 'SecurityError'));
}

test('a whole show has a title card before its music, and is an upright WebM where there is no H.264', async (context) => {
  const site = await startSite();
  const host = await createEvent(site);
  await host.upload(await songOf(0.2, 3));
  const { page, problems } = await openFilm(
    context,
    `${site.url}/e/${host.code}/film?height=72&quality=minimal#host=${host.secret}`,
    { ...PHONE, prepare: withoutH264OrDisk },
  );
  await page.getByRole('radio', { name: 'Wide' }).press('ArrowRight');

  const { path, name, video, audio } = await savedVideo(page);
  expect([name, video.codec_name, audio.codec_name]).toEqual(['Summer.webm', 'vp9', 'opus']);
  expect(video).toMatchObject({ width: 72, height: 128 });
  await page.getByText('the video is a WebM').waitFor({ timeout: 1000 });
  await page.getByText('no room on the disk').waitFor({ timeout: 1000 });

  const frames = await framesOf(path, video);
  const brightness = (second) => frames[30 * second].reduce((sum, byte) => sum + byte) / frames[0].length;
  expect(frames.length / 30).toBeCloseTo(4 + 3, 0);
  expect(brightness(1)).toBeLessThan(0.7 * brightness(5));

  // Two pieces of sound meet at 6 s. The tone has no gap there.
  expect(Math.abs(onsetOf(await soundOf(path, TREBLE), 0.5) - 4.2)).toBeLessThan(1 / 30);
  const treble = await soundOf(path, TREBLE);
  for (let at = 5.9 * SOUND_RATE; at < 6.1 * SOUND_RATE; at += 12)
    expect(Math.max(...treble.subarray(at, at + 12))).toBeGreaterThan(0.1);
  expect(problems).toEqual([]);
});

test('anyone can begin the demo, is warned before leaving, and can cancel, which leaves no file', async (context) => {
  const site = await startSite();
  const { page, problems } = await openFilm(context, `${site.url}/e/demo/film?${TINY}`);
  const wouldWarn = () =>
    page.evaluate(() => !dispatchEvent(new Event('beforeunload', { cancelable: true })));

  await page.getByRole('button', { name: 'Make the video' }).press('Enter');
  await page.getByText(/About .* left/).waitFor();
  expect(await page.getByRole('progressbar').evaluate(({ value }) => value)).toBeGreaterThan(0);
  expect(await accessibilityFaults(page)).toEqual([]);
  expect(await wouldWarn()).toBe(true);
  expect(await scratchFiles(page)).toHaveLength(1);

  await page.getByRole('button', { name: 'Cancel' }).press('Enter');
  await page.getByRole('status').getByText('Cancelled').waitFor();
  expect(await page.locator(':focus').textContent()).toBe('Make the video');
  expect(await wouldWarn()).toBe(false);
  expect(await scratchFiles(page)).toEqual([]);
  await expect.poll(() => page.workers().length, SLOW_POLL).toBe(0);
  expect(problems).toEqual([]);
});

test('the page says what is wrong with an address, or with a browser', async (context) => {
  const site = await startSite();
  const film = `${site.url}/e/demo/film`;
  const { page } = await openFilm(context, `${film}?height=9999&quality=best&from=500`);
  const says = (text) => page.getByRole('alert').getByText(text).waitFor();

  await says('“height=9999”, which cannot be used. It must be from 72 to 2160 pixels.');
  await says('one of: minimal, phone, headset, desktop, ultra');
  await page.getByRole('link', { name: 'Go on without it' }).press('Enter');
  await says('“from=500”');
  await page.goto(film.replace('127.0.0.1', 'venue.test'));
  await says('only at a secure (https) address');

  await page.addInitScript(() => delete globalThis.VideoEncoder);
  await page.goto(film);
  await page.getByRole('button', { name: '日本語' }).press('Enter');
  await says('WebCodecsのエンコーダーがない');
  expect(await accessibilityFaults(page)).toEqual([]);
});
