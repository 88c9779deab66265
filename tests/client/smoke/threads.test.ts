import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { FULL_SKY_AT, fullSkyLog, logOfShow } from '../../../client/pages/bench/skies.ts';
import { castShadow } from '../../../client/smoke/maps/ground-shadow.ts';
import { paintMirror } from '../../../client/smoke/maps/mirror.ts';
import { ShadeVolume } from '../../../client/smoke/maps/shade-volume.ts';
import { MIRROR_TEXELS, SHADOW_SPAN, SHADOW_TEXELS } from '../../../client/smoke/output/maps.ts';
import { PathSmoke } from '../../../client/smoke/path-smoke.ts';
import { skyWisps } from '../../../client/smoke/path/sky-wisps.ts';
import { drag } from '../../../client/smoke/path/wakes.ts';
import { radiusAt, weightOf } from '../../../client/smoke/path/wisp.ts';
import { fadingFor } from '../../../client/smoke/physics/fading.ts';
import { Threads } from '../../../client/smoke/threads/threads.ts';
import { TIERS, TIER_NAMES } from '../../../client/smoke/tiers.ts';
import { SIZES } from '../../../shared/effects/recipe.ts';
import { addScaled, distance, vec3 } from '../../../shared/math/vector.ts';
import { orderOf } from '../../../shared/sky/order.ts';
import { replaySky } from '../../../shared/sky/replay.ts';
import { SUN_DIRECTION } from '../../../shared/sky/sun.ts';
import { steadyWind } from '../../support/flights.ts';
import { STARMINE, logOf, logOfOrder } from '../../support/skies.ts';
import { sum } from '../../support/statistics.ts';
import { runSmoke } from '../../support/stepping.ts';

const flower = (size = 2.5) =>
  replaySky(logOfOrder(orderOf('chrysanthemum', { size }), vec3(0, 0, -100), steadyWind(0)));
const ofStars = (sky, from, to, closeness?) =>
  skyWisps(sky, { from, to }, closeness).filter(({ source }) => source === 'star');
const amountOf = (pieces) => sum(pieces.map(({ amount }) => amount));

test('thinning keeps the smoke of a trail, whatever the stride', () => {
  const property = fc.property(fc.double({ min: 1, max: 256, noNaN: true }), (stride) => {
    expect(sum(Array.from({ length: 512 }, (_, index) => weightOf(index, stride)))).toBeCloseTo(512, 6);
  });
  fc.assert(property, { seed: 1, numRuns: 50 });
});

test.each(SIZES)(
  "a size %f star's tip is at most a quarter as wide as its trail is ten seconds on",
  (size) => {
    const ratios = ofStars(flower(size), 0, 20).map((wisp) => radiusAt(wisp, 0) / radiusAt(wisp, 10));
    expect(Math.max(...ratios)).toBeLessThanOrEqual(0.25);
  },
);

test('a thread that has grown wide is deposited a little at a time, with its mass kept', () => {
  const sky = flower(5);
  let deposited = 0;
  const deposit = { radius: 4, take: (_wisp, _center, _radius, amount) => (deposited += amount) };
  const threads = new Threads(
    { ...TIERS.headset.threads, period: 1 },
    fadingFor(Infinity),
    new ShadeVolume(),
    deposit,
  );
  const whole = amountOf(ofStars(sky, 0, 10));

  for (let time = 0.25; time <= 36; time += 0.25) {
    const before = deposited;
    threads.step(ofStars(sky, time - 0.25, time), [], sky.wind, time);
    expect((deposited - before) / whole).toBeLessThan(0.1);
    if (time > 9) expect(Math.abs((amountOf(threads.points) + deposited) / whole - 1)).toBeLessThan(0.06);
  }
  expect(threads.points).toEqual([]);
  expect(deposited / whole).toBeCloseTo(1, 1);
});

test.each(TIER_NAMES)(
  'at %s quality, a starmine shows every shell whole at its burst, and never overflows',
  (name) => {
    const sky = replaySky(logOfShow(STARMINE));
    const settings = TIERS[name].threads;
    const threads = new Threads(settings, fadingFor(90), new ShadeVolume());
    const shown = new Set();

    // The sky is as full as it gets after 12 s, so only the smallest tier is followed to the end.
    const isWhole = name === 'minimal';
    for (let time = 5.2; time < (isWhole ? 60 : 22); time += 0.2) {
      threads.step(ofStars(sky, time - 0.2, time, settings.closeness), [], sky.wind, time);
      expect(threads.points.length).toBeLessThanOrEqual(settings.points);
      for (const shell of sky.shells.filter(
        ({ id, burnOutAt }) => burnOutAt + 0.5 < time && !shown.has(id),
      )) {
        shown.add(shell.id);
        const own = threads.points.filter(({ wisp }) => wisp.trail === shell.id);
        const drawn = ofStars({ ...sky, shells: [shell] }, 0, time, settings.closeness);
        expect(own.filter(({ leavingSince }) => leavingSince < Infinity)).toEqual([]);
        expect(amountOf(own) / amountOf(drawn)).toBeGreaterThan(0.9);
      }
    }
    expect(shown.size).toBeGreaterThanOrEqual(isWhole ? 150 : 46);
  },
);

/** Where the first flower's points are at 13 s, in a sky of flowers fired at these times. */
const placesAfter = async (times) => {
  const sky = replaySky(
    logOf(
      times.map((time) => ({ time, effect: 'chrysanthemum' })),
      steadyWind(0),
    ),
  );
  const maker = new PathSmoke(TIERS.headset.threads);
  await maker.advance(sky, 9);
  await runSmoke(maker, sky, 9, 13, 10);
  return maker.threads.points.filter(({ wisp }) => wisp.trail === 1).map(({ carried }) => carried);
};

describe('a wake', () => {
  test('drags the air on its axis along, and neither gathers nor thins any', () => {
    const wake = { center: vec3(), radius: 2, push: vec3(0.001, 0.002, 0) };
    const moved = (point) => ((place) => (drag(place, wake), place))({ ...point });
    expect(moved(vec3())).toEqual(wake.push);
    for (const point of [vec3(0.3, -0.8, 0.5), vec3(-1.2, 0.4, 0.9)]) {
      const stretches = [...'xyz'].map(
        (axis) => (moved({ ...point, [axis]: point[axis] + 1e-5 })[axis] - moved(point)[axis]) / 1e-5 - 1,
      );
      expect(Math.max(...stretches.map(Math.abs))).toBeGreaterThan(1e-5);
      expect(Math.abs(sum(stretches))).toBeLessThan(1e-7);
    }
  });

  test('of a star moves the threads of an older flower that it passes through', async () => {
    const [alone, crossed] = [await placesAfter([0]), await placesAfter([0, 7])];
    const moves = alone.map((place, index) => distance(place, crossed[index]));
    expect(moves.filter((metres) => metres > 0.5).length / moves.length).toBeGreaterThan(0.1);
    expect(Math.min(...moves)).toBe(0);
  });
});

test('without WebGPU, the smallest tier lays a full sky with all its burning trails whole, and its veils', async () => {
  const sky = replaySky(fullSkyLog());
  const maker = new PathSmoke(TIERS.minimal.threads);
  const { splats } = await maker.advance(sky, FULL_SKY_AT);
  const { points } = maker.threads;
  expect(splats.count).toBe(points.length);
  expect(
    FULL_SKY_AT - points.find(({ leavingSince }) => leavingSince === Infinity).wisp.bornAt,
  ).toBeGreaterThan(75);
  for (const { id, burstAt } of sky.dragons.slice(-36))
    expect(points.find(({ wisp }) => wisp.trail === id).wisp.bornAt - burstAt).toBeLessThan(1);
});

const brightest = (bytes, channels) =>
  Math.floor(bytes.indexOf(bytes.reduce((most, byte) => Math.max(most, byte))) / channels);

describe('a cloud', () => {
  const CLOUD = vec3(30, 80, -120);
  const sources = [{ forEachBlob: (visit) => visit(CLOUD.x, CLOUD.y, CLOUD.z, 10, 300, 0x0000ff) }];

  test('shades what lies beyond it from the sun, and nothing else', () => {
    const shade = new ShadeVolume();
    shade.refresh(sources, vec3(0, 144, -190));
    const depthAt = (metres, aside = 0) => {
      const { x, y, z } = addScaled(vec3(), CLOUD, SUN_DIRECTION, metres);
      return shade.depthAt(x + aside, y, z);
    };
    expect(depthAt(-60)).toBeGreaterThan(0.5);
    expect([depthAt(60), depthAt(0), depthAt(-60, 50)]).toEqual([0, 0, 0]);
  });

  test('casts its shadow where the sunlight through it meets the ground', () => {
    const { x, z, bytes } = castShadow(sources, vec3(0, 0, -200));
    const texel = brightest(bytes, 1);
    const [across, back] = [texel % SHADOW_TEXELS, Math.floor(texel / SHADOW_TEXELS)].map(
      (at) => ((at + 0.5) * SHADOW_SPAN) / SHADOW_TEXELS,
    );
    const expected = addScaled(vec3(), CLOUD, SUN_DIRECTION, -CLOUD.y / SUN_DIRECTION.y);
    expect(distance(vec3(x + across, 0, z + back), expected)).toBeLessThan(3);
  });

  test('is mirrored in its own direction and colour', () => {
    const { bytes } = paintMirror(sources, vec3());
    const texel = brightest(bytes, 4);
    const scale = MIRROR_TEXELS / 2 / (distance(CLOUD, vec3()) + CLOUD.y);
    expect(Math.abs((texel % MIRROR_TEXELS) - MIRROR_TEXELS / 2 - CLOUD.x * scale)).toBeLessThan(1.5);
    expect(Math.abs(texel / MIRROR_TEXELS - MIRROR_TEXELS / 2 - CLOUD.z * scale)).toBeLessThan(1.5);
    expect([...bytes.subarray(4 * texel, 4 * texel + 3)].map((byte) => byte > 200)).toEqual([
      true,
      false,
      false,
    ]);
  });
});
