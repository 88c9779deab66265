import { useEffect, useReducer } from 'react';

/** Renders again every so many milliseconds, for what no store announces. The function that it gives does so at once. */
export function useRefresh(interval: number): () => void {
  const [, refresh] = useReducer((count: number) => count + 1, 0);
  useEffect(() => {
    const timer = setInterval(refresh, interval);
    return () => clearInterval(timer);
  }, [interval]);
  return refresh;
}
