import { onTestFinished } from 'vitest';

/** Gives a function that moves `performance.now()` on by so many milliseconds, for this test. Timers are left alone. */
export function steppedUptime() {
  const now = performance.now.bind(performance);
  let offset = 0;
  performance.now = () => now() + offset;
  onTestFinished(() => void delete performance.now);
  return (milliseconds) => void (offset += milliseconds);
}
