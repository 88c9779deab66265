import type { MapSchema } from '@colyseus/schema';
import { feetAt } from '../../../shared/crowd/seats.ts';
import { copy } from '../../../shared/math/vector.ts';
import {
  AVATAR_POSE_BYTES,
  createAvatarPose,
  decodeAvatarPose,
  encodeAvatarPose,
} from '../../../shared/protocol/avatar-codec.ts';
import {
  type Appearance,
  type Reaction,
  SIGNAL,
  type Signal,
  nextReaction,
} from '../../../shared/protocol/avatars.ts';
import { FigureState } from '../../../shared/protocol/state.ts';
import type { NameFilter } from '../../event/name-filter.ts';
import type { Connection } from '../replica/connection.ts';
import { type Avatar, POSE_RECORD_BYTES, areFriends } from './avatar.ts';
import { chooseSeat } from './choose-seat.ts';
import { PoseRelay } from './pose-relay.ts';

/** Ticks after a headset's last pose for which the guest's other pages cannot take over its avatar. */
const HEADSET_HOLD = 30;

/** The host's decisions on who may be seen. */
interface Moderation {
  readonly muted: ReadonlySet<string>;
  readonly shownName: NameFilter;
}

const pose = createAvatarPose();

const groupOf = ({ info: { guest, party } }: Connection) =>
  party === undefined ? `guest ${guest}` : `party ${party}`;

/** The avatars of one room, and which connection moves each. */
export class Avatars {
  /** By guest. */
  readonly #avatars = new Map<string, Avatar>();
  readonly poses = new PoseRelay(this.#avatars);
  readonly #appearances = new Map<Connection, Appearance>();
  readonly #moderation: Moderation;
  readonly #states: MapSchema<FigureState>;

  constructor(moderation: Moderation, states: MapSchema<FigureState>) {
    this.#moderation = moderation;
    this.#states = states;
  }

  /** Whether this connection has appeared. */
  has(connection: Connection): boolean {
    return this.#appearances.has(connection);
  }

  seatOf({ info }: Connection): number | undefined {
    return this.#avatars.get(info.guest)?.state.place;
  }

  /** A guest has one avatar, however many pages they have open. The last page to appear moves it. */
  appear(connection: Connection, appearance: Appearance): void {
    const isNew = !this.has(connection);
    this.#appearances.set(connection, appearance);
    this.poses.subscribe(connection);

    // The guest has changed party, and their old connection or another of their devices is still in this room.
    const seated = this.#avatars.get(connection.info.guest);
    if (seated && isNew && seated.group !== groupOf(connection)) this.#remove(seated);
    const avatar = this.#avatars.get(connection.info.guest) ?? this.#create(connection, appearance.place);
    if (!avatar) return;
    avatar.state.yukata = appearance.yukata;
    const isHeld = avatar.isInVR && this.poses.tick < avatar.movedAt + HEADSET_HOLD;
    if (avatar.controller === connection || !isHeld || appearance.hasVoice)
      this.#setController(avatar, connection);
  }

  leave(connection: Connection): void {
    const { guest } = connection.info;
    const avatar = this.#avatars.get(guest);
    this.#appearances.delete(connection);
    this.poses.unsubscribe(connection);
    if (avatar?.controller !== connection) return;

    const next = [...this.#appearances.keys()].findLast(({ info }) => info.guest === guest);
    if (next) return this.#setController(avatar, next);
    this.#remove(avatar);
  }

  move(connection: Connection, bytes: Uint8Array): void {
    const avatar = this.#avatars.get(connection.info.guest);
    if (!avatar || !this.has(connection) || bytes.length !== AVATAR_POSE_BYTES) return;
    decodeAvatarPose(pose, bytes);
    if (pose.isInVR && !avatar.isInVR) this.#setController(avatar, connection);
    if (avatar.controller !== connection) return;

    pose.isPointing &&= !this.#moderation.muted.has(connection.info.guest);
    avatar.poseRecord.set(encodeAvatarPose(pose), 1);
    copy(avatar.head, pose.head);
    avatar.isInVR = pose.isInVR;
    avatar.movedAt = this.poses.tick;
  }

  react({ info }: Connection, reaction: Reaction): void {
    const state = this.#avatars.get(info.guest)?.state;
    if (state) state.reaction = nextReaction(state.reaction, reaction);
  }

  /** Forwards a WebRTC signal, only to a friend on the same mat. */
  signal(connection: Connection, { peer, data }: Signal): void {
    const from = this.#avatars.get(connection.info.guest);
    const to = [...this.#avatars.values()].find(({ controller }) => controller.info.id === peer);
    if (to && from?.controller === connection && areFriends(from, to))
      to.controller.send(SIGNAL, { peer: connection.info.id, data });
  }

  /** Call before each patch. */
  showNames(): void {
    const { muted, shownName } = this.#moderation;
    for (const [guest, { state, controller }] of this.#avatars)
      state.name = (muted.has(guest) ? undefined : shownName(controller.info.name)) ?? '';
  }

  #remove({ state, slot }: Avatar): void {
    this.#avatars.delete(state.guest);
    this.#states.delete(String(slot));
  }

  #setController(avatar: Avatar, controller: Connection): void {
    if (avatar.controller !== controller) avatar.isInVR = false;
    avatar.controller = controller;
    avatar.state.assign({
      line: controller.info.id,
      hasVoice: this.#appearances.get(controller)!.hasVoice ?? false,
    });
  }

  /** Gives nothing if no seat is free. The guest is then one of the far crowd. */
  #create(controller: Connection, previousSeat: number | undefined): Avatar | undefined {
    const { guest } = controller.info;
    const group = groupOf(controller);
    const seat = chooseSeat([...this.#avatars.values()], group, previousSeat);
    if (seat === undefined) return undefined;

    let slot = 0;
    while (this.#states.has(String(slot))) slot++;
    const state = new FigureState().assign({ guest, place: seat, name: '', reaction: 0 });
    const poseRecord = new Uint8Array(POSE_RECORD_BYTES).fill(slot, 0, 1);
    const avatar = {
      slot,
      state,
      group,
      head: feetAt(seat),
      poseRecord,
      controller,
      movedAt: 0,
      isInVR: false,
    };
    this.#states.set(String(slot), state);
    this.#avatars.set(guest, avatar);
    return avatar;
  }
}
