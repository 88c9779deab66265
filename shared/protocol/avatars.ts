// What guests in one room say to each other. `docs/protocol.md` has the table.

export const YUKATA_NAMES = [
  'indigo',
  'crimson',
  'sakura',
  'matcha',
  'sky',
  'wisteria',
  'sunflower',
  'white',
] as const;
export type Yukata = (typeof YUKATA_NAMES)[number];

/** How a guest looks to others. */
export interface Look {
  readonly name: string;
  readonly yukata: Yukata;
}

/** From a client, to get an avatar or to change how it looks: an `Appearance`. */
export const APPEAR = 'appear';

export interface Appearance extends Look {
  /** The seat that it had before it lost its connection. */
  readonly place?: number;
  /** Its microphone is on. */
  readonly hasVoice?: boolean;
}

/** To that client, once: a `Welcome`. */
export const WELCOME = 'welcome';

export interface Welcome {
  /** Its own id, as avatars and chat give it. */
  readonly guest: string;
  readonly iceServers: readonly IceServer[];
}

export interface IceServer {
  readonly urls: string;
  readonly username?: string;
  readonly credential?: string;
}

/** From a client, as bytes: its own pose. To one that has appeared: those of others, each after its slot. */
export const AVATAR_POSES = 's';

/** This many of the nearest avatars are sent at the full rate, besides friends. */
export const NEAR_GUESTS = 16;

/** From a client: one of `REACTIONS`. */
export const REACT = 'react';

export const REACTIONS = ['clap', 'cheer', 'wow', 'heart'] as const;
export type Reaction = (typeof REACTIONS)[number];

/** An avatar's `reaction` counts up, so that the same one twice is seen twice. 0 is none yet. */
export function nextReaction(last: number, reaction: Reaction): number {
  const count = 1 + (Math.floor(last / REACTIONS.length) % 60);
  return count * REACTIONS.length + REACTIONS.indexOf(reaction);
}

export const reactionOf = (code: number): Reaction => REACTIONS[code % REACTIONS.length];

/** Between two friends' browsers, to set up their voices: a `Signal`. */
export const SIGNAL = 'signal';

export interface Signal {
  /** The other's session id, which is its avatar's `line`: to whom it goes, or from whom it comes. */
  readonly peer: string;
  readonly data: string;
}

/** From a client: its `Look`. To it: `{ code }`, which another device types to become the same guest. */
export const PAIR = 'pair';

export const PAIRING_CODE_LENGTH = 6;
export const PAIRING_SECONDS = 300;

/** The answer to `POST /api/events/CODE/pair`. */
export interface Pairing extends Look {
  readonly party?: string;
}
