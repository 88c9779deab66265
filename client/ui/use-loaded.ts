import { useEffect, useState } from 'react';

/** A module that is fetched once it is wanted, and kept from then on. `load` must stay the same between renders. */
export function useLoaded<Module>(isWanted: boolean, load: () => Promise<Module>): Module | undefined {
  const [loaded, setLoaded] = useState<Module>();
  // After a failure it is asked for again when it is next wanted.
  useEffect(() => void (isWanted && load().then(setLoaded, () => {})), [isWanted, load]);
  return loaded;
}
