import { HOST_LIMITS } from '../../../shared/protocol/host.ts';
import { DISMISSALS } from '../../../shared/protocol/messages.ts';
import { comparable } from '../../../shared/protocol/user-text.ts';
import { Refused } from '../../base/refused.ts';
import { catcherOf } from '../../event/caught-words.ts';
import { afterBreak } from '../../event/contest.ts';
import { nameRuleOf } from '../../event/name-filter.ts';
import { namesUsed } from '../guests/names-used.ts';
import type { ActionContext, ActionOf } from './context.ts';

const RECORD_CHANGES = {
  mute: { isMuted: true },
  unmute: { isMuted: false },
  ban: { isBanned: true },
  unban: { isBanned: false },
};

export async function moderateGuest(
  { event, membership, orders, chat, host }: ActionContext,
  { id, verdict }: ActionOf<'guest'>,
): Promise<void> {
  const { guests, attendance } = event;
  const names = namesUsed(orders, chat).get(id);
  const entry = event.contest.entryOf(id);
  if (!attendance.of(id) && !guests.has(id) && !names && !entry)
    throw new Refused(404, { en: 'There is no such guest.', ja: 'その参加者はいません。' });

  const ids = guests.pairedWith(id);
  const name = attendance.of(id)?.name || names?.at(-1) || guests.of(id).name || entry?.name;
  if (verdict !== 'remove') await guests.update(ids, { name, ...RECORD_CHANGES[verdict] }, host);
  event.stage();
  const { contest } = event.record;
  if (verdict === 'ban' && contest?.round?.entry && ids.includes(contest.round.guest!))
    event.amend({ ...event.record, contest: afterBreak(contest, event.sky.time) });
  if (verdict === 'mute' || verdict === 'ban') chat.remove(({ guest }) => ids.includes(guest));
  if (verdict !== 'remove' && verdict !== 'ban') return;

  for (const guest of ids) {
    if (verdict === 'remove') attendance.markRemoved(guest);
    membership.dismiss(guest, DISMISSALS[verdict === 'ban' ? 'banned' : 'removed']);
  }
  // The guest is out even if this fails.
  await event.tryFlush();
}

/** The list without these names, in any of their forms. */
function without(list: readonly string[] = [], names: readonly string[] = []): string[] {
  const unwanted = new Set(names.map(comparable));
  return list.filter((name) => !unwanted.has(comparable(name)));
}

/** With no verdict, the names wait again. Beyond the limit, the oldest verdicts are forgotten. */
function judgeNames(
  { event, host }: ActionContext,
  names: readonly string[],
  verdict?: 'approve' | 'reject',
): Promise<void> {
  const changed = (list: readonly string[] | undefined, gains: boolean) =>
    [...without(list, names), ...(gains ? names : [])].slice(-HOST_LIMITS.approvedNames);
  return event.change(host, ({ approvedNames, rejectedNames }) => ({
    record: {
      approvedNames: changed(approvedNames, verdict === 'approve'),
      rejectedNames: changed(rejectedNames, verdict === 'reject'),
    },
  }));
}

export function moderateName(context: ActionContext, { name, isApproved }: ActionOf<'name'>): Promise<void> {
  return judgeNames(context, [name], isApproved ? 'approve' : undefined);
}

export function moderateNames(context: ActionContext, { names, verdict }: ActionOf<'names'>): Promise<void> {
  return judgeNames(context, names, verdict);
}

/** Beyond the limit, the oldest verdicts are forgotten. */
export function moderateDrawings(
  { event, host }: ActionContext,
  { ids, verdict }: ActionOf<'drawings'>,
): Promise<void> {
  const changed = (list: readonly string[] = [], gains = false) =>
    [...list.filter((id) => !ids.includes(id)), ...(gains ? ids : [])].slice(-HOST_LIMITS.judgedDrawings);
  return event.change(host, ({ approvedDrawings, rejectedDrawings }) => ({
    record: {
      approvedDrawings: changed(approvedDrawings, verdict === 'approve'),
      rejectedDrawings: changed(rejectedDrawings, verdict === 'reject'),
    },
  }));
}

/** Makes a change to the filter, and takes the chat that it now catches off the screens. */
export async function refilteringChat(
  { event, chat }: ActionContext,
  change: () => Promise<void>,
): Promise<void> {
  const wasCaught = catcherOf(nameRuleOf(event.record));
  await change();
  const isCaught = catcherOf(nameRuleOf(event.record));
  if (isCaught !== wasCaught) chat.hold(({ text }) => isCaught(text) && !wasCaught(text));
}

export async function changeWords(
  context: ActionContext,
  { add = [], remove = [] }: ActionOf<'words'>,
): Promise<void> {
  const { event, host } = context;
  const added = new Map(add.map((word) => [comparable(word), word]));
  const addedWords = [...without(event.record.addedWords, [...add, ...remove]), ...added.values()];
  if (addedWords.length > HOST_LIMITS.addedWords)
    throw new Refused(409, {
      en: `You can add at most ${HOST_LIMITS.addedWords} words.`,
      ja: `追加できる言葉は${HOST_LIMITS.addedWords}個までです。`,
    });
  await refilteringChat(context, () => event.change(host, () => ({ record: { addedWords } })));
}
