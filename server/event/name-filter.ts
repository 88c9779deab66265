import type { Policy } from '../../shared/protocol/event-info.ts';
import type { NameStatus } from '../../shared/protocol/messages.ts';
import { isNickname } from '../../shared/protocol/nicknames.ts';
import { comparable } from '../../shared/protocol/user-text.ts';
import { type WordRule, catcherOf } from './caught-words.ts';
import type { EventRecord } from './record.ts';

export interface NameRule extends WordRule {
  readonly names: Policy;
  readonly approvedNames: readonly string[];
  readonly rejectedNames?: readonly string[];
}

/** Gives a guest's name as others may see it: itself, or nothing. */
export type NameFilter = (name: string | undefined) => string | undefined;

export type NameJudge = (name: string) => NameStatus;

export function nameRuleOf({ settings, approvedNames, rejectedNames, addedWords }: EventRecord): NameRule {
  const { names, filtersWords } = settings;
  return { names, filtersWords, approvedNames, rejectedNames, addedWords };
}

/** For each list of names, their comparable forms. A list holds thousands, and the console asks each second. */
const comparableLists = new WeakMap<readonly string[], ReadonlySet<string>>();

function lookupOf(list: readonly string[] = []): (name: string) => boolean {
  if (list.length === 0) return () => false;
  const listed = comparableLists.get(list) ?? new Set(list.map(comparable));
  comparableLists.set(list, listed);
  return (name) => listed.has(comparable(name));
}

/** A host's verdict on a name comes before the filter's. */
export function nameJudge(rule: NameRule): NameJudge {
  if (rule.names === 'off') return () => 'hidden';
  const [isApproved, isRejected] = [rule.approvedNames, rule.rejectedNames].map(lookupOf);
  const isCaught = catcherOf(rule);
  return (name) => {
    if (isRejected(name)) return 'rejected';
    if (isNickname(name) || (rule.names === 'on' && !isCaught(name))) return 'shown';
    return isApproved(name) ? 'shown' : 'waiting';
  };
}

export function nameFilter(rule: NameRule): NameFilter {
  const judge = nameJudge(rule);
  return (name) => (name && judge(name) === 'shown' ? name : undefined);
}
