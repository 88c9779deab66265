import type { SkyView } from '../../shared/sky/view.ts';

/** Steps a maker from `from`, where it must already be, to `to`. Gives the last update. */
export async function runSmoke(maker, sky: SkyView, from: number, to: number, stepsPerSecond: number) {
  const steps = Math.max(1, Math.round((to - from) * stepsPerSecond));
  let update;
  for (let step = 1; step <= steps; step++)
    update = await maker.advance(sky, from + ((to - from) * step) / steps);
  return update;
}
