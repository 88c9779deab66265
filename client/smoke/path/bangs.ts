import type { ColorName } from '../../../shared/effects/colors.ts';
import { starAt } from '../../../shared/flight/stars.ts';
import { createRandom, hash, randomDirection } from '../../../shared/math/random.ts';
import { smoothstep } from '../../../shared/math/scalar.ts';
import { type Vec3, addScaled, subtract, vec3 } from '../../../shared/math/vector.ts';
import type { ShellView, Star } from '../../../shared/sky/view.ts';
import { type Wind, driftAt, meanWindAt, shearExcess } from '../../../shared/wind/wind.ts';
import { albedoOf } from '../physics/lighting.ts';
import { RISING_TIMES, thermalRise, thermalTime } from './thermal.ts';
import type { Span, Wisp } from './wisp.ts';

/** A charge that leaves a ball of hot smoke: a report, or the one that opens a flower. */
export interface Bang {
  readonly id: number;
  readonly time: number;
  /** In the drifting frame. */
  readonly center: Vec3;
  readonly radius: number;
  readonly color: ColorName;
  /** Optical depth through the middle of its puff. */
  readonly depth: number;
}

/** The puff of the charge that throws a flower's stars: metres at size 2.5. */
const BURST = { radius: 2, color: 'white', depth: 1.1 } as const;
const REPORT_DEPTH = 3.6;

/** A puff is a cluster of lumps that fly out for this many seconds, and a few streaks that go further. */
const PUFF = { seconds: 0.35, lumps: 28, streaks: 9, inStreak: 4 };

/** A shell's bangs in a span of time. */
export function bangsOf(shell: ShellView, wind: Wind, { from, to }: Span): Bang[] {
  if (from > shell.burnOutAt || to <= shell.burstAt || shell.body === 'comet') return [];
  const bangs: Bang[] = [];

  function add(
    star: Star,
    number: number,
    time: number,
    puff: Pick<Bang, 'radius' | 'color' | 'depth'>,
  ): void {
    if (time < from || time >= to) return;
    const center = subtract(vec3(), starAt(vec3(), star, time), driftAt(vec3(), wind, time));
    center.y = Math.max(center.y, puff.radius);
    bangs.push({ ...puff, id: hash(shell.id, number), time, center });
  }

  const [first] = shell.stars;
  // In a figure the puff would read as one of its marks.
  if (first?.report === 0 && !first.isEven)
    add(first, -1, shell.burstAt, { ...BURST, radius: BURST.radius * Math.sqrt(shell.scale) });
  shell.stars.forEach((star, number) => {
    const { report: radius, colors, outAt } = star;
    if (radius > 0) add(star, number, outAt, { radius, color: colors[0], depth: REPORT_DEPTH });
  });
  return bangs;
}

/** How strongly its heat still lifts a bang's puff, from 1 to 0. */
export function liftOf({ time: bangedAt, radius }: Bang, time: number): number {
  return 1 - smoothstep(2 / 3, 1, (time - bangedAt) / (RISING_TIMES * thermalTime(radius)));
}

/** Where its own heat and the wind's shear should have taken a bang's puff. */
export function expectedCenter({ center, radius, time: bangedAt }: Bang, wind: Wind, time: number): Vec3 {
  const age = time - bangedAt;
  const expected = addScaled(
    vec3(),
    center,
    meanWindAt(vec3(), wind, time),
    age * shearExcess(wind, center.y),
  );
  expected.y += thermalRise(radius, age);
  return expected;
}

/** The smoke that a shell's bangs threw out in a span of time. */
export function* bangWisps(shell: ShellView, wind: Wind, span: Span): Generator<Wisp> {
  for (const bang of bangsOf(shell, wind, { from: span.from - PUFF.seconds, to: span.to })) {
    for (const wisp of lumpsOf(bang, shell))
      if (wisp.bornAt >= span.from && wisp.bornAt < span.to) yield wisp;
  }
}

function* lumpsOf({ id, time, center, radius, color, depth }: Bang, shell: ShellView): Generator<Wisp> {
  const random = createRandom(id);
  const whole = 2 * depth * radius * radius;

  /** `reach` and `size` are shares of the radius, and `share` one of the smoke. */
  function lump(direction: Vec3, reach: number, size: number, share: number): Wisp {
    return {
      source: 'bang',
      trail: shell.id,
      index: 0,
      bornAt: time + PUFF.seconds * (reach / 1.6) ** 2,
      center: addScaled(vec3(), center, direction, reach * radius),
      direction,
      spacing: 0,
      seconds: 0,
      radius: size * radius,
      amount: share * whole,
      albedo: albedoOf(color),
      haste: shell.haste,
      girth: 0.6,
      scatter: vec3(direction.x * radius * 0.25, 0, direction.z * radius * 0.25),
      thermal: radius,
    };
  }

  for (let index = 0; index < PUFF.lumps; index++) {
    const reach = 0.75 * Math.cbrt(index / PUFF.lumps) * (0.8 + 0.35 * random());
    yield lump(randomDirection(vec3(), random), reach, 0.3 + 0.25 * random(), 0.9 / PUFF.lumps);
  }
  for (let streak = 0; streak < PUFF.streaks; streak++) {
    const direction = randomDirection(vec3(), random);
    const length = 0.3 + 0.5 * random();
    for (let index = 0; index < PUFF.inStreak; index++) {
      const along = (index + 1) / PUFF.inStreak;
      const share = (0.1 * (1.6 - along)) / (PUFF.streaks * PUFF.inStreak);
      yield lump(direction, 0.75 + length * along, 0.26 - 0.12 * along, share);
    }
  }
}
