import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { Avatars } from '../../../client/network/avatars.ts';
import { joinEvent } from '../../../client/network/connection.ts';
import { PHONE, launchBrowser } from '../../support/browser.ts';
import { createEvent } from '../../support/hosting.ts';
import { startSite } from '../../support/rooms.ts';

const SOON = { timeout: 30_000 };

let browser;
beforeAll(async () => {
  browser = await launchBrowser({ webgpu: false });
});
afterAll(() => browser.close());

async function newPage(options = PHONE) {
  const page = await browser.newPage(options);
  page.setDefaultTimeout(120_000);
  onTestFinished(() => page.close());
  return page;
}

async function join(site, code, name, pass?) {
  const connection = await joinEvent(code, { endpoint: site.url, name, pass });
  onTestFinished(() => connection.leave());
  return connection;
}

const hasFocus = (locator) => locator.evaluate((element) => element === document.activeElement);

/** Gives a function that lists the text added to or changed in live regions since. */
async function listenToLiveRegions(page) {
  await page.evaluate(() => {
    globalThis.announced = [];
    const observer = new MutationObserver((records) => {
      const nodes = records.flatMap(({ type, target, addedNodes }) =>
        type === 'characterData' ? [target] : [...addedNodes],
      );
      globalThis.announced.push(...nodes.map((node) => node.textContent));
    });
    for (const region of document.querySelectorAll('[aria-live=polite], [role=log], [role=status]'))
      observer.observe(region, { subtree: true, childList: true, characterData: true });
  });
  return () => page.evaluate(() => globalThis.announced);
}

test('a message that arrives is announced once, and leaves a word that is being composed alone', async () => {
  const site = await startSite();
  const page = await newPage();
  await page.goto(`${site.url}/e/quiet/launch`);
  await (await join(site, 'quiet', 'Ren')).say('First', 'Ren');
  await page.locator('.chat.unread > summary').tap();
  const keyboard = await page.context().newCDPSession(page);
  const announced = await listenToLiveRegions(page);

  for (const [label, text] of [
    ['Your message', '<b>Second'],
    ['Your name in the sky', 'Third'],
  ]) {
    const field = page.getByLabel(label);
    await field.fill('');
    await keyboard.send('Input.imeSetComposition', { text: 'はな', selectionStart: 2, selectionEnd: 2 });
    await (await join(site, 'quiet', 'Mio')).say(text, 'Mio');
    await page.getByText(text).waitFor();
    await keyboard.send('Input.insertText', { text: '花' });
    expect([await field.inputValue(), await hasFocus(field)]).toEqual(['花', true]);
  }
  expect(await announced()).toEqual(['Mio <b>Second', 'Mio Third']);

  await page.getByRole('button', { name: '日本語' }).tap();
  await page.getByRole('button', { name: '送信' }).waitFor();
  expect(await page.locator('.chat input').inputValue()).toBe('花');
  expect(await page.locator('.popup[open]').getAttribute('class')).toBe('popup chat');
});

test('the swatches show the colours chosen, when the last cannot be taken away and when only one fits', async () => {
  const page = await newPage();
  await page.goto(`${(await startSite()).url}/e/quiet/launch`);
  const ticked = () => page.locator('#swatches label:has(:checked)').allTextContents();

  await page.getByRole('radio', { name: 'Willow' }).tap();
  await page.getByRole('checkbox', { name: 'Pink' }).tap();
  await page.getByRole('radio', { name: 'Dragon', exact: true }).tap();
  await expect.poll(ticked, SOON).toEqual(['Lime']);

  await page.getByRole('radio', { name: 'Willow' }).tap();
  await page.getByRole('checkbox', { name: 'Lime' }).tap();
  expect(await ticked()).toEqual(['Lime']);
});

test('before its scripts arrive a page shows its controls, and the form keeps what was typed meanwhile', async () => {
  const { url } = await startSite();
  const page = await newPage({ ...PHONE, locale: 'ja-JP' });
  const scripts = Promise.withResolvers();
  await page.route('**/assets/*.js', (route) => scripts.promise.then(() => route.continue()).catch(() => {}));

  await page.goto(`${url}/e/quiet/launch`, { waitUntil: 'commit' });
  await page.getByRole('heading', { name: 'Launch a dragon' }).waitFor();
  await page.getByRole('button', { name: 'Fire', disabled: true }).waitFor();

  await page.goto(url, { waitUntil: 'commit' });
  await page.getByLabel('Who may come').selectOption('passphrase');
  await page.getByLabel('Title').fill('Summer');
  scripts.resolve();
  await page.locator('#passphrase').waitFor();
  const title = page.locator('[name=title]');
  expect([await title.inputValue(), await hasFocus(title)]).toEqual(['Summer', true]);
  expect(await page.locator('#create').textContent()).not.toMatch(/[a-z]{4}/);
});

test('the viewer asks for a passphrase, and its list of guests keeps its order and the focus as they come and go', async () => {
  const site = await startSite();
  const { code } = await createEvent(site, { passphrase: 'hanabi' });
  const arrive = async (name) => {
    const connection = await join(site, code, name, 'hanabi');
    new Avatars(connection).appear({ name, yukata: 'sky' });
    return connection;
  };
  const page = await newPage({ viewport: { width: 400, height: 300 } });
  await page.goto(`${site.url}/e/${code}?quality=minimal`);
  await page.getByRole('dialog').waitFor();
  await page.keyboard.press('Escape');
  await page.getByRole('dialog').getByRole('textbox').fill('hanabi');
  await page.keyboard.press('Enter');
  await page.locator('#arrival').waitFor({ state: 'detached' });

  await page.getByLabel('Friends and guests').press('Enter');
  const names = () => page.locator('.together li span').allTextContents();
  const ren = await arrive('Ren');
  await expect.poll(names, SOON).toEqual(['Ren']);
  await arrive('Mio');
  await page.getByLabel('Mute: Mio').press('Enter');
  ren.leave();
  await expect.poll(names, SOON).toEqual(['Mio']);
  await arrive('Sora');
  await expect.poll(names, SOON).toEqual(['Mio', 'Sora']);
  expect(await hasFocus(page.getByRole('button', { name: 'Mute: Mio', pressed: true }))).toBe(true);

  const name = page.getByLabel('Your name');
  await name.fill('  Hana   B ');
  await name.press('Enter');
  expect(await name.inputValue()).toBe('Hana B');
});
