import { createStore } from 'zustand/vanilla';
import { CONTEST_LIMITS, type ContestShell } from '../../../shared/protocol/contest.ts';
import { readStored, store } from '../../base/browser/stored.ts';
import { type Choice, readChoice } from '../../guest/choice.ts';

interface EntryDraft {
  /** The entry's controls stand in place of the trigger. */
  readonly isOpen: boolean;
  /** These two outlast the page. */
  readonly title: string;
  readonly shells: readonly ContestShell[];
}

/** Lines are left out, and the spin that they give stays. */
const shellOf = ({ effect, colors, size, spin, shape }: Choice): ContestShell => ({
  effect,
  colors,
  size,
  spin,
  ...(shape && { shape }),
});

function readDraft(): EntryDraft {
  const { title, shells } = Object(readStored('entry'));
  return {
    isOpen: false,
    title: typeof title === 'string' ? title.slice(0, CONTEST_LIMITS.title) : '',
    shells: Array.isArray(shells)
      ? shells.slice(0, CONTEST_LIMITS.shells).map((kept) => shellOf(readChoice(kept)))
      : [],
  };
}

/** The contest entry that this guest is designing. */
export const entryDraft = createStore<EntryDraft>(readDraft);
entryDraft.subscribe(({ title, shells }) => store('entry', { title, shells }));

export function addShell(choice: Choice): void {
  entryDraft.setState(({ shells }) => ({
    shells: [...shells, shellOf(choice)].slice(0, CONTEST_LIMITS.shells),
  }));
}

export function removeShell(index: number): void {
  entryDraft.setState(({ shells }) => ({ shells: shells.filter((_shell, other) => other !== index) }));
}
