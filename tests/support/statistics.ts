export const sum = (values: readonly number[]) => values.reduce((total, value) => total + value, 0);

export const mean = (values: readonly number[]) => sum(values) / values.length;

export const median = (values: readonly number[]) => values.toSorted((a, b) => a - b)[values.length >> 1];

/** The least of the values that this share of them do not exceed. */
export function percentile(values: readonly number[], share: number): number | undefined {
  return values.toSorted((a, b) => a - b)[Math.ceil(share * values.length) - 1];
}

/** Straight between the points, whose `xs` rise. */
export function interpolate(xs: number[], ys: number[], x: number): number {
  const high = Math.max(
    1,
    xs.findIndex((other) => other >= x),
  );
  return ys[high - 1] + ((ys[high] - ys[high - 1]) * (x - xs[high - 1])) / (xs[high] - xs[high - 1]);
}
