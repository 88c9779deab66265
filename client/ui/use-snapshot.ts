import { useMemo, useSyncExternalStore } from 'react';

/** Calls back at each change, until the returned function is called. */
export type Subscribe = (listener: () => void) => () => void;

/**
 * A copy of data that changes in place, such as a room's state. It renders again only when the copy differs, however
 * often `subscribe` calls back. `read` must give plain JSON, and `subscribe` must stay the same between renders.
 */
export function useSnapshot<Value>(subscribe: Subscribe, read: () => Value): Value {
  const readJson = () => JSON.stringify([read()]);
  const json = useSyncExternalStore(subscribe, readJson, readJson);
  return useMemo(() => JSON.parse(json)[0], [json]);
}

/** For data that follows the clock. */
export function every(milliseconds: number): Subscribe {
  return (listener) => {
    const timer = setInterval(listener, milliseconds);
    return () => clearInterval(timer);
  };
}
