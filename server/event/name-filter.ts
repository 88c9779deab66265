import type { Policy } from '../../shared/protocol/event-info.ts';
import { comparable } from '../../shared/protocol/user-text.ts';
import type { EventRecord } from './record.ts';

export interface NameRule {
  readonly names: Policy;
  readonly approvedNames: readonly string[];
}

/** Gives a guest's name as others may see it: itself, or nothing. */
export type NameFilter = (name: string | undefined) => string | undefined;

export function nameRuleOf({ settings, approvedNames }: EventRecord): NameRule {
  return { names: settings.names, approvedNames };
}

/** For each list of approved names, their comparable forms. A list holds thousands, and the console asks each second. */
const approvals = new WeakMap<readonly string[], ReadonlySet<string>>();

export function nameFilter({ names, approvedNames }: NameRule): NameFilter {
  if (names !== 'approve') return (name) => (name && names === 'on' ? name : undefined);
  const approved = approvals.get(approvedNames) ?? new Set(approvedNames.map(comparable));
  approvals.set(approvedNames, approved);
  return (name) => (name && approved.has(comparable(name)) ? name : undefined);
}
