import { type Vec3, subtract, vec3 } from '../../../shared/math/vector.ts';
import { SKY_CENTER, WATER_LEVEL } from '../../../shared/sky/venue.ts';
import { type Wind, driftAt } from '../../../shared/wind/wind.ts';
import type { SmokeUpdate } from '../output/pages.ts';
import type { BlobSource } from './blobs.ts';
import { castShadow } from './ground-shadow.ts';
import { paintMirror } from './mirror.ts';
import { ShadeVolume } from './shade-volume.ts';

/** Seconds between one map and the next. The three take turns, so that no step bears them all. */
const INTERVAL = 0.09;
const MAPS = 3;

/** The point of the ground that the shadow's map lies around. Shadows fall away from the audience. */
const SHADOW_MIDDLE = vec3(40, 0, -230);

/** What smoke does to the light elsewhere: its shade on other smoke, its shadow on the ground, and its reflection. */
export class SmokeMaps {
  readonly shade = new ShadeVolume();
  #time = -Infinity;
  #turn = 0;

  /** Paints the maps that are due, and gives those of them that the page draws. `eye` is in scene axes. */
  refresh(
    sources: readonly BlobSource[],
    wind: Wind,
    time: number,
    eye: Vec3,
  ): Pick<SmokeUpdate, 'shadow' | 'mirror'> {
    const count = Math.min(MAPS, Math.floor((time - this.#time) / INTERVAL));
    if (count > 0) this.#time = time;
    const due = Array.from({ length: count }, () => this.#turn++ % MAPS);
    const drifted = (point: Vec3): Vec3 => subtract(vec3(), point, driftAt(vec3(), wind, time));

    if (due.includes(0)) this.shade.refresh(sources, drifted(SKY_CENTER));
    return {
      shadow: due.includes(1) ? castShadow(sources, drifted(SHADOW_MIDDLE)) : undefined,
      mirror: due.includes(2)
        ? paintMirror(sources, drifted(vec3(eye.x, 2 * WATER_LEVEL - eye.y, eye.z)))
        : undefined,
    };
  }
}
