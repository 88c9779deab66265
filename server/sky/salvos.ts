import type { Submission } from '../event/submission.ts';

/** Orders that fire as one: all of a salvo's, or a single other. A salvo stands where the last to join it does. */
export function inTurns<Item extends { readonly submission: Submission }>(items: readonly Item[]): Item[][] {
  const turns = new Map<string | Item, Item[]>();
  for (const item of items) {
    const key = item.submission.salvo?.id ?? item;
    const turn = [...(turns.get(key) ?? []), item];
    turns.delete(key);
    turns.set(key, turn);
  }
  return [...turns.values()];
}

/** Sky time until which a turn can be joined, and before which it does not fire. The last to join may have brought it forward. */
export function closingOf(turn: readonly { readonly submission: Submission }[]): number {
  return Math.min(...turn.map(({ submission }) => submission.salvo?.closesAt ?? 0));
}
