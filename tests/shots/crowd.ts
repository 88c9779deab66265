import { Avatars, restingPose } from '../../client/network/avatars.ts';
import { joinEvent } from '../../client/network/connection.ts';
import { set } from '../../shared/math/vector.ts';
import { REACTIONS, YUKATA_NAMES } from '../../shared/protocol/avatars.ts';

export const PARTY = 'picture-party';

const NAMES = ['Hana', 'れん', 'Otter 31', 'みお', 'Heron 12', 'Sora', 'Tanuki 77'];

/** 300 guests, the first four of them in `PARTY`. One waves from a headset, one points, and some react. */
export async function gatherCrowd(endpoint: string, code: string) {
  const guests = [];
  for (let index = 0; index < 300; index++) {
    const avatars = new Avatars(await joinEvent(code, { endpoint, party: index < 4 ? PARTY : undefined }));
    if (index < 63)
      avatars.appear({ name: NAMES[index % NAMES.length], yukata: YUKATA_NAMES[(3 * index + 1) % 8] });
    guests.push(avatars);
  }

  const timer = setInterval(() => {
    guests.forEach((avatars, index) => {
      if (index % 5 === 3) avatars.react(REACTIONS[Math.floor(index / 5) % REACTIONS.length]);
      if (!avatars.own) return;
      const pose = { ...restingPose(avatars.own.place), yaw: 0.4 * Math.sin(index) };
      if (index === 0) {
        Object.assign(pose, { yaw: -1.3, pitch: 0, roll: 0.15, isInVR: true, isTracked: [true, true] });
        set(pose.hands[0], 0.2, -0.6, -0.3);
        set(pose.hands[1], 0.1, 0.15, 0.45);
      }
      if (index === 1) Object.assign(pose, { yaw: 0.7, isPointing: true, pointYaw: 0.15, pointPitch: 0.55 });
      avatars.update(0.5, pose);
    });
  }, 500);

  return {
    leave() {
      clearInterval(timer);
      for (const { connection } of guests) connection.leave();
    },
  };
}
