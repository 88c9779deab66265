import { brickKey } from '../../client/smoke/bricks/brick-table.ts';
import { forBricksTouched } from '../../client/smoke/bricks/bricks-touched.ts';
import { Detail } from '../../client/smoke/bricks/detail.ts';
import { layPuffs } from '../../client/smoke/bricks/laying.ts';
import { ShadeVolume } from '../../client/smoke/maps/shade-volume.ts';
import { BRICK } from '../../client/smoke/output/pages.ts';
import { skyWisps } from '../../client/smoke/path/sky-wisps.ts';
import { fadingFor } from '../../client/smoke/physics/fading.ts';
import { Threads } from '../../client/smoke/threads/threads.ts';
import { TIERS } from '../../client/smoke/tiers.ts';
import { scale, vec3 } from '../../shared/math/vector.ts';
import { driftAt } from '../../shared/wind/wind.ts';

export const HEADSET_POOL = TIERS.headset.density.bricks;
export const HEADSET_POINTS = TIERS.headset.threads.points;

/** Bricks that the laid smoke of a sky's canisters and bangs fills in a crowded headset, with nothing cut short. */
export function bricksNeeded(sky, time) {
  const { density } = TIERS.headset;
  const { cellSize, lifetime } = density;
  const detail = Object.assign(new Detail(density), { crowding: 1 });
  scale(detail.eye, driftAt(vec3(), sky.wind, time), -1);
  const wisps = skyWisps(sky, { from: time - lifetime, to: time }).filter(({ source }) => source !== 'star');

  const bricks = new Set();
  for (const { center, radius, level } of layPuffs(wisps, {
    time,
    wind: sky.wind,
    detail,
    fading: fadingFor(lifetime),
    cellSize,
  })) {
    const cell = cellSize * 2 ** level;
    forBricksTouched(center, radius + cell / 2, BRICK * cell, (...place) =>
      bricks.add(brickKey(...place, level)),
    );
  }
  return bricks.size;
}

/** A sky's stars' threads as a headset lays them, with nothing cut short. */
export function laidPoints(sky, time) {
  const { threads: settings, density } = TIERS.headset;
  const threads = new Threads(
    { ...settings, points: Infinity },
    fadingFor(density.lifetime),
    new ShadeVolume(),
  );
  const wisps = skyWisps(sky, { from: time - density.lifetime, to: time }).filter(
    ({ source }) => source === 'star',
  );
  threads.step(wisps, [], sky.wind, time);
  return threads.points;
}
