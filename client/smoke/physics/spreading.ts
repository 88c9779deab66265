/**
 * How a dragon's trail widens, as the variance of its smoke across it, in m². The jet adds `jet` within about
 * `jetSeconds`, and small eddies add `linear` a second. From `veilFrom` seconds on, ever larger ones take part, and
 * add `cubic` times the cube of the time since then (Richardson 1926). The figures are tuned by eye.
 */
export const SPREADING = { jet: 0.3, jetSeconds: 0.9, linear: 0.04, veilFrom: 22, cubic: 0.0005 } as const;

/** Standard deviation, in metres, of a dragon's smoke of this age. */
export function spreadAt(age: number): number {
  const { jet, jetSeconds, linear, veilFrom, cubic } = SPREADING;
  const share = age / (age + jetSeconds);
  const veiled = Math.max(0, age - veilFrom);
  return Math.sqrt(jet * share * share + linear * age + cubic * veiled * veiled * veiled);
}
