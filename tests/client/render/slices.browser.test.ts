import { afterAll, beforeAll, expect, test } from 'vitest';
import { addScaled, lerp, vec3 } from '../../../shared/math/vector.ts';
import { SUN_DIRECTION, USUAL_SUN } from '../../../shared/sky/sun.ts';
import { steadyWind } from '../../support/flights.ts';
import { readPicture } from '../../support/pixels.ts';
import { logOf, payloadAt } from '../../support/skies.ts';
import { mean, median } from '../../support/statistics.ts';
import { startStudio } from '../../support/studio.ts';

const isMagenta = ([red, green, blue]) => red > green + 70 && blue > green + 30;
const moved = (point, x, y, z) => addScaled(vec3(), point, vec3(x, y, z), 1);
const changed = (before, after, by) =>
  before.find(() => true).filter(({ x, y }) => by(before.at(x, y), after.at(x, y))).length;
const differenceOf = (a, b, pixels) =>
  mean(pixels.map(({ x, y }) => Math.abs(a.at(x, y)[1] - b.at(x, y)[1])));
const blueOfLand = (picture) =>
  mean(picture.find(() => true, { top: 170, bottom: 190 }).map(({ x, y }) => picture.at(x, y)[2]));

let studio;
let stage;
beforeAll(async () => {
  studio = await startStudio();
  stage = await studio.openPage(480, 270);
});
afterAll(() => studio.close());

/** A straight column of magenta smoke from `top` down, 10 s long: in bricks, or in threads for the mode `path`. */
async function drawColumn(top, mode = 'solve') {
  const log = logOf([{ color: 'magenta', spin: 0, drop: true, origin: top }], steadyWind(0));
  await stage.call('open', {
    log,
    tier: 'phone',
    mode,
    time: 10,
    view: { position: moved(top, 0, -10, 20), target: top },
  });
  return lerp(vec3(), top, payloadAt(log, 0, 10), 0.5);
}

const uploaded = () =>
  stage.page.evaluate(async () => (await globalThis.studio.mounted).stage.smoke.uploadedBytes);

async function shoot(position, target, fov, slices?) {
  return readPicture(await stage.picture('shoot', { position, target, fov, slices }));
}

test.each(['solve', 'path'])(
  'the ground hides the smoke behind it, and not the smoke before it: %s',
  async (mode) => {
    await drawColumn(vec3(0, 40, -40), mode);
    const top = vec3(0, 38, -40);
    const fromAbove = await shoot(moved(top, 0, 58, 70), top, 4);
    expect(fromAbove.find(isMagenta).length).toBeGreaterThan(500);

    const fromUnderground = await shoot(moved(top, 0, -58, 70), top, 4);
    expect(fromUnderground.find(isMagenta)).toEqual([]);
  },
);

test('from inside, smoke fills the view in every direction', async () => {
  const middle = await drawColumn(vec3(0, 60, -80));
  for (const [x, y, z] of [
    [0.01, 1, 0],
    [0.01, -1, 0],
    [1, 0, 0],
    [0, 0, -1],
  ]) {
    const picture = await shoot(middle, moved(middle, x, y, z), 40);
    const tinted = picture.find(([red, green]) => red > 0.85 * green);
    expect(tinted.length / (picture.width * picture.height)).toBeGreaterThan(0.9);
  }
});

test('the picture does not depend on where the planes fall or how far apart they are', async () => {
  const middle = await drawColumn(vec3(0, 60, -80));
  const view = [moved(middle, 9, -12, 20), middle, 30];
  const [fine, coarse] = [await shoot(...view, { spacing: 0.2 }), await shoot(...view, { spacing: 0.9 })];

  const smoky = fine.find(isMagenta);
  const differences = smoky.map(({ x, y }) => coarse.at(x, y)[1] - fine.at(x, y)[1]);
  expect(smoky.length).toBeGreaterThan(2000);
  expect(Math.abs(mean(differences))).toBeLessThan(3);
  expect(differenceOf(fine, coarse, smoky)).toBeLessThan(5);
});

test('coarse smoke, whose slabs are several cells deep, shows no grain', async () => {
  const log = logOf([{ color: 'magenta', drop: true, origin: vec3(0, 90, -120) }], steadyWind(0));
  const view = [vec3(0, 1.6, 0), vec3(0, 72, -120), 12];
  const fromAfar = { position: vec3(0, 1.6, 900), target: view[1] };
  await stage.call('open', { log, tier: 'minimal', mode: 'solve', time: 25, view: fromAfar });
  const [fine, usual] = [await shoot(...view, { spacing: 0.2 }), await shoot(...view)];

  const smoky = fine.find(isMagenta);
  expect(smoky.length).toBeGreaterThan(2000);
  expect(differenceOf(fine, usual, smoky)).toBeLessThan(2.5);
});

test('a stack is kept for a head that has moved a little, and draws what a new one would', async () => {
  const middle = await drawColumn(vec3(0, 60, -80));
  // The smoke lies at the right edge, and comes further into view.
  const [eye, target] = [moved(middle, 0, 0, 30), moved(middle, -3.4, 0, 0)];
  const nearby = [moved(eye, 0.07, 0, -0.04), moved(target, 0.6, 0, 0), 6];
  await shoot(eye, target, 6);
  const kept = await shoot(...nearby);
  expect(await uploaded()).toBe(0);

  const fresh = await shoot(...nearby, {});
  const smoky = fresh.find(isMagenta);
  expect(smoky.length).toBeGreaterThan(2000);
  expect(differenceOf(fresh, kept, smoky)).toBeLessThan(1.5);

  for (const further of [
    [moved(eye, 0, 0, -0.2), target, 6],
    [eye, middle, 6],
    [eye, target, 7],
  ]) {
    await shoot(eye, target, 6);
    await shoot(...further);
    expect(await uploaded()).toBeGreaterThan(0);
  }
});

test.each(['solve', 'path'])(
  'from close by, resolution drops as far as the fragments need, and no further: %s',
  async (mode) => {
    const middle = await drawColumn(vec3(0, 60, -80), mode);
    const fragments = 2.5e5;
    for (const position of [middle, moved(middle, 1.5, 0, 1.5), moved(middle, 0, -3, 3)]) {
      const drawn = await stage.call('countFragments', {
        position,
        target: moved(middle, 0.5, 3, -1),
        fragments,
      });
      expect(drawn / fragments).toBeGreaterThan(0.7);
      expect(drawn / fragments).toBeLessThan(1.05);
    }
  },
);

test('smoke shades itself: it is brighter from the side of the sun', async () => {
  const middle = await drawColumn(vec3(0, 60, -80));
  const brightness = async (x, y, z) => {
    const picture = await shoot(moved(middle, x, y, z), middle, 30);
    const reds = picture.find(isMagenta).map((pixel) => picture.at(pixel.x, pixel.y)[0]);
    return median(reds);
  };
  expect(await brightness(-15, 0, 14)).toBeGreaterThan((await brightness(15, 0, -14)) + 12);
});

test('smoke glows when it is seen toward the sun', async () => {
  const middle = await drawColumn(vec3(0, 60, -80));
  // Magenta dye reflects no green, so its sunny side has less of that than the light that shines through it.
  const greenAt = async (metres) => {
    const view = [addScaled(vec3(), middle, SUN_DIRECTION, metres), middle, 30];
    const lit = await shoot(...view);
    return mean(lit.find(([red, green]) => red > green + 50).map(({ x, y }) => lit.at(x, y)[1]));
  };
  expect(await greenAt(-20)).toBeGreaterThan((await greenAt(20)) + 10);
});

test('smoke shades the ground and shows in the river', async () => {
  const low = vec3(0, 30, -70);
  const shadow = addScaled(vec3(), low, SUN_DIRECTION, -0.7 * (low.y / SUN_DIRECTION.y));
  const views = [
    [moved(shadow, 0, 150, 1), shadow, 30],
    [vec3(0, 12, -10), vec3(0, 0, -32), 30],
  ];
  const pictures = [];
  for (const colors of [[], ['magenta', 'magenta', 'magenta']]) {
    for (const [position, target, fov] of views) {
      const log = logOf(
        colors.map((color, at) => ({ color, drop: true, origin: moved(low, 4 * at - 4, 0, 0) })),
        steadyWind(0),
      );
      await stage.call('open', { log, tier: 'phone', mode: 'solve', time: 10, view: { position, target } });
      pictures.push(await shoot(position, target, fov));
    }
  }

  const [ground, river, shaded, mirroring] = pictures;
  expect(changed(ground, shaded, (was, is) => is[0] < was[0] - 15 && is[1] < was[1] - 15)).toBeGreaterThan(
    1000,
  );
  expect(
    changed(river, mirroring, (was, is) => is[0] > was[0] + 25 && is[0] - was[0] > is[1] - was[1] + 20),
  ).toBeGreaterThan(1000);
});

const triangles = () =>
  stage.page.evaluate(async () => (await globalThis.studio.mounted).three.gl.info.render.triangles);
const differ = (was, is) => was.some((part, at) => Math.abs(part - is[at]) > 12);

test('kept scenery looks as drawn scenery does, takes the smoke’s shadow and hides smoke, for a tenth of the triangles', async () => {
  const low = vec3(0, 30, -70);
  const view = { position: vec3(-30, 45, 0), target: vec3(15, 5, -105), fov: 50 };
  const log = logOf(
    [low, moved(low, 4, 0, 0), ...[-20, -14, -8].map((x) => vec3(x, 14, -146))].map((origin) => ({
      color: 'magenta',
      drop: true,
      origin,
    })),
    steadyWind(0),
  );
  const open = (shown) => stage.call('open', { log: shown, tier: 'minimal', mode: 'path', time: 12, view });
  const shootAs = async (display) => readPicture(await stage.picture('shoot', { ...view, display }));

  // The picture is kept while the sky is still empty.
  await open(logOf([]));
  await shootAs({});
  const whileMoving = await triangles();
  await expect.poll(() => shootAs({}).then(triangles), { timeout: 60_000 }).toBeLessThan(whileMoving);
  const empty = await shootAs({});
  await open(log);
  const [kept, keptTriangles] = [await shootAs({}), await triangles()];
  const [drawn, drawnTriangles] = [
    await shootAs({ keepsScenery: false, sceneryDetail: 1 }),
    await triangles(),
  ];

  expect(changed(empty, kept, (was, is) => is[0] < was[0] - 15 && is[1] < was[1] - 15)).toBeGreaterThan(150);
  // Along the water's edge the kept depth is that of whole pixels.
  expect(changed(drawn, kept, differ)).toBeLessThan(0.015 * kept.width * kept.height);
  const [seen, shown] = [drawn, kept].map(
    (picture) => picture.find(isMagenta, { right: 220, bottom: 180 }).length,
  );
  expect(shown / seen).toBeCloseTo(1, 1);
  expect(keptTriangles).toBeLessThan(0.1 * drawnTriangles);
  expect(whileMoving).toBeLessThan(0.75 * drawnTriangles);
});

test('a change of sun repaints the scenery as a fresh page would paint it, and compiles no shader', async () => {
  await stage.call('open', { log: logOf([]), tier: 'phone', mode: 'solve', time: 0 });
  const view = [vec3(0, 1.6, 0), vec3(0, 2, -10), 50];
  const programs = () =>
    stage.page.evaluate(async () =>
      (await globalThis.studio.mounted).three.gl.info.programs.map(({ id }) => id),
    );
  const [usual, before] = [await shoot(...view), await programs()];

  await stage.call('moveSun', { bearing: 60, elevation: 9 });
  const golden = await shoot(...view);
  expect(blueOfLand(golden)).toBeLessThan(0.85 * blueOfLand(usual));
  expect(await programs()).toEqual(before);

  await stage.call('moveSun', USUAL_SUN);
  expect(blueOfLand(await shoot(...view))).toBe(blueOfLand(usual));
});

test('near smoke lies further left in the right eye, by the parallax of its distance, on a foveated target too', async () => {
  const middle = await drawColumn(vec3(0, 60, -80));
  await stage.page.evaluate(() => void (globalThis.headset.ipd = 1));
  const picture = readPicture(
    await stage.picture('shootStereo', { position: moved(middle, 0, 0, 8), target: middle }),
  );

  const [left, right] = [0, 240].map((first) => {
    const xs = picture.find(isMagenta, { left: first, right: first + 240 }).map(({ x }) => x - first);
    return mean(xs);
  });
  const focalLength = picture.height / 2;
  expect((left - right) / (focalLength / 8)).toBeCloseTo(1, 0.6);

  // A foveated target has fewer pixels than it reports. Here it has half as many each way, and the smoke keeps its place.
  await stage.page.evaluate(() => {
    const { viewport } = WebGL2RenderingContext.prototype;
    WebGL2RenderingContext.prototype.viewport = function (...box) {
      viewport.apply(this, this.getParameter(this.FRAMEBUFFER_BINDING) ? box : box.map((part) => part / 2));
    };
  });
  const warped = readPicture(
    await stage.picture('shootStereo', { position: moved(middle, 0, 0, 8), target: middle }),
  );
  const inLeftEye = warped.find(isMagenta, { right: 120, top: 135 });
  expect(Math.abs(mean(inLeftEye.map(({ x }) => x)) - left / 2)).toBeLessThan(1.5);
});
