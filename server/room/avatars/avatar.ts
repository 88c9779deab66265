import { matOf } from '../../../shared/crowd/seats.ts';
import type { Vec3 } from '../../../shared/math/vector.ts';
import { AVATAR_POSE_BYTES } from '../../../shared/protocol/avatar-codec.ts';
import { FigureState } from '../../../shared/protocol/state.ts';
import type { Connection } from '../replica/connection.ts';

/** A slot and a pose, as they are sent. */
export const POSE_RECORD_BYTES = 1 + AVATAR_POSE_BYTES;

/** One guest's avatar in a room. The synced state calls it a figure, its seat `place`, and its controller's session id `line`. */
export interface Avatar {
  readonly slot: number;
  readonly state: FigureState;
  /** Its party, or else its guest. */
  readonly group: string;
  readonly head: Vec3;
  readonly poseRecord: Uint8Array;
  /** The connection that moves it. */
  controller: Connection;
  /** The tick of its latest pose. */
  movedAt: number;
  isInVR: boolean;
}

export function areFriends(a: Avatar, b: Avatar): boolean {
  return matOf(a.state.place) === matOf(b.state.place);
}
