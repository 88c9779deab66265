import { type Browser, type Page, chromium } from 'playwright-core';
import { installedChrome, packagedChromium } from './chromium.ts';

export const PHONE = { viewport: { width: 390, height: 844 }, isMobile: true, hasTouch: true };

const QUIET = [
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-domain-reliability',
  '--disable-quic',
  '--disable-sync',
  '--no-first-run',
  '--no-pings',
  // No name but localhost resolves, so a stray request is seen by `watchPage` and goes nowhere.
  // venue.test is loopback under a name that browsers do not trust, as a machine on a venue's network is.
  '--host-resolver-rules=MAP venue.test 127.0.0.1, MAP * ~NOTFOUND, EXCLUDE localhost, EXCLUDE 127.0.0.1, EXCLUDE ::1',
];

/** A microphone that beeps, leave to use it, and voices over loopback. */
const VOICES = [
  '--use-fake-device-for-media-stream',
  '--use-fake-ui-for-media-stream',
  '--allow-loopback-in-peer-connection',
];

const SOFTWARE_WEBGL = ['--use-angle=swiftshader', '--enable-unsafe-swiftshader'];

const SOFTWARE_WEBGPU = [
  '--enable-unsafe-webgpu',
  '--enable-features=Vulkan',
  '--use-vulkan=swiftshader',
  '--use-webgpu-adapter=swiftshader',
];

/** A quarter quicker in software. The studio's pictures and the benchmark go without. */
const PLAIN_DRAWING = ['--disable-gpu-compositing', '--webgl-antialiasing-mode=none'];

/** A headless Chromium that draws in software. Without `webgpu` it has WebGL2 but finds no WebGPU adapter. */
export async function launchBrowser({
  webgpu,
  plainDrawing = !webgpu,
}: {
  webgpu: boolean;
  plainDrawing?: boolean;
}): Promise<Browser> {
  return chromium.launch({
    executablePath: installedChrome() ?? (await packagedChromium()),
    args: [
      ...QUIET,
      ...VOICES,
      ...SOFTWARE_WEBGL,
      ...(webgpu ? SOFTWARE_WEBGPU : []),
      ...(plainDrawing ? PLAIN_DRAWING : []),
    ],
  });
}

/**
 * A list that grows by a line for each console error, uncaught exception, failed request, GPU validation
 * warning, and request or WebSocket to another machine. Call it before `goto`; a healthy page leaves it empty.
 */
export function watchPage(page: Page): string[] {
  const problems: string[] = [];

  page.on('console', (message) => {
    const text = message.text();
    // Chromium reports misuse of WebGL and WebGPU as warnings.
    const gpuError = /GL_INVALID|WebGL: INVALID|- While (validating|encoding|calling)|parsing WGSL/.test(
      text,
    );
    if (message.type() === 'error' || gpuError) problems.push(`console: ${text}`);
  });
  page.on('pageerror', (error) => problems.push(`exception: ${error.stack ?? error.message}`));
  page.on('crash', () => problems.push('the page crashed'));

  page.on('response', (response) => {
    if (response.status() >= 400) problems.push(`status ${response.status()}: ${response.url()}`);
  });
  page.on('requestfailed', (request) => {
    const reason = request.failure()?.errorText;
    // Leaving a page aborts what it was still loading.
    if (reason !== 'net::ERR_ABORTED') problems.push(`${reason}: ${request.url()}`);
  });

  page.on('request', (request) => {
    if (isOutside(request.url())) problems.push(`outside request: ${request.url()}`);
  });
  page.on('websocket', (socket) => {
    if (isOutside(socket.url())) problems.push(`outside WebSocket: ${socket.url()}`);
  });

  return problems;
}

function isOutside(address: string): boolean {
  const { protocol, hostname } = new URL(address);
  return /^(http|ws)s?:$/.test(protocol) && !/^(localhost|venue\.test|127(\.\d+){3}|\[::1\])$/.test(hostname);
}
