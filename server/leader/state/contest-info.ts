import type { ContestInfo } from '../../../shared/protocol/contest.ts';
import { withoutCues } from '../../event/contest.ts';
import { nameFilter, nameRuleOf } from '../../event/name-filter.ts';
import type { EventRecord } from '../../event/record.ts';
import type { GuestRecords } from './guest-records.ts';

/** What guests are told of the contest. An entrant's name follows the rule for names, and a muted one has no words at all. */
export function contestInfoOf(record: EventRecord, guests: GuestRecords): ContestInfo | undefined {
  if (!record.contest) return undefined;
  const { id, takesEntries, goesOn, round, results } = record.contest;
  const shownName = nameFilter(nameRuleOf(record));

  function asShown<Words extends { guest?: string; title: string; name: string }>({
    guest = '',
    ...rest
  }: Words) {
    const { isMuted, isBanned } = guests.of(guest);
    return {
      ...rest,
      ...(isMuted || isBanned ? { title: '', name: '' } : { name: shownName(rest.name) ?? '' }),
    };
  }

  return {
    id,
    takesEntries: takesEntries && !record.isFinished,
    goesOn,
    round: round && asShown(withoutCues(round)),
    results: results?.map(asShown),
  };
}
