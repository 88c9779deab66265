import { type Vec3, addScaled, dot, scale, subtract, vec3 } from '../../../shared/math/vector.ts';
import { type DragonView, type SkyView, createPose } from '../../../shared/sky/view.ts';
import type { Wind } from '../../../shared/wind/wind.ts';
import { bangsOf, expectedCenter, liftOf } from './bangs.ts';
import { driftedPose } from './drifted-pose.ts';
import { SPREADING_RATE, thermalRise } from './thermal.ts';
import type { Span, Wisp } from './wisp.ts';

/**
 * What something that flies outside any local grid does to older smoke: a ball of air moves along with it, and the
 * air around goes back to make room. The displacement has no divergence, so no smoke is made or lost.
 */
export interface Wake {
  /** In the drifting frame. */
  readonly center: Vec3;
  readonly radius: number;
  /** Metres by which its centre moves. */
  readonly push: Vec3;
  /** The flight that made it, whose own threads it leaves alone. */
  readonly trail: number;
}

/** Radii, in metres and in canopy radii. */
const STAR_WAKE = 2.2;
const CANOPY_WAKE = 2.4;

/** Share of a body's movement that the air at the centre of its wake follows. */
const FOLLOWING = 0.8;

/** Seconds of a canopy's flight that one wake stands for, at most. */
const CANOPY_INTERVAL = 0.25;

/** A wake whose centre moves this much faster than itself is a vortex ring, and holds the air in 0.6 of its radius. */
const RING = { speed: 2.5, radii: 1.7 };

/** Seconds for which the largest puff rises, at most. */
const LONGEST_RISE = 22;

/** The wakes of a span of time: of the stars that drew these wisps in it, and of these dragons' canopies. */
export function wakesOf(
  wisps: readonly Wisp[],
  dragons: readonly DragonView[],
  wind: Wind,
  span: Span,
): Wake[] {
  return [
    ...wisps.filter(({ source }) => source === 'star').map(starWake),
    ...dragons.flatMap((dragon) => [...canopyWakes(dragon, wind, span)]),
  ];
}

function starWake({ center, direction, spacing, trail }: Wisp): Wake {
  const push = scale(vec3(), direction, FOLLOWING * spacing);
  return { center, radius: Math.max(STAR_WAKE, 1.2 * spacing), push, trail };
}

const [start, end] = [createPose(), createPose()];

function* canopyWakes(dragon: DragonView, wind: Wind, { from, to }: Span): Generator<Wake> {
  for (let time = Math.max(from, dragon.burstAt); time < to; time += CANOPY_INTERVAL) {
    const until = Math.min(to, time + CANOPY_INTERVAL);
    if (!driftedPose(dragon, wind, time, start) || !driftedPose(dragon, wind, until, end)) return;
    const radius = CANOPY_WAKE * dragon.shape.canopyRadius;
    const push = subtract(vec3(), end.canopy, start.canopy);
    const center = addScaled(vec3(), start.canopy, push, 0.5);
    if (radius > 0)
      yield { center, radius, push: scale(push, push, FOLLOWING * end.opening), trail: dragon.id };
  }
}

/** What lifts and rolls the puffs of the bangs that have no local grid. */
export function* risingWakes(
  { shells, wind }: SkyView,
  hasGrid: (bangId: number) => boolean,
  { from, to }: Span,
): Generator<Wake> {
  for (const shell of shells) {
    for (const bang of bangsOf(shell, wind, { from: to - LONGEST_RISE, to: from })) {
      const lift = liftOf(bang, to);
      if (lift === 0 || hasGrid(bang.id)) continue;
      const [before, after] = [from, to].map((time) => thermalRise(bang.radius, time - bang.time));
      yield {
        center: expectedCenter(bang, wind, (from + to) / 2),
        radius: RING.radii * (bang.radius + SPREADING_RATE * after),
        push: vec3(0, RING.speed * lift * (after - before), 0),
        trail: shell.id,
      };
    }
  }
}

const offset = vec3();

/** Moves a point as a wake does. As `pushAt` in density/wakes.wgsl. */
export function drag(point: Vec3, { center, radius, push }: Wake): void {
  scale(offset, subtract(offset, point, center), 1 / radius);
  const square = dot(offset, offset);
  if (square >= 1) return;
  addScaled(point, point, push, (1 - square) * (1 - 3 * square));
  addScaled(point, point, offset, 2 * (1 - square) * dot(push, offset));
}
