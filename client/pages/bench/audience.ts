import { MATS, PARTY_SIZE } from '../../../shared/crowd/seats.ts';
import { REACTIONS, YUKATA_NAMES } from '../../../shared/protocol/avatars.ts';
import type { FigureState } from '../../../shared/protocol/state.ts';
import { type Avatar, restingPose } from '../../network/avatars.ts';
import type { Audience } from '../../render/crowd/crowd.ts';

const STRANGERS = 63;

/** A full party in a full room, at an event of 2,000. One in five is reacting, and one points. */
export function fullAudience(): Audience {
  const people = Array.from({ length: PARTY_SIZE - 1 + STRANGERS }, (_, index): Avatar => {
    const isFriend = index < PARTY_SIZE - 1;
    const seat = isFriend ? index + 1 : PARTY_SIZE * ((index - PARTY_SIZE + 2) % MATS.length);
    const pose = { ...restingPose(seat), isPointing: index === 0, pointPitch: 0.5 };
    const figure = {
      guest: `${index}`,
      name: `Guest ${index}`,
      yukata: YUKATA_NAMES[index % YUKATA_NAMES.length],
      place: seat,
    };
    const reaction = index % 5 === 0 ? REACTIONS[index % REACTIONS.length] : undefined;
    return {
      figure: figure as FigureState,
      received: pose,
      pose,
      isFriend,
      reaction,
      reactedFor: 1,
      reactionCode: 0,
    };
  });
  const nobody = new Set<string>();
  return {
    people,
    others: 2000 - people.length - 1,
    reacting: 400,
    own: restingPose(0),
    hidden: nobody,
    muted: nobody,
    keepsSpace: true,
  };
}
