import { hash, hashUnit } from '../../../shared/math/random.ts';
import { type Vec3, addScaled, vec3 } from '../../../shared/math/vector.ts';
import { type DragonView, type ShellView, type SkyView, createPose } from '../../../shared/sky/view.ts';
import type { Wind } from '../../../shared/wind/wind.ts';
import { survival } from '../fading.ts';
import { albedoOf } from '../lighting.ts';
import { driftedPose } from './drifted-pose.ts';
import { FEWEST_CELLS_IN_RADIUS, PUFF_VOLUME, type Puff, type PuffSpan, carry, spreadAt } from './puff.ts';
import { shellPuffs } from './star-puffs.ts';
import { wander } from './wander.ts';

/** What a canister puts out: square metres of extinction a second. */
const OUTPUT = 21;

/** Metres. */
const NOZZLE_RADIUS = 0.3;

/** Puffs lie three to a radius at this speed, in metres a second. Further apart they would show as beads. */
const FAST_PAYLOAD = 6;

/** No pool holds the smoke of more than these, and laying it would only stall the device. The newest are taken. */
const MOST_TRAILS = 48;
const MOST_STARS = 800;

const pose = createPose();
const scatter = vec3();

/**
 * The smoke that was drawn in a span of time, spread by its age and carried by the wind. A solver emits the
 * last step's puffs, which have hardly aged. The whole trail's serve late joiners and devices with no solver.
 * The oldest come first, so that a pool too small for all of them ends up with the newest.
 */
export function skyPuffs(sky: SkyView, span: PuffSpan): Puff[] {
  const puffs = [
    ...sky.dragons.slice(-MOST_TRAILS).flatMap((dragon) => [...puffsOf(dragon, sky.wind, span)]),
    ...newestShells(sky.shells).flatMap((shell) => [...shellPuffs(shell, sky.wind, span)]),
  ];
  return puffs.toSorted((a, b) => a.bornAt - b.bornAt);
}

function newestShells(shells: readonly ShellView[]): readonly ShellView[] {
  let stars = 0;
  return shells.slice(1 + shells.findLastIndex((shell) => (stars += shell.stars.length) > MOST_STARS));
}

function* puffsOf(dragon: DragonView, wind: Wind, span: PuffSpan): Generator<Puff> {
  const smallest = Math.max(dragon.girth * NOZZLE_RADIUS, FEWEST_CELLS_IN_RADIUS * span.cellSize);
  const rate = (3 * FAST_PAYLOAD) / smallest;
  const first = Math.max(0, Math.ceil((span.from - dragon.burstAt) * rate));
  const end = Math.ceil((Math.min(span.to, dragon.burnOutAt) - dragon.burstAt) * rate);
  const albedo = albedoOf(dragon.color);

  for (let index = first; index < end; index++) {
    const burnt = index / rate;
    const bornAt = dragon.burstAt + burnt;
    if (!driftedPose(dragon, wind, bornAt, pose)) continue;

    const age = Math.max(0, span.to - bornAt);
    const center = addScaled(
      vec3(),
      pose.payload,
      pose.nozzle,
      dragon.girth * (0.2 + (0.5 * age) / (age + 0.4)),
    );
    carry(center, wind, bornAt, age);
    const radius = Math.hypot(smallest, billow(center, dragon, index, burnt, age));

    const left = burnStrength(dragon, burnt) * survival(span.fading, age);
    const peak = (OUTPUT * dragon.girth * left) / (rate * PUFF_VOLUME * radius ** 3);
    yield { center, radius, peak, albedo, bornAt, trail: dragon.id, haste: 1 };
  }
}

/** A canister takes a moment to catch, burns a little unevenly, and dies down. */
function burnStrength(dragon: DragonView, burnt: number): number {
  const remaining = dragon.burnOutAt - dragon.burstAt - burnt;
  const uneven = 1 + 0.3 * wander(scatter, ~dragon.id, 4 * burnt).x;
  return uneven * Math.min(1, 0.1 + burnt / 0.8, remaining / 1.2);
}

/** Scatters a puff as eddies would: with its neighbours, with its clump and alone. Gives its own spread in metres. */
function billow(
  center: Vec3,
  { id: trail, girth }: DragonView,
  index: number,
  burnt: number,
  age: number,
): number {
  const spread = girth * spreadAt(age);
  addScaled(center, center, wander(scatter, hash(trail, 1), 1.3 * burnt), 0.45 * spread);
  addScaled(center, center, wander(scatter, hash(trail, 2), 7 * burnt), 0.6 * spread);
  addScaled(center, center, wander(scatter, hash(trail, 3), 2 * index), 0.7 * spread);
  return spread * (0.6 + 0.6 * hashUnit(hash(trail, 4), index));
}
