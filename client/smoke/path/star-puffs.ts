import { starAt } from '../../../shared/flight/stars.ts';
import { createRandom, hash, hashUnit, randomDirection } from '../../../shared/math/random.ts';
import { smoothstep } from '../../../shared/math/scalar.ts';
import { type Vec3, addScaled, distance, vec3 } from '../../../shared/math/vector.ts';
import type { ColorName } from '../../../shared/sky/colors.ts';
import { STAR_POINTS_PER_SECOND, type ShellView, type Star } from '../../../shared/sky/view.ts';
import { type Wind, driftAt } from '../../../shared/wind/wind.ts';
import { survival } from '../fading.ts';
import { albedoOf } from '../lighting.ts';
import { FEWEST_CELLS_IN_RADIUS, PUFF_VOLUME, type Puff, type PuffSpan, carry, spreadAt } from './puff.ts';
import { wander } from './wander.ts';

/** Smoke as a star leaves it, in scene axes. */
interface Wisp {
  readonly center: Vec3;
  readonly radius: number;
  /** Square metres of extinction. */
  readonly amount: number;
  readonly color: ColorName;
  readonly bornAt: number;
}

/** Square metres of extinction for each metre of a trail of girth 1. */
const TRAIL_OUTPUT = 5;

/** Metres, for a girth of 1. No local grid widens a star's trail, so it starts as wide as its wake. */
const WAKE_RADIUS = 0.75;

/** Radii between one wisp and the next. */
const SPACING = 0.55;

/** A report is a cluster of lumps, which fly out for this many seconds. */
const REPORT = { lumps: 44, seconds: 0.45, lumpRadius: 0.36, extinction: 2.2 };

/** Share of a dragon's spreading that a star's smoke sees, with no jet to stir it. */
const CALMNESS = 0.55;

/** Share of its smoke below which a wisp needs no brick. */
const GONE = 0.002;

const scatter = vec3();

/** The smoke that a shell's stars drew in a span of time, as it is at the end of it. */
export function* shellPuffs(shell: ShellView, wind: Wind, span: PuffSpan): Generator<Puff> {
  if (span.from > shell.burnOutAt + REPORT.seconds || span.to < shell.burstAt) return;
  const { id: trail, haste } = shell;
  const smallest = FEWEST_CELLS_IN_RADIUS * span.cellSize;

  for (const [index, star] of shell.stars.entries()) {
    const seed = hash(trail, index);
    for (const wisp of [...trailWisps(star, seed, smallest, span), ...reportWisps(star, seed, span)]) {
      const { center, bornAt } = wisp;
      const age = span.to - bornAt;
      const left = survival(span.fading, age, haste);
      if (left < GONE || wisp.amount === 0) continue;

      const radius = Math.hypot(Math.max(smallest, wisp.radius), CALMNESS * spreadAt(age));
      const peak = (wisp.amount * left) / (PUFF_VOLUME * radius ** 3);
      carry(addScaled(center, center, driftAt(scatter, wind, bornAt), -1), wind, bornAt, age);
      yield { center, radius, peak, albedo: albedoOf(wisp.color), bornAt, trail, haste };
    }
  }
}

/** A star is fast at first and slow at last, so its wisps are spaced by distance and not by time. */
function* trailWisps(star: Star, seed: number, smallest: number, { from, to }: PuffSpan): Generator<Wisp> {
  const { girth, litAt, outAt, colors } = star;
  if (girth === 0) return;
  const interval = 1 / STAR_POINTS_PER_SECOND;
  const spacing = SPACING * Math.max(smallest, 0.8 * girth * WAKE_RADIUS);

  for (let point = Math.max(0, Math.floor((from - litAt) / interval)); ; point++) {
    const start = litAt + point * interval;
    if (start >= Math.min(to, outAt)) return;
    const length = distance(starAt(vec3(), star, start), starAt(scatter, star, start + interval));
    const count = Math.ceil(length / spacing);

    for (let step = 0; step < count; step++) {
      const bornAt = start + (interval * step) / count;
      if (bornAt < from || bornAt >= Math.min(to, outAt)) continue;

      // It takes a moment to catch, which leaves the heart of a flower clear.
      const burnt = (bornAt - litAt) / (outAt - litAt);
      const swell = (0.5 + 0.65 * Math.sqrt(burnt)) * (0.75 + 0.5 * hashUnit(seed, 64 * point + step));
      const radius = girth * WAKE_RADIUS * swell;
      const center = starAt(vec3(), star, bornAt);
      addScaled(center, center, wander(scatter, seed, 5 * (point + step / count)), 0.4 * radius);

      const amount = (TRAIL_OUTPUT * girth * swell * smoothstep(0.01, 0.16, burnt) * length) / count;
      const color = colors[Math.floor(colors.length * burnt ** 0.8)];
      yield { center, radius, amount, color, bornAt };
    }
  }
}

function* reportWisps(star: Star, seed: number, { from, to }: PuffSpan): Generator<Wisp> {
  if (star.report === 0 || star.outAt >= to || star.outAt + REPORT.seconds < from) return;
  const random = createRandom(seed);

  for (let lump = 0; lump < REPORT.lumps; lump++) {
    const share = lump / REPORT.lumps;
    const bornAt = star.outAt + REPORT.seconds * share ** 2;
    const radius = star.report * REPORT.lumpRadius * (0.7 + 0.7 * random());
    const reach = star.report * 0.8 * Math.sqrt(share) * (0.75 + 0.4 * random());
    const center = addScaled(
      vec3(),
      starAt(vec3(), star, star.outAt),
      randomDirection(scatter, random),
      reach,
    );
    const amount = REPORT.extinction * PUFF_VOLUME * radius ** 3;
    if (bornAt >= from && bornAt < to) yield { center, radius, amount, color: star.colors[0], bornAt };
  }
}
