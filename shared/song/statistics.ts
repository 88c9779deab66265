export function sum(values: Iterable<number>): number {
  let total = 0;
  for (const value of values) total += value;
  return total;
}

/** Zero for no values. */
export function mean(values: readonly number[] | Float32Array): number {
  return sum(values) / Math.max(1, values.length);
}

/** The value below which this share of them lies. Zero for no values. */
export function quantile(values: ArrayLike<number>, share: number): number {
  return Float64Array.from(values).toSorted()[Math.round(share * (values.length - 1))] ?? 0;
}

/** The first item with the highest score. There must be one. */
export function best<Item>(items: readonly Item[], scoreOf: (item: Item) => number): Item {
  const scores = items.map(scoreOf);
  return items[scores.reduce((leader, score, index) => (score > scores[leader] ? index : leader), 0)];
}

/** The whole numbers from `from` up to, but without, `to`. */
export function range(from: number, to: number): number[] {
  return Array.from({ length: Math.max(0, to - from) }, (_, index) => from + index);
}
