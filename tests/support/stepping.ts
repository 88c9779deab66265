import type { SkyView } from '../../shared/sky/view.ts';

/** Steps a maker from `from`, where it must already be, to `to`. Gives the last update. */
export async function runSmoke(maker, sky: SkyView, from: number, to: number, stepsPerSecond: number) {
  const steps = Math.max(1, Math.round((to - from) * stepsPerSecond));
  let update;
  for (let step = 1; step <= steps; step++)
    update = await maker.advance(sky, from + ((to - from) * step) / steps);
  return update;
}

/** The same sky, with canisters that run out after this many seconds. */
export function burningFor(sky: SkyView, seconds: number): SkyView {
  const dragons = sky.dragons.map((dragon) => {
    const { id, color, shape, firedAt, burstAt } = dragon;
    return {
      id,
      color,
      shape,
      firedAt,
      burstAt,
      burnOutAt: burstAt + seconds,
      poseAt: dragon.poseAt.bind(dragon),
    };
  });
  return { wind: sky.wind, dragons };
}
