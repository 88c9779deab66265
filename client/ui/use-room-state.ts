import { useCallback } from 'react';
import type { EventConnection } from '../network/connection.ts';
import { useSnapshot } from './use-snapshot.ts';

/** Reads from a connection after each patch, and renders again only if the result has changed. */
export function useRoomState<Value>(connection: EventConnection, read: () => Value): Value {
  const subscribe = useCallback((listener: () => void) => connection.onState(listener), [connection]);
  return useSnapshot(subscribe, read);
}
