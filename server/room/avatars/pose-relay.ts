import { distance } from '../../../shared/math/vector.ts';
import { AVATAR_POSES, NEAR_GUESTS } from '../../../shared/protocol/avatars.ts';
import type { Connection } from '../replica/connection.ts';
import { type Avatar, POSE_RECORD_BYTES, areFriends } from './avatar.ts';

/** In ticks: how often each viewer's nearest avatars are chosen again, and how often it is sent the others. */
const NEAR_INTERVAL = 5;
const FAR_INTERVAL = 20;

interface Viewer {
  near: ReadonlySet<Avatar> | undefined;
  /** For each slot, the `movedAt` of the last pose sent. */
  readonly seen: Map<number, number>;
}

const outgoing = new Uint8Array(256 * POSE_RECORD_BYTES);

/** Interest management: sends each viewer the poses of friends and near avatars at every tick, and the rest less often. */
export class PoseRelay {
  /** Counts the room's patches. */
  tick = 1;

  readonly #avatars: ReadonlyMap<string, Avatar>;
  readonly #viewers = new Map<Connection, Viewer>();

  /** `avatars` is the room's live map, by guest. */
  constructor(avatars: ReadonlyMap<string, Avatar>) {
    this.#avatars = avatars;
  }

  subscribe(connection: Connection): void {
    if (!this.#viewers.has(connection)) this.#viewers.set(connection, { near: undefined, seen: new Map() });
  }

  unsubscribe(connection: Connection): void {
    this.#viewers.delete(connection);
  }

  /** Call after each patch, so that no pose comes before its avatar. */
  send(): void {
    for (const [connection, viewer] of this.#viewers) {
      const own = this.#avatars.get(connection.info.guest);
      const phase = this.tick + (own?.slot ?? 0);
      const getsAll = !viewer.near || phase % FAR_INTERVAL === 0;
      if (!viewer.near || phase % NEAR_INTERVAL === 0) viewer.near = this.#nearestTo(own);

      let length = 0;
      for (const avatar of getsAll ? this.#avatars.values() : viewer.near) {
        const isNew = avatar.movedAt > (viewer.seen.get(avatar.slot) ?? 0);
        if (!isNew || avatar === own || !this.#avatars.has(avatar.state.guest)) continue;
        viewer.seen.set(avatar.slot, avatar.movedAt);
        outgoing.set(avatar.poseRecord, length);
        length += POSE_RECORD_BYTES;
      }
      if (length > 0) connection.sendBytes(AVATAR_POSES, outgoing.subarray(0, length));
    }
    this.tick++;
  }

  #nearestTo(own: Avatar | undefined): Set<Avatar> {
    if (!own) return new Set();
    const others = [...this.#avatars.values()]
      .filter((avatar) => avatar !== own)
      .map((avatar) => ({ avatar, metres: distance(avatar.head, own.head) }))
      .toSorted((a, b) => a.metres - b.metres);
    return new Set(
      others
        .map(({ avatar }) => avatar)
        .filter((avatar, rank) => rank < NEAR_GUESTS || areFriends(own, avatar)),
    );
  }
}
