import { createStore } from 'zustand/vanilla';
import type { Aim } from '../../../shared/sky/log.ts';
import { LONGEST_MESSAGE } from '../../../shared/sky/order.ts';
import { readStored, store } from '../../base/browser/stored.ts';
import { onLanguage } from '../../base/text/language.ts';
import { type Choice, readChoice } from '../../guest/choice.ts';
import type { EventConnection } from '../../network/connection.ts';
import type { LiveSky } from '../../network/live-sky.ts';

export interface JoinedEvent {
  readonly code: string;
  readonly connection: EventConnection;
  readonly sky: LiveSky;
}

export interface LauncherState {
  /** It outlasts the page. */
  readonly choice: Choice;
  readonly aim: Aim;
  /** For the next firework's banner. The browser keeps it until that has gone up. */
  readonly message: string;
  /** Shown in place of the status line until the next change. */
  readonly notice?: string;
  readonly event?: JoinedEvent;
}

export const launcher = createStore<LauncherState>(() => ({
  choice: readChoice(readStored('choice')),
  aim: { x: 0, z: 0 },
  message: String(readStored('message') ?? '').slice(0, LONGEST_MESSAGE),
}));

launcher.subscribe(({ choice }, before) => choice !== before.choice && store('choice', choice));
launcher.subscribe(({ message }, before) => message !== before.message && store('message', message));
onLanguage(() => launcher.setState({ notice: undefined }));

export function changeChoice(change: (choice: Choice) => Choice): void {
  launcher.setState(({ choice }) => ({ choice: change(choice), notice: undefined }));
}
