import { setTimeout as sleep } from 'node:timers/promises';
import type { Browser } from 'playwright-core';
import { bundleForPage } from './bundle.ts';
import { RATE } from './offline-sound.ts';

const during = (samples, from, to) => samples.subarray(Math.round(from * RATE), Math.round(to * RATE));
const levelOf = (samples) =>
  Math.sqrt(samples.reduce((sum, sample) => sum + sample * sample, 0) / samples.length);

/** Milliseconds. A render takes a few seconds, but now and then Chromium's offline context stalls for good. */
const STALLED_AFTER = 45_000;
const ATTEMPTS = 3;

/** Gives a function that renders a sky's sound offline in the browser, and measures it. */
export async function openSoundBooth(browser: Browser) {
  const content = await bundleForPage(new URL('offline-sound.ts', import.meta.url));
  let page;

  /** Only a render that never ends is begun again, in a new page. */
  async function render(options) {
    for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
      if (!page) await (page = await browser.newPage()).addScriptTag({ content });
      const channels = await Promise.race([
        page.evaluate((json) => globalThis.bundle.renderSound(JSON.parse(json)), JSON.stringify(options)),
        sleep(STALLED_AFTER, undefined, { ref: false }),
      ]);
      if (channels) return channels;
      console.warn('An offline render stalled.');
      page = undefined;
    }
    throw new Error(`The offline render stalled ${ATTEMPTS} times.`);
  }

  return async (options) => {
    const channels = await render(options);
    const both = channels[0].map((left, at) => Math.max(Math.abs(left), Math.abs(channels[1][at])));

    return {
      channels,
      peak: (from = 0, to = options.seconds) =>
        during(both, from, to).reduce((most, sample) => Math.max(most, sample), 0),
      /** Root mean square, of one channel or of the louder at each moment. */
      level: (from, to, channel) => levelOf(during(channels[channel] ?? both, from, to)),
      /** The first moment from `from` on at which it is louder than `threshold`. */
      onset: (from, threshold) =>
        from + during(both, from, options.seconds).findIndex((sample) => sample > threshold) / RATE,
    };
  };
}
