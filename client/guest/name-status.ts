import { type StoreApi, createStore } from 'zustand/vanilla';
import { NAME, type NameNews, type NameStatus } from '../../shared/protocol/messages.ts';
import { t } from '../base/text/language.ts';
import type { EventConnection } from '../network/connection.ts';
import { profile } from './profile.ts';

/** Milliseconds after the last key. */
const TYPING_PAUSE = 700;

const stores = new WeakMap<EventConnection, StoreApi<NameStatus>>();

/** Whether others see this guest's name. It is followed from the first call, for as long as the page is open. */
export function nameStatusOf(connection: EventConnection): StoreApi<NameStatus> {
  if (stores.has(connection)) return stores.get(connection)!;
  const store = createStore<NameStatus>(() => 'shown');
  stores.set(connection, store);

  let askedIn: string | undefined;
  let timer: ReturnType<typeof setTimeout> | undefined;
  const ask = () => connection.send(NAME, { name: profile.getState().name });
  function askOnJoining(): void {
    if (connection.sessionId !== askedIn) ask();
    askedIn = connection.sessionId;
  }

  connection.onMessage(NAME, ({ status }: NameNews) => store.setState(status, true));
  connection.onState(askOnJoining);
  profile.subscribe(({ name }, before) => {
    if (name === before.name) return;
    clearTimeout(timer);
    timer = setTimeout(ask, TYPING_PAUSE);
  });
  askOnJoining();
  return store;
}

/** Empty unless the guest can do something about it. */
export function describeNameStatus(status: NameStatus): string {
  return status === 'waiting' || status === 'rejected' ? t(`name.${status}`) : '';
}
