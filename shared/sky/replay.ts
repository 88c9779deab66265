import { createWind } from '../wind/wind.ts';
import type { SkyLog } from './log.ts';
import { Track } from './track.ts';
import type { SkyView } from './view.ts';

/** Every dragon of a log. Each is flown only as far as its poses are asked for. */
export function replaySky(log: SkyLog): SkyView {
  const wind = createWind(log.seed, log.wind);
  return { wind, dragons: log.launches.map((launch) => new Track(launch, wind, log.physics)) };
}
