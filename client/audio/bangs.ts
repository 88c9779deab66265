import { starAt } from '../../shared/flight/stars.ts';
import { type Vec3, copy, vec3 } from '../../shared/math/vector.ts';
import { type SkyView, createPose } from '../../shared/sky/view.ts';

/** A sound that is made at one place and moment. */
export interface Bang {
  readonly voice: 'thump' | 'burst' | 'report';
  readonly time: number;
  readonly position: Vec3;
  /** Its peak, as heard from 100 m. */
  readonly loudness: number;
  /** 1 is the voice as it is; larger shells sound lower. */
  readonly pitch: number;
}

/** Metres: the radius of a report that is heard at full loudness. */
const FULL_REPORT = 5.5;

const pose = createPose();

/** Those made after `from`, up to and at `to`. */
export function bangsBetween({ dragons, shells }: SkyView, from: number, to: number): Bang[] {
  const isDue = (time: number) => time > from && time <= to;
  const bangs: Bang[] = [];

  for (const flight of [...dragons, ...shells]) {
    const { launch, firedAt, burstAt, burnOutAt } = flight;
    if (firedAt > to || burnOutAt < from) continue;
    const isComet = 'body' in flight && flight.body === 'comet';
    const bulk = isComet ? 0.35 : (launch.size ?? 2.5) / 2.5;
    const pitch = bulk ** -0.4;

    if (isDue(firedAt) && !launch.part && !launch.drop) {
      bangs.push({ voice: 'thump', time: firedAt, position: launch.origin, loudness: 0.3 * bulk, pitch });
    }
    if (isDue(burstAt) && !isComet && flight.poseAt(pose, burstAt - 1e-3)) {
      const loudness = ('stars' in flight && flight.stars[0]?.girth > 0 ? 0.6 : 0.25) * bulk;
      bangs.push({ voice: 'burst', time: burstAt, position: copy(vec3(), pose.payload), loudness, pitch });
    }
    for (const star of 'stars' in flight ? flight.stars : []) {
      if (star.report === 0 || !isDue(star.outAt)) continue;
      const might = star.report / FULL_REPORT;
      bangs.push({
        voice: 'report',
        time: star.outAt,
        position: starAt(vec3(), star, star.outAt),
        loudness: might,
        pitch: might ** -0.3,
      });
    }
  }
  return bangs;
}
