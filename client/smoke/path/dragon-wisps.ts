import { hash } from '../../../shared/math/random.ts';
import { smoothstep } from '../../../shared/math/scalar.ts';
import { addScaled, normalize, scale, subtract, vec3 } from '../../../shared/math/vector.ts';
import { type DragonView, createPose } from '../../../shared/sky/view.ts';
import type { Wind } from '../../../shared/wind/wind.ts';
import { type Rgb, albedoOf } from '../physics/lighting.ts';
import { driftedPose } from './drifted-pose.ts';
import { wander } from './wander.ts';
import { type Span, type Wisp, radiusAt, strideFor, weightOf } from './wisp.ts';

/** What a canister puts out: square metres of extinction a second. */
const OUTPUT = 21;

/** Metres. */
const NOZZLE_RADIUS = 0.22;

const WISPS_PER_SECOND = 64;

/** Metres between wisps behind a payload in full swing. */
const SPACING = 5 / WISPS_PER_SECOND;

/** The most wisps to a radius that anything wants. Those that would be thinned out even so are not made. */
export const MOST_PER_RADIUS = 3;

/** Seconds over which one colour of a changing dragon gives way to the next. */
const CHANGE_SECONDS = 0.6;

const [pose, earlier] = [createPose(), createPose()];
const wandering = vec3();

/** The smoke that a canister put out in a span of time. */
export function* dragonWisps(dragon: DragonView, wind: Wind, span: Span): Generator<Wisp> {
  const { id: trail, girth, burstAt } = dragon;
  const size = { radius: girth * NOZZLE_RADIUS, girth, haste: 1 };
  const first = Math.max(0, Math.ceil((span.from - burstAt) * WISPS_PER_SECOND));
  const end = Math.ceil((Math.min(span.to, dragon.burnOutAt) - burstAt) * WISPS_PER_SECOND);

  for (let index = first; index < end; index++) {
    const burnt = index / WISPS_PER_SECOND;
    const bornAt = burstAt + burnt;
    const stride = strideFor(SPACING, radiusAt(size, Math.max(0, span.to - bornAt)), MOST_PER_RADIUS);
    if (weightOf(index, stride) === 0 || !driftedPose(dragon, wind, bornAt, pose)) continue;

    const direction = vec3(0, 1, 0);
    if (burnt > 0 && driftedPose(dragon, wind, bornAt - 1 / WISPS_PER_SECOND, earlier)) {
      subtract(wandering, pose.payload, earlier.payload).y -= 1e-6;
      normalize(direction, wandering);
    }

    // The jet takes smoke its own way. Eddies move it with its neighbours, with its clump and alone.
    const scatter = scale(vec3(), pose.nozzle, 0.35);
    addScaled(scatter, scatter, wander(wandering, hash(trail, 1), 0.9 * burnt), 0.55);
    addScaled(scatter, scatter, wander(wandering, hash(trail, 2), 6 * burnt), 0.7);
    addScaled(scatter, scatter, wander(wandering, hash(trail, 3), index), 0.8);

    yield {
      source: 'canister',
      trail,
      index,
      bornAt,
      center: addScaled(vec3(), pose.payload, pose.nozzle, 0.2 * girth),
      direction,
      spacing: SPACING,
      seconds: 0,
      radius: size.radius,
      amount: (OUTPUT * girth * burnStrength(dragon, burnt)) / WISPS_PER_SECOND,
      albedo: albedoAt(dragon, burnt),
      haste: 1,
      girth,
      scatter,
      thermal: 0,
    };
  }
}

/** A canister takes a moment to catch, burns a little unevenly, and dies down. */
function burnStrength(dragon: DragonView, burnt: number): number {
  const remaining = dragon.burnOutAt - dragon.burstAt - burnt;
  const uneven = 1 + 0.3 * wander(wandering, ~dragon.id, 4 * burnt).x;
  return uneven * Math.min(1, 0.1 + burnt / 0.8, remaining / 1.2);
}

/** Each colour has an equal part of the burn. */
function albedoAt({ colors, burstAt, burnOutAt }: DragonView, burnt: number): Rgb {
  const part = (burnOutAt - burstAt) / colors.length;
  const index = Math.min(colors.length - 1, Math.floor(burnt / part));
  const share = smoothstep(0, CHANGE_SECONDS, burnt - index * part);
  const now = albedoOf(colors[index]);
  if (index === 0 || share === 1) return now;

  const last = albedoOf(colors[index - 1]);
  const mixed = (channel: number): number => last[channel] + share * (now[channel] - last[channel]);
  return [mixed(0), mixed(1), mixed(2)];
}
