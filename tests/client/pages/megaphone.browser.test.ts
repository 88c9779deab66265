import { afterAll, beforeAll, expect, test } from 'vitest';
import { cueOf } from '../../../shared/show/show.ts';
import { accessibilityFaults } from '../../support/accessibility.ts';
import { PHONE, launchBrowser, watchPage } from '../../support/browser.ts';
import { createEvent, wavOf } from '../../support/hosting.ts';
import { startSite } from '../../support/rooms.ts';
import { openPage, openViewer } from '../../support/watching.ts';

const POLL = { timeout: 60_000, interval: 100 };

let browser;
beforeAll(async () => {
  browser = await launchBrowser({ webgpu: false });
});
afterAll(() => browser.close());

/** Runs in the page. `levels()` gives the recent peak of all that it plays, and the share of the music that is let through. */
function spyOnSound() {
  const { connect } = AudioNode.prototype;
  const taps = {};
  const tap = (name, node) =>
    connect.call(node, (taps[name] ??= new AnalyserNode(node.context, { fftSize: 32_768 })));
  AudioNode.prototype.connect = function (target, ...rest) {
    if (target instanceof AudioDestinationNode) tap('output', this);
    if (this instanceof MediaElementAudioSourceNode) {
      tap('music', this);
      tap('lowered', target);
    }
    return connect.call(this, target, ...rest);
  };
  function peak(name) {
    const samples = new Float32Array(32_768);
    taps[name]?.getFloatTimeDomainData(samples);
    return samples.reduce((most, sample) => Math.max(most, sample), 0);
  }
  globalThis.levels = () => ({ output: peak('output'), music: peak('lowered') / peak('music') });
}

const hasDecoder = (page) => page.workers().some((worker) => worker.url().includes('decoder'));
const level = (page, name) => expect.poll(() => page.evaluate((key) => globalThis.levels()[key], name), POLL);

test('guests on plain HTTP hear a host on a phone, over lowered music, and the replay has what was kept', async () => {
  const site = await startSite({ clock: () => performance.now() / 1000 });
  const host = await createEvent(site);
  await host.save([cueOf(100, 'salute')]);
  await host.upload(wavOf(200));
  const venue = `http://venue.test:${site.port}/e/${host.code}`;
  const viewerOptions = { viewport: { width: 400, height: 300 }, init: spyOnSound };

  const { page: viewer, problems } = await openViewer(browser, `${venue}?quality=minimal`, viewerOptions);
  await viewer.getByLabel('Settings').press('Enter');
  // The host's voice is then all that can be heard.
  await viewer.getByLabel('Volume').fill('0');
  await host.act('start');
  await level(viewer, 'music').toBeCloseTo(1);
  await level(viewer, 'output').toBeLessThan(0.001);
  const launcher = await openPage(browser, PHONE);
  await launcher.addInitScript(spyOnSound);
  await launcher.goto(`${venue}/launch`);

  const phone = await openPage(browser, { ...PHONE, permissions: ['microphone'] });
  const otherProblems = [phone, launcher].map(watchPage);
  await phone.goto(`${venue}/host#${host.secret}`);
  await phone.getByRole('button', { name: 'Speak to everyone' }).press('Enter');
  await phone.getByRole('alert').getByText('only to a secure page').waitFor();
  await phone.goto(`${site.url}/e/${host.code}/host#${host.secret}`);
  await phone.getByLabel('Keep what I say in the replay').check();
  await phone.getByRole('button', { name: 'Speak to everyone' }).press('Enter');
  await phone.getByText('You are live').waitFor();
  await phone.getByRole('button', { name: /^Guests/ }).click();

  await viewer.getByText('The host is speaking').waitFor();
  await level(viewer, 'output').toBeGreaterThan(0.05);
  await level(viewer, 'music').toBeCloseTo(0.2);
  await launcher.getByRole('button', { name: 'Turn sound on' }).press('Enter');
  await level(launcher, 'output').toBeGreaterThan(0.05);
  expect(await accessibilityFaults(phone)).toEqual([]);
  await launcher.close();

  // The console's own picture lowers its music, and has no decoder to play the voice with.
  const { page: monitor } = await openViewer(browser, `${venue}?quality=minimal&monitor`, viewerOptions);
  await monitor.getByRole('button', { name: 'Mute', pressed: true }).press('Enter');
  await level(monitor, 'music').toBeCloseTo(0.2);
  expect([viewer, monitor].map(hasDecoder)).toEqual([true, false]);
  await monitor.close();

  await phone.getByRole('complementary').getByRole('button', { name: 'Stop' }).press('Enter');
  await viewer.getByText('The host is speaking').waitFor({ state: 'detached' });
  await level(viewer, 'music').toBeGreaterThan(0.9);
  expect([problems, ...otherProblems].flat()).toEqual([]);
  await phone.close();

  await host.act('finish');
  await viewer.goto(`${venue}/replay?quality=minimal`);
  await viewer.getByLabel('Settings').press('Enter');
  await viewer.locator('.replay-bar').getByRole('slider').press('Home');
  await level(viewer, 'output').toBeGreaterThan(0.05);
  expect(problems).toEqual([]);
});
