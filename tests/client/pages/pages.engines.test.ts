import { expect, test } from 'vitest';
import { watchSky } from '../../../client/network/live-sky.ts';
import { COLOR_NAMES } from '../../../shared/effects/colors.ts';
import { bundleForPage } from '../../support/bundle.ts';
import type { Engine } from '../../support/engine.ts';
import { startFirefox } from '../../support/firefox.ts';
import { flightBits } from '../../support/flight-bits.ts';
import { createEvent } from '../../support/hosting.ts';
import { readPicture } from '../../support/pixels.ts';
import { joinAsGuest, startRooms } from '../../support/rooms.ts';
import { showFile } from '../../support/show-files.ts';
import { makeSong, wavOf } from '../../support/songs.ts';
import { VARIED_LOG } from '../../support/varied-log.ts';
import { watchedPages } from '../../support/watched-pages.ts';
import { SLOW_POLL, dragonLaunches } from '../../support/watching.ts';
import { startWebKit } from '../../support/webkit.ts';
import { startDisplay } from '../../support/x-display.ts';

const FLIGHT_BITS = await bundleForPage(new URL('../../support/flight-bits.ts', import.meta.url));
const BITS_IN_NODE = flightBits(VARIED_LOG);

const isMagenta = ([red, green, blue]) => red > green + 60 && blue > green + 50;

async function magentaInTheSky(engine: Engine): Promise<number> {
  const picture = readPicture(await engine.screenshot());
  return picture.find(isMagenta, { bottom: 0.6 * picture.height }).length;
}

function until(engine: Engine, expression: string) {
  return expect.poll(() => engine.evaluate(expression), { ...SLOW_POLL, message: expression }).toBe(true);
}

const ENGINES = [
  ['Firefox', startFirefox],
  ['WebKit', startWebKit],
];

test.for(ENGINES)(
  '%s flies as Node does, fires a dragon and shows its smoke',
  async ([, start], { annotate }) => {
    const engine = await start(await startDisplay());
    await annotate(engine.version);

    const log = JSON.stringify(VARIED_LOG);
    const flying = `(() => { ${FLIGHT_BITS}; return bundle.flightBits(${log}); })()`;
    expect(await engine.evaluate(flying)).toEqual(BITS_IN_NODE);

    const { url, clock, pass } = await startRooms({ pages: watchedPages });
    const sky = watchSky((await joinAsGuest(url)).connection);
    await engine.resize({ width: 390, height: 800 });
    await engine.open(`${url}/e/quiet/launch`);
    await until(engine, `document.querySelector('#fire').ariaDisabled === 'false'`);
    await engine.click(`#swatches label:nth-child(${COLOR_NAMES.indexOf('magenta') + 1})`);
    await engine.click('#fire');
    await dragonLaunches(sky, pass);

    await engine.resize({ width: 320, height: 240 });
    await engine.open(`${url}/e/quiet?quality=minimal`);
    await until(engine, `!document.querySelector('#arrival')`);
    await engine.evaluate(`document.querySelector('.hud').style.display = 'none'`);
    expect(await magentaInTheSky(engine)).toBe(0);

    clock.seconds = sky.dragons[0].burstAt + 12;
    await expect.poll(() => magentaInTheSky(engine), SLOW_POLL).toBeGreaterThan(100);

    // The last problem shows that they are being noted.
    await engine.evaluate(`console.error('The end')`);
    expect(await engine.evaluate('sessionStorage.problems')).toBe('/e/quiet: The end\n');
  },
);

test.for(ENGINES)(
  '%s imports a workbook, copies and pastes its cues, and composes to a song',
  async ([, start]) => {
    const engine = await start(await startDisplay());
    const site = await startRooms({ pages: watchedPages });
    const host = await createEvent(site);
    const savedCues = () => expect.poll(async () => (await host.view()).show.cues, SLOW_POLL);
    await engine.resize({ width: 1000, height: 700 });
    await engine.open(`${site.url}/e/${host.code}/host#${host.secret}`);
    await until(engine, `!!document.querySelector('.timeline')`);
    await engine.evaluate(`document.querySelector('.status-line .check input').click()`);
    await engine.click('.other-ways > button');
    await until(engine, `!!document.querySelector('dialog [type=file]')`);

    await engine.evaluate(`(() => {
    const input = document.querySelector('dialog [type=file]');
    const transfer = new DataTransfer();
    transfer.items.add(new File([Uint8Array.of(${[...showFile('programme.xlsx')]})], 'programme.xlsx'));
    input.files = transfer.files;
    input.dispatchEvent(new Event('change', { bubbles: true }));
  })()`);
    await until(engine, `document.querySelector('dialog .primary')?.disabled === false`);
    await engine.click('dialog .primary');
    await savedCues().toBe(6);

    await engine.click('.timeline');
    for (const key of 'acv') await engine.pressWithControl(key);
    await savedCues().toBe(12);
    await engine.pressWithControl('x');
    await savedCues().toBe(6);

    const { samples, rate, beats } = makeSong({ form: 'verse:4 chorus:8' });
    await host.upload(wavOf([samples], rate));
    await until(engine, `!!document.querySelector('.song span')`);
    await engine.click('.editor > .card > .primary');
    await savedCues().toBeGreaterThan(12);
    expect((await host.call('GET', '/show')).body.cues.at(-1).time).toBeCloseTo(beats.at(-1), 1);
  },
);
