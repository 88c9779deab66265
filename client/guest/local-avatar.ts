import { type Camera, Euler, Quaternion, Vector2, Vector3 } from 'three';
import { copy } from '../../shared/math/vector.ts';
import type { AvatarPose } from '../../shared/protocol/avatar-codec.ts';
import { Avatars, type Avatar, restingPose } from '../network/avatars.ts';
import type { EventConnection } from '../network/connection.ts';
import type { Audience } from '../render/crowd/crowd.ts';
import { type Profile, profile } from './profile.ts';
import type { ViewerStore } from './viewer-store.ts';
import { VoiceChat } from './voice-chat.ts';

/** Seconds for which a point made on a flat screen is held. */
const POINT_SECONDS = 3;

const [turn, euler, direction] = [new Quaternion(), new Euler(), new Vector3()];

export function aimPointer(pose: AvatarPose, { x, y, z }: Vector3): void {
  pose.isPointing = true;
  pose.pointYaw = Math.atan2(-x, -z);
  pose.pointPitch = Math.atan2(y, Math.hypot(x, z));
}

/** This guest's own avatar. It reports the guest's pose, and lists the other avatars to draw. */
export class LocalAvatar implements Audience {
  readonly avatars: Avatars;
  readonly voice: VoiceChat;
  /** In a headset its hands and pointer are set from outside, before `update`. */
  readonly own = restingPose(0);
  hidden!: ReadonlySet<string>;
  muted!: ReadonlySet<string>;
  keepsSpace!: boolean;

  readonly #store: ViewerStore;
  #resting = restingPose(0);
  #pointAt: Vector2 | undefined;
  #pointLeft = 0;

  /** It lasts as long as the page. A projector gets no avatar. */
  constructor(connection: EventConnection, store: ViewerStore) {
    const avatars = (this.avatars = new Avatars(connection));
    this.voice = new VoiceChat(avatars);
    this.#store = store;

    let hasAppeared = false;
    const appear = () => {
      hasAppeared ||= store.getState().view !== 'stage';
      if (hasAppeared) avatars.appear(profile.getState(), this.voice.isOn);
    };
    store.subscribe(() => hasAppeared || appear());
    profile.subscribe((now, before) => {
      this.#takeProfile(now);
      if (now.name !== before.name || now.yukata !== before.yukata) appear();
    });
    avatars.onChange(() => {
      const seat = avatars.own?.place ?? store.getState().seat;
      this.#resting = restingPose(seat);
      if (seat !== store.getState().seat) store.setState({ seat });
    });
    this.#takeProfile(profile.getState());
    appear();
  }

  get people(): readonly Avatar[] {
    return this.avatars.people;
  }

  get others(): number {
    return this.avatars.connection.state.guests - this.people.length - 1;
  }

  get reacting(): number {
    const { clapping, cheering } = this.avatars.connection.state;
    return clapping + cheering;
  }

  /** At a spot of a flat screen, from −1 to 1 each way. */
  point(x = 0, y = 0): void {
    this.#pointAt = new Vector2(x, y);
  }

  update(seconds: number, camera: Camera): void {
    const { own } = this;
    const { view, inVR, ridden } = this.#store.getState();
    own.isInVR = inVR;

    // A camera that flies about is not where the guest is, and a rider is seen where they will come back to.
    if (ridden !== undefined) {
      euler.set(own.pitch, own.yaw, own.roll);
    } else if (inVR || (view !== 'follow' && view !== 'stage')) {
      copy(own.head, camera.getWorldPosition(direction));
      euler.setFromQuaternion(camera.getWorldQuaternion(turn), 'YXZ');
    } else {
      copy(own.head, this.#resting.head);
      euler.set(this.#resting.pitch, 0, 0);
    }
    [own.pitch, own.yaw, own.roll] = [euler.x, euler.y, euler.z];

    if (!inVR) this.#pointFlat(seconds, camera);
    this.avatars.update(seconds, own);
  }

  #pointFlat(seconds: number, camera: Camera): void {
    const { own } = this;
    own.isTracked.fill(false);
    this.#pointLeft -= seconds;
    own.isPointing = this.#pointLeft > 0;
    if (!this.#pointAt) return;

    aimPointer(own, direction.set(this.#pointAt.x, this.#pointAt.y, 1).unproject(camera).sub(own.head));
    this.#pointAt = undefined;
    this.#pointLeft = POINT_SECONDS;
  }

  #takeProfile({ hidden, muted, keepsSpace }: Profile): void {
    Object.assign(this, { hidden: new Set(hidden), muted: new Set(muted), keepsSpace });
  }
}
