import type { EventInfo } from '../../shared/protocol/event-info.ts';
import { positionAt } from '../../shared/show/transport.ts';
import { describeInstant, describeNumber, describeWait } from '../base/text/describe.ts';
import { t } from '../base/text/language.ts';

/** Seconds for which an announcement stands. */
const ANNOUNCED_FOR = 45;

/** Seconds into a number for which its title stands. */
const BILLED_FOR = 12;

const NO_NEWS: News = { text: '', countdown: '' };

export interface News {
  /** What stays the same from second to second, and so may be read aloud. */
  readonly text: string;
  readonly countdown: string;
  /** `start` is the countdown to the start time. A `caption` stands while fireworks are to be seen, and must keep out of their way. */
  readonly kind?: 'start' | 'caption';
}

/** What a guest should be told at a sky time: an announcement, the end, how long until the start, or which number is on. */
export function newsOf(info: EventInfo, time: number): News {
  const { announcement, isFinished, start, rehearsal } = info;
  const countdown = start && time < start.time && !rehearsal ? describeWait(start.time - time) : '';
  if (announcement && time < announcement.time + ANNOUNCED_FOR) return { text: announcement.text, countdown };
  if (isFinished) return { text: t('event.finished'), countdown: '' };
  if (countdown)
    return { text: t('event.startsAt', { when: describeInstant(start!.at) }), countdown, kind: 'start' };

  const news = programmeNewsOf(info, time);
  if (!rehearsal) return news;
  return {
    ...news,
    kind: 'caption',
    text: news.text ? t('event.rehearsalOf', { news: news.text }) : t('event.rehearsal'),
  };
}

/** A number is named while it is the next, and as it begins. */
function programmeNewsOf({ billing, transport }: EventInfo, time: number): News {
  if (!billing) return NO_NEWS;
  const name = describeNumber(billing);
  // This page's clock may be a little behind a start by hand.
  const isInGap = transport.state === 'playing' && time < transport.at - 0.5;
  if (isInGap || (transport.state === 'stopped' && billing.place > 1))
    return { text: t('event.next', { name }), countdown: isInGap ? describeWait(transport.at - time) : '' };
  const isBeginning = transport.state === 'playing' && positionAt(transport, time) < BILLED_FOR;
  return isBeginning ? { text: name, countdown: '', kind: 'caption' } : NO_NEWS;
}
