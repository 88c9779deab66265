import { unzipSync, zipSync } from 'fflate';
import { PNG } from 'pngjs';
import { onTestFinished } from 'vitest';
import { openStorage } from '../../server/store/open.ts';
import { cueOf } from '../../shared/show/show.ts';
import { hostWith, wavOf } from './hosting.ts';

export const LOGO = PNG.sync.write(new PNG({ width: 4, height: 3 }));

/** It is stored in two parts. */
export const SONG = wavOf(33);

/** Two numbers, each with music, a logo, and settings that are not the usual ones. Gives the second number's id. */
export async function furnish(host, song = SONG) {
  await host.act('edit-number', { id: 'main', title: '春', credit: 'Class 1', notes: 'Thank\nthem' });
  await host.save([cueOf(5, 'salute'), cueOf(8, 'dragons')]);
  await host.upload(song);
  const { id } = await host.act('add-number', { title: 'Summer', gap: 8 });
  const show = { format: 'enryu-show', version: 1, cues: [{ time: 6, effect: 'willow' }], markers: [1.5] };
  await host.call('PUT', `/numbers/${id}/show`, show, { 'If-Match': '*' });
  await host.upload(wavOf(0.1), id);
  await host.call('PUT', '/logo', LOGO);
  await host.act('settings', { cooldown: 7, chat: 'off' });
  await host.act('sun', { bearing: 10, elevation: 50 });
  await host.act('wind', { x: -3, z: 2 });
  return id;
}

export const fetchFile = (site, { code, secret }) =>
  fetch(`${site.url}/api/events/${code}/file`, { headers: { Authorization: `Bearer ${secret}` } });

export const bytesOf = async (response) => Buffer.from(await (await response).arrayBuffer());
export const saveEvent = (site, host) => bytesOf(fetchFile(site, host));

export async function postFile(site, body, headers = {}) {
  const response = await fetch(`${site.url}/api/event-files`, {
    method: 'POST',
    headers: { 'Content-Type': 'application/zip', ...headers },
    body,
  });
  return { status: response.status, body: await response.json() };
}

/** The host of the event that an answer names. */
export function hostIn(site, { status, body }) {
  if (status !== 201) throw new Error(`${status} ${body.error}`);
  return hostWith(site, body.code, body.secret);
}

export const openFile = async (site, file) => hostIn(site, await postFile(site, file));

export const withoutAddresses = (value) =>
  JSON.parse(JSON.stringify(value).replaceAll(/"\/api\/events\/[^"]+"/g, '"address"'));

/** Zips a file again, after `change` has had its manifest, its log's entries and its other files. */
export function edited(file, change) {
  const { 'event.json': manifestBytes, 'log.jsonl': logBytes, ...files } = unzipSync(file);
  const manifest = JSON.parse(Buffer.from(manifestBytes).toString());
  const lines = Buffer.from(logBytes).toString().trim().split('\n');
  const log = lines.map((line) => JSON.parse(line));
  change({ manifest, log, files, launches: log.flatMap(({ launch }) => launch ?? []) });
  const texts = {
    'event.json': Buffer.from(JSON.stringify(manifest)),
    'log.jsonl': Buffer.from(log.map((entry) => JSON.stringify(entry)).join('\n')),
  };
  return Buffer.from(zipSync({ ...texts, ...files }, { level: 1 }));
}

/** A second connection to a server's storage, as another process has. */
export async function borrowStorage(store) {
  const storage = await openStorage(store, 'borrow');
  onTestFinished(() => storage.close());
  return storage;
}

export async function countRows({ db }) {
  const counts = {};
  for (const table of ['events', 'hosts', 'number_shows', 'log', 'music', 'logos']) {
    const count = db.selectFrom(table).select(({ fn }) => fn.countAll().as('count'));
    counts[table] = Number((await count.executeTakeFirst()).count);
  }
  return counts;
}

/** All that a duplicate and a file both keep, with the bytes of the music and the logo. */
export async function contentsOf(site, host) {
  const { numbers, settings, info, access } = await host.view();
  const base64 = async (path) => path && (await bytesOf(fetch(site.url + path))).toString('base64');
  const programme = numbers.map(async ({ show: _show, music, ...number }) => ({
    ...number,
    show: (await host.call('GET', `/numbers/${number.id}/show`)).body,
    music: music && { ...music, address: await base64(music.address) },
  }));
  return {
    programme: await Promise.all(programme),
    settings,
    access,
    sun: info.sun,
    logo: await base64(info.logo),
  };
}
