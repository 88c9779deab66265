import { CONTEST_LIMITS } from '../../../shared/protocol/contest.ts';
import type { Bilingual } from '../../../shared/site/bilingual.ts';
import { Refused } from '../../base/refused.ts';
import { typeableCode } from '../../base/secrets.ts';
import { type Contest, afterBreak, afterRound, newContest } from '../../event/contest.ts';
import { requireUnfinished } from '../../event/errors.ts';
import { awaitsStart } from '../../event/start-time.ts';
import { ranked } from '../../event/tally.ts';
import { type Call, clearedAt, roundOf, withNextRound } from '../../show/rounds.ts';
import { deleteContest } from '../../store/contest-rows.ts';
import type { HostedEvent } from '../state/hosted-event.ts';
import type { ActionContext, ActionOf } from './context.ts';
import { isUnderWay } from './show-state.ts';

/** Lines of the results that guests see, and joint winners that fly again. */
const MOST_PLACINGS = 10;
const MOST_WINNERS = 3;

/** Seconds before the show's start time from which no round is called. */
const SHOW_MARGIN = 60;

const CONFLICTS = {
  none: {
    en: 'There is no contest. Open one first.',
    ja: 'コンテストがありません。先に出品の受付を始めてください。',
  },
  show: {
    en: 'The show or a rehearsal has the sky, or starts within a minute. Stop it, or wait for its end.',
    ja: '本番かリハーサルが進行中、または1分以内に始まります。停止するか、終わるまで待ってください。',
  },
  flying: { en: 'This round has not flown yet.', ja: 'この出品はまだ打ち上げ中です。' },
  noEntry: { en: 'No accepted entry is left to fly.', ja: 'まだ上げていない受理済みの出品がありません。' },
  noVotes: { en: 'Nobody has voted yet.', ja: 'まだ誰も投票していません。' },
  revealed: {
    en: 'The results are out. Clear the contest to hold another.',
    ja: '結果は発表済みです。もう一度行うには、コンテストを消去してください。',
  },
  full: {
    en: `A contest has at most ${CONTEST_LIMITS.accepted} accepted entries.`,
    ja: `受理できる出品は${CONTEST_LIMITS.accepted}件までです。`,
  },
  judges: {
    en: `A contest has at most ${CONTEST_LIMITS.judges} judges.`,
    ja: `審査員は${CONTEST_LIMITS.judges}人までです。`,
  },
} satisfies Record<string, Bilingual>;

const conflict = (name: keyof typeof CONFLICTS) => new Refused(409, CONFLICTS[name]);

const unknownEntry = () =>
  new Refused(404, {
    en: 'There is no such entry. Its guest may have changed or withdrawn it.',
    ja: 'その出品はありません。出品者が変更したか、取り下げた可能性があります。',
  });

function changeContest(
  { event, host }: ActionContext,
  decide: (contest: Contest, time: number) => Contest,
): Promise<void> {
  return event.change(host, ({ contest }, time) => {
    if (!contest) throw conflict('none');
    return { record: { contest: decide(contest, time) } };
  });
}

/** Refuses unless the sky is free for a round. */
function callAt(event: HostedEvent, { round }: Contest, time: number): Call {
  const { record, sky } = event;
  requireUnfinished(record);
  const isShowNear = awaitsStart(record, time) && record.transport.at - time <= SHOW_MARGIN;
  if (record.rehearsal || isShowNear || isUnderWay(event, time)) throw conflict('show');
  if (round && time < round.flownAt) throw conflict('flying');
  const clearAt = Math.max(...sky.flights.map(({ launch }) => clearedAt(launch, sky.physics)));
  return { time, clearAt, physics: sky.physics };
}

function callNext(event: HostedEvent, contest: Contest, time: number): Contest {
  if (contest.results) throw conflict('revealed');
  const entryOf = (id: string) => event.contest.entryWithId(id);
  const next = contest.order.some(entryOf) && withNextRound(contest, entryOf, callAt(event, contest, time));
  if (!next) throw conflict('noEntry');
  return { ...next, takesEntries: contest.takesEntries && contest.hasOpened };
}

/** Only entries that have flown are placed. */
function reveal(event: HostedEvent, before: Contest, time: number): Contest {
  const call = callAt(event, before, time);
  const contest = afterRound(before, time);
  const placings = ranked(
    event.contest
      .accepted(contest)
      .map((entry, index) => ({ ...entry, place: index + 1, tally: event.contest.tallyOf(entry, contest) }))
      .filter(({ id }) => contest.flown.includes(id)),
  );
  if (!placings[0]?.tally.score) throw conflict('noVotes');

  const winners = placings.filter(({ rank }) => rank === 1).slice(0, MOST_WINNERS);
  const [{ guest, place, title, name }] = winners;
  return {
    ...contest,
    takesEntries: false,
    round: roundOf(
      { kind: 'winner', guest, place, title, name },
      winners.flatMap(({ shells }) => shells),
      call,
    ),
    results: placings.slice(0, MOST_PLACINGS).map((placing) => ({
      rank: placing.rank,
      place: placing.place,
      guest: placing.guest,
      title: placing.title,
      name: placing.name,
      score: placing.tally.score,
    })),
  };
}

export async function commandContest(
  context: ActionContext,
  { command }: ActionOf<'contest'>,
): Promise<void> {
  const { event, host } = context;
  switch (command) {
    case 'open':
      return event.change(host, (record) => {
        requireUnfinished(record);
        if (record.contest?.results) throw conflict('revealed');
        return {
          record: { contest: { ...(record.contest ?? newContest(typeableCode(10))), takesEntries: true } },
        };
      });
    case 'close':
      return changeContest(context, (contest) => ({ ...contest, takesEntries: false }));
    case 'go-on':
    case 'wait':
      return changeContest(context, (contest) => ({ ...contest, goesOn: command === 'go-on' }));
    case 'next':
      return changeContest(context, (contest, time) => callNext(event, contest, time));
    case 'break':
      return changeContest(context, afterBreak);
    case 'reveal':
      return changeContest(context, (contest, time) => reveal(event, contest, time));
    case 'clear':
      await event.change(host, ({ code }) => ({
        record: { contest: undefined },
        writeRows: (transaction) => deleteContest(transaction, code),
      }));
      event.contest.forget();
  }
}

/** An accepted entry goes last. A declined one leaves the running order, and the sky if it is in it. Accepted again, it flies again. */
export async function judgeEntries(
  context: ActionContext,
  { ids, verdict }: ActionOf<'entries'>,
): Promise<void> {
  const { event, host, contestants } = context;
  const entries = ids.map((id) => event.contest.entryWithId(id));
  if (entries.includes(undefined)) throw unknownEntry();

  const others = (list: readonly string[] = []) => list.filter((id) => !ids.includes(id));
  await event.change(host, ({ contest, struckEntries }, time) => {
    if (!contest) throw conflict('none');
    if (contest.results) throw conflict('revealed');
    const declined = others(contest.declined).filter((id) => event.contest.entryWithId(id));
    if (verdict === 'accept') {
      const order = [...new Set([...contest.order, ...ids])];
      if (order.length > CONTEST_LIMITS.accepted) throw conflict('full');
      return { record: { contest: { ...contest, order, declined }, struckEntries: others(struckEntries) } };
    }

    const rest = ids.includes(contest.round?.entry ?? '') ? afterRound(contest, time) : contest;
    const struck = ids.filter((id) => contest.order.includes(id));
    return {
      record: {
        contest: {
          ...rest,
          order: others(rest.order),
          flown: others(rest.flown),
          declined: [...declined, ...ids],
        },
        struckEntries: [...(struckEntries ?? []), ...struck].slice(-CONTEST_LIMITS.entries),
      },
    };
  });
  for (const entry of entries) contestants.tell(entry!.guest);
}

export function moveEntry(context: ActionContext, { id, place }: ActionOf<'move-entry'>): Promise<void> {
  return changeContest(context, (contest) => {
    const order = context.event.contest.accepted(contest).map((entry) => entry.id);
    if (!order.includes(id)) throw unknownEntry();
    return { ...contest, order: order.filter((other) => other !== id).toSpliced(place - 1, 0, id) };
  });
}

export async function appointJudge(
  context: ActionContext,
  { id, isJudge }: ActionOf<'judge'>,
): Promise<void> {
  const known = context.event.attendance.of(id);
  if (isJudge && !known)
    throw new Refused(404, { en: 'There is no such guest.', ja: 'その参加者はいません。' });
  await changeContest(context, (contest) => {
    const judges = contest.judges.filter((judge) => judge.id !== id);
    if (isJudge && judges.push({ id, name: known!.name }) > CONTEST_LIMITS.judges) throw conflict('judges');
    return { ...contest, judges };
  });
  context.contestants.tell(id);
}
