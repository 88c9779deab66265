import { comparable } from '../../shared/protocol/user-text.ts';
import type { GuestRecord } from './guests.ts';
import { isRejectedDrawing } from './drawings.ts';
import { silenced, withShownWords, withoutDrawing } from './guest-words.ts';
import type { LogEntry } from './log-entry.ts';
import { nameFilter, nameRuleOf } from './name-filter.ts';
import type { EventRecord } from './record.ts';

/** The guests who are muted or banned, by id. */
export type Silenced = readonly (readonly [string, GuestRecord])[];

/**
 * Gives a log entry as a replay or an event file may have it: with no guest's id, no name or message that the settings hide,
 * and no word or drawing of a guest who is muted or banned, or of an entry that was taken out. A rehearsal's launch gives nothing.
 */
export function publicLogFilter(
  record: EventRecord,
  guests: Silenced,
): (entry: LogEntry) => LogEntry | undefined {
  const shownName = nameFilter(nameRuleOf(record));
  const ids = new Set<string | undefined>(guests.map(([id]) => id));
  // An entry with no guest's id is told by its name.
  const names = new Set(guests.map(([, { name = '' }]) => comparable(name)));
  const isSilenced = (guest: string | undefined, name = '') =>
    guest === undefined ? names.size > 0 && name !== '' && names.has(comparable(name)) : ids.has(guest);

  return (entry) => {
    if (entry.kind === 'launch') {
      const { kind, time, source, launch, guest } = entry;
      if (entry.isRehearsal) return undefined;
      const drawn = source === 'guest' && isRejectedDrawing(record, launch) ? withoutDrawing(launch) : launch;
      const shown = isSilenced(guest, launch.name) ? silenced(launch) : withShownWords(drawn, shownName);
      return { kind, time, source, launch: shown };
    }
    if (entry.kind !== 'round') return entry;
    const { kind, time, round, guest } = entry;
    const words =
      isSilenced(guest, round.name) || record.struckEntries?.includes(entry.entry ?? '')
        ? { title: '', name: '' }
        : { name: shownName(round.name) ?? '' };
    return { kind, time, round: { ...round, ...words } };
  };
}
