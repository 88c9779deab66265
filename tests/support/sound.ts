import type { Browser } from 'playwright-core';
import { bundleForPage } from './bundle.ts';
import { RATE } from './offline-sound.ts';

const during = (samples, from, to) => samples.subarray(Math.round(from * RATE), Math.round(to * RATE));
const levelOf = (samples) =>
  Math.sqrt(samples.reduce((sum, sample) => sum + sample * sample, 0) / samples.length);

/** Gives a function that renders a sky's sound offline in the browser, and measures it. */
export async function openSoundRenderer(browser: Browser) {
  const page = await browser.newPage();
  await page.addScriptTag({ content: await bundleForPage(new URL('offline-sound.ts', import.meta.url)) });

  return async (options) => {
    const channels = await page.evaluate(
      (json) => globalThis.bundle.renderSound(JSON.parse(json)),
      JSON.stringify(options),
    );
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
