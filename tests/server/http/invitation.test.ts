import { parse } from 'parse5';
import { expect, test } from 'vitest';
import { openEvent } from '../../support/hosting.ts';

const ORIGIN = 'https://fireworks.example';
const AWKWARD = `"><script>$& $' a;b,c\\d</script></head>`;
const pages = () => ({
  assets: (_request, _response, next) => next(),
  html: async () => '<html><head></head><body></body></html>',
});

async function open(fields) {
  const { site, host } = await openEvent(fields, { pages, publicUrl: ORIGIN });
  return { host, get: (path, headers) => fetch(`${site.url}/e/${host.code}${path}`, { headers }) };
}

/** Every element of the page's head by its name, with its content. */
async function headOf(response) {
  const [head] = parse(await response.text()).childNodes[0].childNodes;
  const elements = head.childNodes.filter(({ tagName }) => tagName);
  expect(elements.filter(({ tagName }) => tagName !== 'meta')).toEqual([]);
  return Object.fromEntries(elements.map(({ attrs }) => attrs.map(({ value }) => value)));
}

test('each guest’s page has a preview with absolute addresses and the title as text, and the console has none', async () => {
  const { host, get } = await open({ title: AWKWARD });
  for (const path of ['', '/launch', '/replay', '/poster']) {
    expect(await headOf(await get(path))).toMatchObject({
      'og:title': AWKWARD,
      'twitter:title': AWKWARD,
      'og:url': `${ORIGIN}/e/${host.code}${path}`,
      'og:image': `${ORIGIN}/fireworks.jpg`,
      'og:description': expect.stringContaining('firework'),
      'twitter:card': 'summary_large_image',
    });
  }
  expect(await headOf(await get('/host'))).toEqual({});

  expect((await headOf(await get('', { 'Accept-Language': 'ja' })))['og:description']).toContain('昼花火');
  await host.act('settings', { title: '夏まつり' });
  expect(await headOf(await get(''))).toMatchObject({ 'og:title': '夏まつり', 'og:locale': 'ja_JP' });
});

const unfolded = (text) => text.replaceAll('\r\n ', '').split('\r\n');

test('the calendar file is escaped, folded by octets, and keeps its UID when the event changes', async () => {
  const tail = '夏🎆'.repeat(20);
  const { host, get } = await open({
    title: `a;b,c\\d ${tail}`,
    startsAt: '1970-08-01T14:30:00+09:00',
    passphrase: 'tamaya',
  });
  const response = await get('/calendar.ics');
  expect(response.headers.get('Content-Type')).toBe('text/calendar; charset=utf-8');
  expect(response.headers.get('Content-Disposition')).toMatch(/^attachment; filename="?enryu-\w+\.ics"?$/);

  const text = await response.text();
  expect(text).toMatch(/^BEGIN:VCALENDAR\r\n([^\r\n]+\r\n)+END:VCALENDAR\r\n$/);
  expect(text).not.toContain('tamaya');
  expect(text.split('\r\n').filter((line) => Buffer.byteLength(line) > 75)).toEqual([]);
  const lines = unfolded(text);
  expect(lines).toEqual(
    expect.arrayContaining([`SUMMARY:a\\;b\\,c\\\\d ${tail}`, 'DTSTART:19700801T053000Z']),
  );

  await host.act('schedule', { startsAt: '1970-08-02T00:00:00Z' });
  await host.act('settings', { title: 'Rain date' });
  expect(unfolded(await (await get('/calendar.ics')).text())).toEqual(
    expect.arrayContaining([lines.find((line) => line.startsWith('UID:')), 'DTSTART:19700802T000000Z']),
  );
});

test('with no start time, the calendar’s address says so in both languages', async () => {
  const response = await (await open({})).get('/calendar.ics');
  expect([response.status, await response.text()]).toEqual([
    404,
    expect.stringMatching(/no start time.*開始時刻/s),
  ]);
});
