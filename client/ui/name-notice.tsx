import type { ReactElement } from 'react';
import { useStore } from 'zustand';
import { describeNameStatus, nameStatusOf } from '../guest/name-status.ts';
import type { EventConnection } from '../network/connection.ts';

/** Tells a guest that their name waits for the host, or was rejected. */
export function NameNotice({ connection }: { connection: EventConnection }): ReactElement {
  const text = describeNameStatus(useStore(nameStatusOf(connection)));
  return (
    <p className={text ? 'name-notice' : 'visually-hidden'} aria-live="polite">
      {text}
    </p>
  );
}
