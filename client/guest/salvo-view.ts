import { SMOKE_COLORS } from '../../shared/effects/colors.ts';
import { SALVO_SIZE } from '../../shared/protocol/party.ts';
import { describeWait } from '../base/text/describe.ts';
import { partyText } from '../base/text/party.ts';
import type { EventConnection } from '../network/connection.ts';
import { party } from './party-news.ts';
import { isSilenced, profile } from './profile.ts';

/** Seconds by which a firing may follow the closing, and still be one countdown with it. */
const SAME_MOMENT = 0.5;

/** Seconds of a wait that are counted down in full view. */
const NEAR = 10;

/** A salvo as a screen and a headset both show it. */
export interface SalvoView {
  readonly id: string;
  /** This guest has joined it. */
  readonly isIn: boolean;
  /** It stays the same from second to second, and so may be read aloud. */
  readonly headline: string;
  /** To the firing. Empty during a contest, whose end nobody knows. */
  readonly countdown: string;
  /** It has closed, and the firing is a long or unknown wait away. */
  readonly isFarOff: boolean;
  /** How long is left to join, where that is less than the countdown. */
  readonly deadline: string;
  /** `dye` is a CSS colour. */
  readonly members: readonly { readonly guest: string; readonly name: string; readonly dye: string }[];
}

/** The salvo that this guest is in or is asked to join. A call from those whom they have muted does not reach them. */
export function viewSalvo(connection: Pick<EventConnection, 'now' | 'info'>): SalvoView | undefined {
  const { news, declined } = party.getState();
  if (!news.salvo) return undefined;
  const { id, closesAt, time, members } = news.salvo;
  const now = connection.now();
  const own = members.find(({ isOwn }) => isOwn);
  const isIn = own !== undefined;
  const caller = members.find(({ guest }) => !isSilenced(profile.getState(), guest));
  if (!isIn && (!caller || id === declined || now >= closesAt)) return undefined;

  const isDelayed = time > closesAt + SAME_MOMENT;
  const isGathering = now < closesAt && members.length <= news.friends;
  const stage = isGathering ? 'gathering' : isDelayed ? 'waiting' : 'ready';
  return {
    id,
    isIn,
    headline: isIn
      ? partyText(own.awaitsHost ? 'awaitsHost' : stage)
      : partyText('called', { name: caller!.name || partyText('someone') }),
    countdown: connection.info.contest?.round ? '' : describeWait(time - now),
    isFarOff: now >= closesAt && time - now > NEAR,
    deadline: !isIn && isDelayed ? partyText('joinWithin', { seconds: Math.ceil(closesAt - now) }) : '',
    members: members.map(({ guest, name, colors, isOwn }) => ({
      guest,
      name: isOwn ? partyText('you') : name || partyText('someone'),
      dye: SMOKE_COLORS[colors[0]],
    })),
  };
}

export function describeFriends(friends: number): string {
  if (friends === 0) return partyText('nobodyYet');
  return partyText(friends === 1 ? 'friendHere' : friends < SALVO_SIZE - 1 ? 'friendsHere' : 'manyHere', {
    friends,
  });
}
