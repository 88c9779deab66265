import { EYE_HEIGHT, feetAt, matOf } from '../../shared/crowd/seats.ts';
import { copy, distance, lerp } from '../../shared/math/vector.ts';
import {
  AVATAR_POSE_BYTES,
  type AvatarPose,
  createAvatarPose,
  decodeAvatarPose,
  encodeAvatarPose,
} from '../../shared/protocol/avatar-codec.ts';
import {
  APPEAR,
  type Look,
  REACT,
  type Reaction,
  AVATAR_POSES,
  WELCOME,
  type Welcome,
  reactionOf,
} from '../../shared/protocol/avatars.ts';
import type { EventState, FigureState } from '../../shared/protocol/state.ts';
import type { EventConnection } from './connection.ts';

/** A guest in this room. */
export interface Avatar {
  readonly figure: FigureState;
  /** The last pose received, and the pose that is drawn, which eases toward it. */
  readonly received: AvatarPose;
  readonly pose: AvatarPose;
  isFriend: boolean;
  /** The last reaction, and the seconds since. */
  reaction: Reaction | undefined;
  reactedFor: number;
  /** The figure's `reaction` as last seen. */
  reactionCode: number;
}

/** Seconds between two poses of this guest. */
const REPORT_INTERVAL = 0.1;

/** Seconds in which a shown pose closes all but 1/e of the way. A move beyond so many metres is a teleport. */
const EASING = 0.09;
const TELEPORT = 1.5;

/** Where a guest looks who has not yet moved: up at the smoke. */
const RESTING_PITCH = 0.35;

const ANGLES = ['yaw', 'pitch', 'roll', 'pointYaw', 'pointPitch'] as const;

export function restingPose(seat: number): AvatarPose {
  return { ...createAvatarPose(), head: { ...feetAt(seat), y: EYE_HEIGHT }, pitch: RESTING_PITCH };
}

/** The guests of this room, this one among them. It knows nothing of how they are drawn or heard. */
export class Avatars {
  /** Everyone else. It is replaced when somebody comes or goes. */
  people: readonly Avatar[] = [];
  /** This guest's, once the server has given it a seat. */
  own: FigureState | undefined;
  welcome: Welcome | undefined;
  readonly connection: EventConnection;

  readonly #listeners = new Set<() => void>();
  #bySlot = new Map<number, Avatar>();
  #look: (Look & { hasVoice: boolean }) | undefined;
  #state: EventState;
  #seat: number | undefined;
  #signature = '';
  #reported = '';
  #sinceReport = Infinity;

  constructor(connection: EventConnection) {
    this.connection = connection;
    this.#state = connection.state;
    connection.onState(() => this.#onState());
    connection.onMessage(WELCOME, (welcome: Welcome) => (this.welcome = welcome));
    connection.onMessage(AVATAR_POSES, (bytes: Uint8Array) => this.#onPoses(bytes));
    this.#onState();
  }

  /** Another of this guest's pages may be moving its avatar instead. */
  get isMover(): boolean {
    return this.own !== undefined && this.own.line === this.connection.sessionId;
  }

  /** Until this is called, the page has no avatar. */
  appear({ name, yukata }: Look, hasVoice = false): void {
    this.#look = { name, yukata, hasVoice };
    this.connection.send(APPEAR, { ...this.#look, place: this.#seat });
  }

  react(reaction: Reaction): void {
    this.connection.send(REACT, reaction);
  }

  /** Calls back when somebody comes, goes, or changes their name or microphone. */
  onChange(listener: () => void): () => void {
    this.#listeners.add(listener);
    return () => this.#listeners.delete(listener);
  }

  /** Friends first, and then by their distance from this guest. */
  nearestFirst(): Avatar[] {
    const here = feetAt(this.#seat ?? 0);
    const rank = ({ isFriend, received }: Avatar) => (isFriend ? -1 : distance(received.head, here));
    return this.people.toSorted((a, b) => rank(a) - rank(b));
  }

  /** Call in each frame, with this guest's pose. */
  update(seconds: number, own: AvatarPose): void {
    const share = 1 - Math.exp(-seconds / EASING);
    for (const avatar of this.people) {
      ease(avatar.pose, avatar.received, share);
      avatar.reactedFor += seconds;
    }

    // Poses sent while the connection is stalled would arrive together, and count as a flood.
    this.#sinceReport += seconds;
    if (this.#sinceReport < REPORT_INTERVAL || !this.own || !this.connection.isFlowing) return;
    this.#sinceReport = Math.min(REPORT_INTERVAL / 2, this.#sinceReport - REPORT_INTERVAL);
    const bytes = encodeAvatarPose(own);
    // A headset sends poses even when still, so that the guest's other pages do not take the avatar over.
    if (own.isInVR || bytes.join() !== this.#reported) this.connection.send(AVATAR_POSES, bytes);
    this.#reported = bytes.join();
  }

  #onState(): void {
    const { state, sessionId } = this.connection;
    if (state !== this.#state && this.#look) this.appear(this.#look, this.#look.hasVoice);
    this.#state = state;

    const bySlot = new Map<number, Avatar>();
    let signature = `${sessionId} ${this.welcome?.guest}`;
    this.own = undefined;
    state.figures.forEach((figure, slot) => {
      signature += ` ${slot} ${figure.line} ${figure.hasVoice} ${figure.yukata} ${figure.name}`;
      if (figure.guest === this.welcome?.guest) return void (this.own = figure);

      const known = this.#bySlot.get(Number(slot));
      const avatar = known?.figure === figure ? known : createAvatar(figure);
      bySlot.set(Number(slot), avatar);
      if (figure.reaction === avatar.reactionCode) return;
      Object.assign(avatar, {
        reactionCode: figure.reaction,
        reaction: reactionOf(figure.reaction),
        reactedFor: 0,
      });
    });
    this.#bySlot = bySlot;
    if (signature !== this.#signature) this.#updateList(signature);
  }

  #updateList(signature: string): void {
    const { own } = this;
    this.#signature = signature;
    this.#reported = '';
    this.#seat = own?.place ?? this.#seat;
    this.people = [...this.#bySlot.values()];
    for (const avatar of this.people)
      avatar.isFriend = own !== undefined && matOf(avatar.figure.place) === matOf(own.place);
    for (const listener of this.#listeners) listener();
  }

  #onPoses(bytes: Uint8Array): void {
    for (let at = 0; at + AVATAR_POSE_BYTES < bytes.length; at += 1 + AVATAR_POSE_BYTES) {
      const avatar = this.#bySlot.get(bytes[at]);
      if (avatar) decodeAvatarPose(avatar.received, bytes.subarray(at + 1));
    }
  }
}

function createAvatar(figure: FigureState): Avatar {
  const [received, pose] = [restingPose(figure.place), restingPose(figure.place)];
  return {
    figure,
    received,
    pose,
    isFriend: false,
    reaction: undefined,
    reactedFor: Infinity,
    reactionCode: figure.reaction,
  };
}

function ease(shown: AvatarPose, received: AvatarPose, share: number): void {
  if (distance(shown.head, received.head) > TELEPORT) copy(shown.head, received.head);
  lerp(shown.head, shown.head, received.head, share);
  for (let side = 0; side < 2; side++) {
    lerp(shown.hands[side], shown.hands[side], received.hands[side], shown.isTracked[side] ? share : 1);
    shown.isTracked[side] = received.isTracked[side];
  }
  if (!shown.isPointing) [shown.pointYaw, shown.pointPitch] = [received.pointYaw, received.pointPitch];
  for (const angle of ANGLES) {
    const turn = received[angle] - shown[angle];
    shown[angle] += share * (turn - 2 * Math.PI * Math.round(turn / (2 * Math.PI)));
  }
  shown.isPointing = received.isPointing;
  shown.isInVR = received.isInVR;
}
