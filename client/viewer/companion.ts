import { type Camera, Euler, Quaternion, Vector2, Vector3 } from 'three';
import { copy } from '../../shared/math/vector.ts';
import type { Stance } from '../../shared/protocol/stance-codec.ts';
import { Company, type Person, restingStance } from '../company/company.ts';
import { type Profile, profile } from '../company/profile.ts';
import { VoiceChat } from '../company/voice-chat.ts';
import type { Gathering } from '../crowd/crowd.ts';
import type { EventConnection } from '../network/connection.ts';
import type { ViewerStore } from './viewer-store.ts';

/** Seconds for which a point made on a flat screen is held. */
const POINT_SECONDS = 3;

const [turn, euler, direction] = [new Quaternion(), new Euler(), new Vector3()];

export function aimPointer(stance: Stance, { x, y, z }: Vector3): void {
  stance.isPointing = true;
  stance.pointYaw = Math.atan2(-x, -z);
  stance.pointPitch = Math.atan2(y, Math.hypot(x, z));
}

/** This viewer as one of the company: it reports how the guest stands, and gathers whom to draw. */
export class Companion implements Gathering {
  readonly company: Company;
  readonly voice: VoiceChat;
  /** In a headset its hands and pointer are set from outside, before `update`. */
  readonly own = restingStance(0);
  hidden!: ReadonlySet<string>;
  muted!: ReadonlySet<string>;
  keepsSpace!: boolean;

  readonly #store: ViewerStore;
  #resting = restingStance(0);
  #pointAt: Vector2 | undefined;
  #pointLeft = 0;

  /** It lasts as long as the page. A projector only looks on. */
  constructor(connection: EventConnection, store: ViewerStore) {
    const company = (this.company = new Company(connection));
    this.voice = new VoiceChat(company);
    this.#store = store;

    let hasAppeared = false;
    const appear = () => {
      hasAppeared ||= store.getState().view !== 'stage';
      if (hasAppeared) company.appear(profile.getState(), this.voice.isOn);
    };
    store.subscribe(() => hasAppeared || appear());
    profile.subscribe((now, before) => {
      this.#takeWishes(now);
      if (now.name !== before.name || now.yukata !== before.yukata) appear();
    });
    company.onChange(() => {
      const { place = store.getState().place } = company.own ?? {};
      this.#resting = restingStance(place);
      if (place !== store.getState().place) store.setState({ place });
    });
    this.#takeWishes(profile.getState());
    appear();
  }

  get people(): readonly Person[] {
    return this.company.people;
  }

  get others(): number {
    return this.company.connection.state.guests - this.people.length - 1;
  }

  get reacting(): number {
    const { clapping, cheering } = this.company.connection.state;
    return clapping + cheering;
  }

  /** At a spot of a flat screen, from −1 to 1 each way. */
  point(x = 0, y = 0): void {
    this.#pointAt = new Vector2(x, y);
  }

  update(seconds: number, camera: Camera): void {
    const { own } = this;
    const { view, inVR } = this.#store.getState();
    own.isInVR = inVR;

    // A camera that flies about is not where the guest is.
    if (inVR || (view !== 'follow' && view !== 'stage')) {
      copy(own.head, camera.getWorldPosition(direction));
      euler.setFromQuaternion(camera.getWorldQuaternion(turn), 'YXZ');
    } else {
      copy(own.head, this.#resting.head);
      euler.set(this.#resting.pitch, 0, 0);
    }
    [own.pitch, own.yaw, own.roll] = [euler.x, euler.y, euler.z];

    if (!inVR) this.#pointFlat(seconds, camera);
    this.company.update(seconds, own);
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

  #takeWishes({ hidden, muted, keepsSpace }: Profile): void {
    Object.assign(this, { hidden: new Set(hidden), muted: new Set(muted), keepsSpace });
  }
}
