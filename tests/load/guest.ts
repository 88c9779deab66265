import { readLaunch } from '../../client/network/live-sky.ts';
import { closeRoom, openRoom } from '../../client/network/open-room.ts';
import { randomId } from '../../client/network/random-id.ts';
import { feetAt } from '../../shared/crowd/seats.ts';
import { set } from '../../shared/math/vector.ts';
import { createAvatarPose, encodeAvatarPose } from '../../shared/protocol/avatar-codec.ts';
import { APPEAR, REACT, AVATAR_POSES, YUKATA_NAMES } from '../../shared/protocol/avatars.ts';
import { LAUNCH, LAUNCH_UPDATE, TURNS } from '../../shared/protocol/messages.ts';
import { hearSpeech } from './hearing.ts';
import { wallClock } from './wall-clock.ts';

/** Seconds between a guest's streamer going up and their next, and between two of their reactions. */
const THINKING = 2;
const REACTING = 30;

/**
 * One SDK client that does what a page does: it appears, listens for a host, pings and now and then claps. One in ten moves its head and
 * hands, and another keeps a streamer in the queue. What it meets goes into `tally`.
 */
export async function joinLoadGuest(index: number, { urls, code, epoch, tally, hearing, decodes }) {
  const name = `Guest ${index}`;
  const room = await openRoom(urls[index % urls.length], {
    event: code,
    guest: randomId(16),
    party: randomId(8),
    name,
  });
  const guest = { index, bytes: 0, state: room.state };
  const timers = new Set();
  const every = (seconds, act) => {
    timers.add(
      setTimeout(() => timers.add(setInterval(act, 1000 * seconds)), 1000 * seconds * ((0.618 * index) % 1)),
    );
  };
  function leave() {
    timers.forEach(clearTimeout);
    closeRoom(room);
  }

  room.onLeave(() => (tally.dropped++, leave()));
  room.onMessage('*', () => {});
  room.connection.transport.ws.on(
    'message',
    ({ byteLength }) => (guest.bytes += byteLength + (byteLength < 126 ? 2 : 4)),
  );
  room.send(APPEAR, { name, yukata: YUKATA_NAMES[index % YUKATA_NAMES.length] });
  room.send(TURNS);
  hearSpeech(room, hearing);
  every(1, () => room.ping(() => {}));
  every(REACTING, () => room.send(REACT, 'clap'));

  if (decodes) watchLaunches(room, epoch, tally);
  else room.serializer.patch = () => {};
  if (index % 10 === 3) every(0.1, mover(room, feetAt(8 * (index % 64))));
  if (index % 10 === 7) keepFiring(room, name, tally, timers);
  return guest;
}

export function watchLaunches(room, epoch, tally) {
  const { dragons, shells } = room.state;
  let next = 1 + Math.max(0, ...[...dragons.keys(), ...shells.keys()].map(Number));
  room.onStateChange(() => {
    for (let flight; (flight = shells.get(`${next}`) ?? dragons.get(`${next}`)); next++)
      tally.seenAfter.push(wallClock() - epoch - readLaunch(flight).time);
  });
}

function mover(room, feet) {
  const pose = { ...createAvatarPose(), isInVR: true, isTracked: [true, true] };
  return () => {
    const sway = Math.sin(wallClock() + feet.x);
    set(pose.head, feet.x + 0.2 * sway, 1.6, feet.z);
    pose.hands.forEach((hand, side) => set(hand, 0.6 * side - 0.3, 0.3 * sway - 0.4, -0.3));
    room.sendBytes(AVATAR_POSES, encodeAvatarPose({ ...pose, yaw: sway }));
  };
}

function keepFiring(room, name, tally, timers) {
  let askedAt;
  function fire() {
    askedAt = wallClock();
    room.send(LAUNCH, { effect: 'streamer', color: 'yellow', name, key: randomId(8), requestId: 1 });
  }
  room.onMessage(LAUNCH_UPDATE, ({ status }) => {
    if (status === 'queued') return;
    if (status === 'launched') tally.waits.push(wallClock() - askedAt);
    else tally.refused++;
    const timer = setTimeout(() => (timers.delete(timer), fire()), 1000 * THINKING);
    timers.add(timer);
  });
  fire();
}
