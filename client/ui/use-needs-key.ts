import { useEffect, useState } from 'react';

/** Whether making an event here needs the operator's key. False until the server has answered. */
export function useNeedsKey(): boolean {
  const [needsKey, setNeedsKey] = useState(false);
  useEffect(() => {
    fetch('/api/site')
      .then((response) => response.json())
      .then((site) => setNeedsKey(site.needsKey === true))
      // Whatever the user tries next reports that the server is out of reach.
      .catch(() => {});
  }, []);
  return needsKey;
}
