import type { EventInfo } from '../../shared/protocol/event-info.ts';
import { describeInstant, describeWait } from '../base/text/describe.ts';
import { t } from '../base/text/language.ts';

/** Seconds for which an announcement stands. */
const ANNOUNCED_FOR = 45;

export interface News {
  /** What stays the same from second to second, and so may be read aloud. */
  readonly text: string;
  readonly countdown: string;
}

/** What a guest should be told at a sky time: an announcement, the end, or how long until the start. */
export function newsOf({ announcement, isFinished, start }: EventInfo, time: number): News {
  const countdown = start && time < start.time ? describeWait(start.time - time) : '';
  if (announcement && time < announcement.time + ANNOUNCED_FOR) return { text: announcement.text, countdown };
  if (isFinished) return { text: t('event.finished'), countdown: '' };
  return { text: countdown && t('event.startsAt', { when: describeInstant(start!.at) }), countdown };
}
