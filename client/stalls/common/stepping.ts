/** Milliseconds of work for one picture. Beyond it the simulation falls behind the clock, not the picture behind the hand. */
const TIME_BUDGET = 40;

/** Steps through `seconds`, or as far as there is time for. `step` is given what is left, and gives what it took. */
export function stepThrough(seconds: number, step: (left: number) => number): void {
  const began = performance.now();
  let left = seconds;
  do left -= step(left);
  while (left > seconds / 20 && performance.now() - began < TIME_BUDGET);
}
