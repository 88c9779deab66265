import { starAt } from '../../../shared/flight/stars.ts';
import { hash, hashUnit } from '../../../shared/math/random.ts';
import { smoothstep } from '../../../shared/math/scalar.ts';
import { addScaled, length, scale, subtract, vec3 } from '../../../shared/math/vector.ts';
import { STAR_POINTS_PER_SECOND, type ShellView, type Star } from '../../../shared/sky/view.ts';
import { type Wind, driftAt } from '../../../shared/wind/wind.ts';
import { albedoOf } from '../physics/lighting.ts';
import { wander } from './wander.ts';
import type { Span, Wisp } from './wisp.ts';

/** Square metres of extinction for each metre of a trail of girth 1. */
const TRAIL_OUTPUT = 3;

/** Metres, for a girth of 1. */
const TIP_RADIUS = 0.34;

/** A star leaves one more wisp for each so many metres, and one for each so many seconds. Both are for size 2.5. */
const WISP_METRES = 3.6;
const WISP_SECONDS = 0.2;

/** A comet whirls, and a figure's lines bend, so their wisps must lie closer. */
const COMET_CLOSENESS = 3;
const EVEN_CLOSENESS = 2.5;

/** How fast a trail spreads for its girth. A star burns down and slows, so its trail tapers. A comet's keeps its curl. */
const SPREAD = { root: 1.4, tip: 0.62 };
const COMET_SPREAD = 0.65;
const EVEN_SPREAD = 0.5;

const scratch = vec3();

/** The smoke that a shell's stars drew in a span of time. At a `closeness` of 2 there are twice the wisps. */
export function* starWisps(shell: ShellView, wind: Wind, span: Span, closeness: number): Generator<Wisp> {
  if (span.from > shell.burnOutAt || span.to <= shell.burstAt) return;
  const rate = closeness * (shell.body === 'comet' ? COMET_CLOSENESS : 1 / Math.sqrt(shell.scale));

  for (const [number, star] of shell.stars.entries()) {
    if (star.girth === 0 || span.from > star.outAt || span.to <= star.smokesFrom) continue;
    yield* trailWisps(
      shell,
      star,
      hash(shell.id, number),
      wind,
      span,
      star.isEven ? rate * EVEN_CLOSENESS : rate,
    );
  }
}

function* trailWisps(
  shell: ShellView,
  star: Star,
  seed: number,
  wind: Wind,
  span: Span,
  rate: number,
): Generator<Wisp> {
  const { path, litAt, smokesFrom, outAt, colors, girth, isEven } = star;
  const interval = 1 / STAR_POINTS_PER_SECOND;
  const end = Math.min(span.to, outAt);
  const strength = isEven ? 1 : 0.8 + 0.4 * hashUnit(seed, 0);
  const spread = shell.body === 'comet' ? COMET_SPREAD : isEven ? EVEN_SPREAD : undefined;

  // Each star's wisps fall at other distances than its neighbours', or they would line up in rings.
  let count = hashUnit(seed, 1) - 1;
  for (let point = 0; litAt + point * interval < end; point++) {
    const at = 3 * point;
    const leg = vec3(path[at + 3] - path[at], path[at + 4] - path[at + 1], path[at + 5] - path[at + 2]);
    const metres = length(leg);
    const gained = rate * (metres / WISP_METRES + interval / WISP_SECONDS);

    for (let index = Math.floor(count) + 1; index <= count + gained; index++) {
      const bornAt = litAt + interval * (point + (index - count) / gained);
      if (bornAt < Math.max(span.from, smokesFrom) || bornAt >= end) continue;

      // It takes a moment to catch, which leaves the heart of a flower clear.
      const burnt = (bornAt - smokesFrom) / (outAt - smokesFrom);
      const swell = (isEven ? 1 : smoothstep(0, 0.2, burnt)) * (0.75 + 0.5 * hashUnit(seed, 2 + index));
      const taper = isEven ? 1 : 1 - 0.35 * burnt;
      const spacing = metres / gained;
      const center = starAt(vec3(), star, bornAt);
      const scatter = wander(vec3(), seed, index / (2.5 * Math.max(1, rate)));

      yield {
        source: 'star',
        trail: shell.id,
        index: index + (seed & 7),
        bornAt,
        center: subtract(center, center, driftAt(scratch, wind, bornAt)),
        direction: scale(vec3(), leg, 1 / (metres || 1)),
        spacing,
        seconds: interval / gained,
        radius: girth * TIP_RADIUS,
        amount: TRAIL_OUTPUT * girth * strength * swell * taper * spacing,
        albedo: albedoOf(colors[Math.floor(colors.length * burnt ** 0.65)]),
        haste: shell.haste,
        girth: girth * (spread ?? SPREAD.root + (SPREAD.tip - SPREAD.root) * burnt),
        scatter: addScaled(scatter, scatter, wander(scratch, ~seed, index), 0.35),
        thermal: 0,
      };
    }
    count += gained;
  }
}
