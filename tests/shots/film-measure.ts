import { readFileSync, statSync } from 'node:fs';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Command } from 'commander';
import buildClient from '../../scripts/build-client.ts';
import { startServer } from '../../server/start.ts';
import { cueOf } from '../../shared/show/show.ts';
import { launchBrowser } from '../support/browser.ts';
import { createEvent } from '../support/hosting.ts';
import { ffmpeg, makeVideo, probe, soundOf, SOUND_RATE } from '../support/videos.ts';

const { seconds, every, height, quality, laid } = new Command('npm run measure-video --')
  .description('Films a long show with music, and prints the memory and the speed at each tenth. For Linux.')
  .option('--seconds <n>', 'length of the show', Number, 600)
  .option('--every <n>', 'seconds between two shells', Number, 30)
  .option('--height <pixels>', 'of the picture', '72')
  .option('--quality <tier>', 'of the smoke', 'minimal')
  .option('--laid', 'in a browser with no WebGPU')
  .parse()
  .opts();

const megabytes = (bytes: number) => Math.round(bytes / 1e5) / 10;

/** A process's own resident bytes, without the libraries that it shares. */
function residentBytes(id: number): number {
  const status = readFileSync(`/proc/${id}/status`, 'utf8');
  return ['RssAnon', 'RssShmem'].reduce(
    (sum, name) => sum + 1024 * Number(status.split(`${name}:`)[1].split('kB')[0]),
    0,
  );
}

buildClient();
const folder = await mkdtemp(join(tmpdir(), 'enryu-video-'));
const server = await startServer({ port: 0, host: '127.0.0.1' });
const browser = await launchBrowser({ webgpu: !laid, plainDrawing: true });
try {
  const host = await createEvent(server);
  const times = Array.from({ length: Math.ceil((seconds - 5) / every) }, (_, index) => 5 + index * every);
  await host.save(times.map((time, index) => cueOf(time, index % 4 === 0 ? 'dragon' : 'chrysanthemum')));
  // A beep of 12 kHz in the second half of every second.
  const beeps = `aevalsrc='0.5*sin(2*PI*12000*t)*gte(mod(t,1),0.5)':s=44100:d=${seconds}`;
  await ffmpeg('-f', 'lavfi', '-i', beeps, '-ac', '2', join(folder, 'song.mp3'));
  await host.upload(readFileSync(join(folder, 'song.mp3')));

  const page = await browser.newPage();
  page.setDefaultTimeout(0);
  const [ofBrowser, ofPage] = [
    await browser.newBrowserCDPSession(),
    await page.context().newCDPSession(page),
  ];
  await page.goto(
    `${server.url}/e/${host.code}/film?from=0&to=${seconds}&height=${height}&quality=${quality}#host=${host.secret}`,
  );

  const began = performance.now();
  const making = makeVideo(page);
  for (const share of [0.02, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 0.98]) {
    const reached = page.waitForFunction(
      (wanted) => document.querySelector('progress')?.position >= wanted,
      share,
      { polling: 200 },
    );
    await Promise.race([reached, making]);
    await ofPage.send('HeapProfiler.collectGarbage');
    const { processInfo } = await ofBrowser.send('SystemInfo.getProcessInfo');
    const resident = (kind: string) =>
      megabytes(
        processInfo.filter(({ type }) => type === kind).reduce((sum, { id }) => sum + residentBytes(id), 0),
      );
    const row = {
      second: Math.round(share * seconds),
      elapsed: Math.round((performance.now() - began) / 1000),
      cpuSeconds: Math.round(processInfo.reduce((sum, { cpuTime }) => sum + cpuTime, 0)),
      heapMB: megabytes((await ofPage.send('Runtime.getHeapUsage')).usedSize),
      pageMB: resident('renderer'),
      gpuMB: resident('GPU'),
    };
    console.log(JSON.stringify(row));
  }

  const path = join(folder, 'video');
  await (await making).saveAs(path);
  const elapsed = Math.round((performance.now() - began) / 1000);
  const treble = await soundOf(path, 'highpass=11000,highpass=11000');
  const lastBeep =
    treble.subarray((seconds - 0.75) * SOUND_RATE).findIndex((sample) => sample > 0.1) / SOUND_RATE;
  const frames = Number((await probe(path)).video.nb_read_frames);
  const lastBeepLateMs = Math.round(1e4 * (lastBeep - 0.25)) / 10;
  console.log(JSON.stringify({ elapsed, frames, fileMB: megabytes(statSync(path).size), lastBeepLateMs }));
} finally {
  await browser.close();
  await server.close();
  await rm(folder, { recursive: true });
}
