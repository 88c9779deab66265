import { useEffect, useState } from 'react';

export type Outcome<Value> =
  | { readonly state: 'pending' }
  | { readonly state: 'done'; readonly value: Value }
  | { readonly state: 'failed'; readonly error: Error; retry(): void };

/** Runs `work` once, and again at a retry. Its signal is aborted when the component goes. */
export function useOutcome<Value>(work: (signal: AbortSignal) => Promise<Value>): Outcome<Value> {
  const [outcome, setOutcome] = useState<Outcome<Value>>({ state: 'pending' });
  const [tries, setTries] = useState(0);

  function retry(): void {
    setOutcome({ state: 'pending' });
    setTries(tries + 1);
  }

  useEffect(() => {
    const controller = new AbortController();
    const { signal } = controller;
    work(signal).then(
      (value) => signal.aborted || setOutcome({ state: 'done', value }),
      (error: Error) => signal.aborted || setOutcome({ state: 'failed', error, retry }),
    );
    return () => controller.abort();
  }, [tries]);
  return outcome;
}
