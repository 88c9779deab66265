import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import type { Page } from 'playwright-core';

const run = promisify(execFile);

/** Presses the film page's button, and gives the download. Rejects with the page's own words if it fails. */
export async function makeVideo(page: Page) {
  const download = page.waitForEvent('download', { timeout: 0 });
  const alert = page.getByRole('alert').filter({ hasText: /./ });
  await page.getByRole('button', { name: 'Make the video' }).press('Enter');
  const failure = alert.textContent({ timeout: 0 }).then((text) => Promise.reject(new Error(text)));
  return Promise.race([download, failure]);
}

export async function ffmpeg(...options: string[]): Promise<Buffer> {
  return (
    await run('ffmpeg', ['-v', 'error', '-xerror', '-y', ...options], {
      encoding: 'buffer',
      maxBuffer: 2 ** 30,
    })
  ).stdout;
}

/** What `ffprobe` finds, with every frame decoded. */
export async function probe(path: string) {
  const options = ['-v', 'error', '-count_frames', '-show_streams', '-show_format', '-of', 'json', path];
  const { streams, format } = JSON.parse((await run('ffprobe', options)).stdout);
  const [video, audio] = ['video', 'audio'].map((kind) =>
    streams.find(({ codec_type }) => codec_type === kind),
  );
  return { format, video, audio };
}

/** Each frame's RGB bytes. */
export async function framesOf(path: string, { width, height }): Promise<Buffer[]> {
  const bytes = await ffmpeg(
    '-i',
    path,
    '-f',
    'rawvideo',
    '-pix_fmt',
    'rgb24',
    '-fps_mode',
    'passthrough',
    '-',
  );
  const size = 3 * width * height;
  return Array.from({ length: bytes.length / size }, (_, index) =>
    bytes.subarray(index * size, (index + 1) * size),
  );
}

export const SOUND_RATE = 48_000;

/** In mono, from the file's second 0. `filter` is one of FFmpeg's, such as `lowpass=500`. */
export async function soundOf(path: string, filter = 'anull'): Promise<Float32Array> {
  const filters = `aresample=${SOUND_RATE}:first_pts=0,${filter}`;
  const bytes = await ffmpeg('-i', path, '-af', filters, '-ac', '1', '-f', 'f32le', '-');
  return new Float32Array(Uint8Array.from(bytes).buffer);
}
