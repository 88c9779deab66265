export function clamp(value: number, low: number, high: number): number {
  return Math.min(high, Math.max(low, value));
}

/** 0 below `low`, 1 above `high`, and an S-curve between. */
export function smoothstep(low: number, high: number, value: number): number {
  const share = clamp((value - low) / (high - low), 0, 1);
  return share * share * (3 - 2 * share);
}

/** The part above the floor, in [0, 1). */
export function fraction(value: number): number {
  return value - Math.floor(value);
}

/**
 * sin(2π · turns) to within 6e-8, from arithmetic alone. `Math.sin` differs in its last bits between
 * JavaScript engines, which a flight would amplify.
 */
export function sinTurns(turns: number): number {
  const folded = Math.abs(fraction(turns - 0.25) - 0.5) - 0.25;
  const x = 2 * Math.PI * folded;
  const x2 = x * x;
  return x * (1 - (x2 / 6) * (1 - (x2 / 20) * (1 - (x2 / 42) * (1 - (x2 / 72) * (1 - x2 / 110)))));
}
