import { Refused } from '../base/refused.ts';
import type { EventRecord } from './record.ts';

export const unknownEvent = (): Refused => new Refused(404, 'No event has this code.');

export function requireUnfinished({ isFinished }: EventRecord): void {
  if (isFinished) throw new Refused(409, 'This event has finished. Reopen it first.');
}
