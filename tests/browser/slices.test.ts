import { afterAll, beforeAll, expect, test } from 'vitest';
import { addScaled, lerp, vec3 } from '../../shared/math/vector.ts';
import { steadyWind } from '../support/flights.ts';
import { readPicture } from '../support/pixels.ts';
import { logOf, payloadAt } from '../support/skies.ts';
import { mean, median } from '../support/statistics.ts';
import { startStudio } from '../support/studio.ts';

const isMagenta = ([red, green, blue]) => red > green + 70 && blue > green + 30;
const moved = (point, x, y, z) => addScaled(vec3(), point, vec3(x, y, z), 1);

let studio;
let stage;
beforeAll(async () => {
  studio = await startStudio();
  stage = await studio.openPage(480, 270);
});
afterAll(() => studio.close());

/** A straight column of magenta smoke from `top` down, 10 s long. */
async function drawColumn(top) {
  const log = logOf([{ color: 'magenta', spin: 0, drop: true, origin: top }], steadyWind(0));
  await stage.call('open', { log, tier: 'phone', mode: 'path', time: 10 });
  return lerp(vec3(), top, payloadAt(log, 0, 10), 0.5);
}

async function shoot(position, target, fov, slices?) {
  return readPicture(await stage.picture('shoot', { position, target, fov, slices }));
}

test('the ground hides the smoke behind it, and not the smoke before it', async () => {
  await drawColumn(vec3(0, 40, -40));
  const top = vec3(0, 38, -40);
  const fromAbove = await shoot(moved(top, 0, 58, 70), top, 4);
  expect(fromAbove.find(isMagenta).length).toBeGreaterThan(500);

  const fromUnderground = await shoot(moved(top, 0, -58, 70), top, 4);
  expect(fromUnderground.find(isMagenta)).toEqual([]);
});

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
  expect(mean(differences.map(Math.abs))).toBeLessThan(5);
});

test('smoke shades itself: it is brighter from the side of the sun', async () => {
  const middle = await drawColumn(vec3(0, 60, -80));
  const brightness = async (x, y, z) => {
    const picture = await shoot(moved(middle, x, y, z), middle, 30);
    const reds = picture.find(isMagenta).map((pixel) => picture.at(pixel.x, pixel.y)[0]);
    return median(reds);
  };
  expect(await brightness(-15, 0, 14)).toBeGreaterThan((await brightness(15, 0, -14)) + 12);
});

test('near smoke lies further left in the right eye, by the parallax of its distance', async () => {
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
});
