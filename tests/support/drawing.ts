import type { Page } from 'playwright-core';

// A viewer draws as often as it can, which in software takes every core. These helpers spare what no test looks at.

/** Milliseconds. */
const FRAME_INTERVAL = 100;

/** Runs in a page. Animation frames come `interval` apart, except while `frameLimit.lift` has a task under way. */
function limitFrameRate(interval: number): void {
  const request = requestAnimationFrame;
  const pending = new Set();
  let lastId = 0;
  let lifts = 0;
  let queued = [];
  let timer;

  function flush() {
    clearTimeout(timer);
    for (const callback of queued) request(callback);
    queued = [];
  }

  globalThis.requestAnimationFrame = (callback) => {
    const id = ++lastId;
    pending.add(id);
    queued.push((time) => pending.delete(id) && callback(time));
    if (lifts > 0) flush();
    else if (queued.length === 1) timer = setTimeout(flush, interval);
    return id;
  };
  globalThis.cancelAnimationFrame = (id) => void pending.delete(id);

  globalThis.frameLimit = {
    lift(task) {
      lifts++;
      flush();
      return task().finally(() => lifts--);
    },
  };
}

/**
 * Runs in a page. A draw call keeps only its last vertex, so WebGL validates it, range and all, but has no triangle to
 * draw. A page that gives `pictures` still draws into textures, which may outlast a frame, and into its canvas while
 * `drawing.isOn`.
 */
function skipDraws(pictures: boolean): void {
  const drawing = (globalThis.drawing = { pictures, isOn: false });
  const { prototype } = WebGL2RenderingContext;
  const isWanted = (gl) => drawing.pictures && (drawing.isOn || gl.getParameter(gl.DRAW_FRAMEBUFFER_BINDING));
  const indexBytes = {
    [prototype.UNSIGNED_BYTE]: 1,
    [prototype.UNSIGNED_SHORT]: 2,
    [prototype.UNSIGNED_INT]: 4,
  };

  for (const name of ['drawArrays', 'drawArraysInstanced']) {
    const draw = prototype[name];
    prototype[name] = function (mode, first, count, ...instances) {
      const skipped = isWanted(this) ? 0 : Math.max(0, count - 1);
      draw.call(this, mode, first + skipped, count - skipped, ...instances);
    };
  }
  for (const name of ['drawElements', 'drawElementsInstanced']) {
    const draw = prototype[name];
    prototype[name] = function (mode, count, type, offset, ...instances) {
      const skipped = isWanted(this) ? 0 : Math.max(0, count - 1);
      draw.call(this, mode, count - skipped, type, offset + skipped * indexBytes[type], ...instances);
    };
  }
}

/** The page runs all its code, at ten frames a second, but draws no pixels outside `whileDrawing`. Call it before `goto`. */
export async function limitDrawing(page: Page, { pictures = false } = {}): Promise<void> {
  await page.addInitScript(limitFrameRate, FRAME_INTERVAL);
  await page.addInitScript(skipDraws, pictures);
}

/** Runs `action` once each of the page's canvases shows a whole frame, and keeps them drawn until it is done. */
export async function whileDrawing<Result>(page: Page, action: () => Promise<Result>): Promise<Result> {
  const inEachFrame = (script) => Promise.all(page.frames().map((frame) => frame.evaluate(script)));
  await inEachFrame(() => {
    if (!globalThis.drawing.pictures)
      throw new Error('Open the page with `pictures: true` to see its canvas.');
    globalThis.drawing.isOn = true;
    return new Promise(requestAnimationFrame);
  });
  const result = await action();
  await inEachFrame(() => (globalThis.drawing.isOn = false));
  return result;
}
