import { type StoreApi, createStore } from 'zustand/vanilla';
import type { Aim } from '../../../shared/sky/log.ts';
import { readStored, store } from '../../base/browser/stored.ts';
import { onLanguage } from '../../base/text/language.ts';
import { type Choice, readChoice } from '../../guest/choice.ts';
import { profile } from '../../guest/profile.ts';

export interface LauncherState {
  readonly choice: Choice;
  readonly aim: Aim;
  readonly name: string;
  /** A passing word that stands in for the status line. */
  readonly notice?: string;
}

export type LauncherStore = StoreApi<LauncherState>;

/** What the guest has set. The choice and the name outlast the page. */
export function createLauncherStore(): LauncherStore {
  const launcher = createStore<LauncherState>(() => ({
    choice: readChoice(readStored('choice')),
    aim: { x: 0, z: 0 },
    name: profile.getState().name,
  }));

  launcher.subscribe(({ choice, name }, before) => {
    if (choice !== before.choice) store('choice', choice);
    if (name !== before.name) profile.setState({ name });
  });
  profile.subscribe(({ name }) => name !== launcher.getState().name && launcher.setState({ name }));
  onLanguage(() => launcher.setState({ notice: undefined }));
  return launcher;
}

/** Calls `show` now, at each change, and when the language is switched. */
export function showFrom(launcher: LauncherStore, show: (state: LauncherState) => void): void {
  launcher.subscribe(show);
  show(launcher.getState());
}

export function changeChoice(launcher: LauncherStore, change: (choice: Choice) => Choice): void {
  launcher.setState(({ choice }) => ({ choice: change(choice), notice: undefined }));
}
