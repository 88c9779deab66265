/** Undefined if `promise` has rejected, or has not settled within so many seconds. */
export function resultWithin<Result>(seconds: number, promise: Promise<Result>): Promise<Result | undefined> {
  return new Promise((resolve) => {
    const timer = setTimeout(() => resolve(undefined), 1000 * seconds);
    void promise.then(resolve, () => resolve(undefined)).finally(() => clearTimeout(timer));
  });
}
