export const sum = (values: readonly number[]) => values.reduce((total, value) => total + value, 0);

export const mean = (values: readonly number[]) => sum(values) / values.length;

export const median = (values: readonly number[]) => values.toSorted((a, b) => a - b)[values.length >> 1];
