import { type ContestInfo, REVEALED_AFTER, type Round } from '../../shared/protocol/contest.ts';
import { type EventInfo, announcementAt } from '../../shared/protocol/event-info.ts';
import { positionAt } from '../../shared/show/transport.ts';
import { describeInstant, describeNumber, describeRound, describeWait } from '../base/text/describe.ts';
import { t } from '../base/text/language.ts';

/** Seconds into a number for which its title stands. */
const BILLED_FOR = 12;

const NO_NEWS: News = { text: '', countdown: '' };

export interface News {
  /** The host's own words. They stand beside the rest, and never in its place. */
  readonly announcement?: string;
  /** What stays the same from second to second, and so may be read aloud. It says what `countdown` counts to. */
  readonly text: string;
  readonly countdown: string;
  /** `start` is the countdown to the start time. A `caption` stands while fireworks are to be seen, and must keep out of their way. */
  readonly kind?: 'start' | 'caption';
}

/** What a guest should be told at a sky time: any announcement, and the end, the contest's round, the start or the number. */
export function newsOf(info: EventInfo, time: number): News {
  return { ...scheduleNewsOf(info, time), announcement: announcementAt(info, time) };
}

function scheduleNewsOf(info: EventInfo, time: number): News {
  const { isFinished, start, rehearsal, contest } = info;
  if (isFinished) return { text: t('event.finished'), countdown: '' };
  if (contest?.round) return roundNewsOf(contest, contest.round, time);
  if (start && time < start.time && !rehearsal) {
    const text = t('event.startsAt', { when: describeInstant(start.at) });
    return { text, countdown: describeWait(start.time - time), kind: 'start' };
  }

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

function roundNewsOf({ goesOn }: ContestInfo, round: Round, time: number): News {
  const { kind, calledAt, firesAt, flownAt, endsAt } = round;
  const name = describeRound(round);
  if (kind === 'winner')
    return {
      text: time < calledAt + REVEALED_AFTER[0] ? t('contest.resultsComing') : name,
      countdown: '',
      kind: 'caption',
    };
  if (time < firesAt)
    return {
      text: kind === 'standard' ? t('contest.opens') : t('event.next', { name }),
      countdown: describeWait(firesAt - time),
    };
  if (kind === 'standard' || time < flownAt) return { text: name, countdown: '', kind: 'caption' };
  return {
    text: t('contest.voteNow', { name }),
    countdown: goesOn && time < endsAt ? describeWait(endsAt - time) : '',
  };
}
