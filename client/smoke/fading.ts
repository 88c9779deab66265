import { clamp } from '../../shared/math/scalar.ts';

/** How smoke thins with age. The names are those of `Transport` in density/transport.wgsl. */
export interface Fading {
  /** Share a second, at any age. */
  readonly fading: number;
  /** Share a second on top of that, reached at the lifetime. It sets in at `fadeStart`. */
  readonly finalFading: number;
  readonly fadeStart: number;
  readonly lifetime: number;
}

/** An infinite lifetime turns fading off. */
export function fadingFor(lifetime: number): Fading {
  if (!Number.isFinite(lifetime)) return { fading: 0, finalFading: 0, fadeStart: 0, lifetime: 1 };
  return { fading: 1.1 / lifetime, finalFading: 36 / lifetime, fadeStart: 0.55 * lifetime, lifetime };
}

/** The share of smoke that is left after so many seconds, if it ages `haste` times as fast: the shader's rate, integrated. */
export function survival(
  { fading, finalFading, fadeStart, lifetime }: Fading,
  seconds: number,
  haste = 1,
): number {
  const age = seconds * haste;
  const span = lifetime - fadeStart;
  const s = clamp((age - fadeStart) / span, 0, 1);
  const smoothstepSquared = s ** 5 * (9 / 5 - 2 * s + (4 / 7) * s * s);
  return Math.exp(
    (-fading * age - finalFading * (span * smoothstepSquared + Math.max(0, age - lifetime))) / haste,
  );
}
