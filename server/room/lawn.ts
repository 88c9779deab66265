import type { MapSchema } from '@colyseus/schema';
import { MATS, PARTY_SIZE, feetAt, matOf } from '../../shared/crowd/seats.ts';
import { type Vec3, copy, distance } from '../../shared/math/vector.ts';
import {
  AVATAR_POSE_BYTES,
  createAvatarPose,
  decodeAvatarPose,
  encodeAvatarPose,
} from '../../shared/protocol/avatar-codec.ts';
import {
  type Appearance,
  NEAR_GUESTS,
  type Reaction,
  SIGNAL,
  AVATAR_POSES,
  type Signal,
  nextReaction,
} from '../../shared/protocol/avatars.ts';
import { FigureState } from '../../shared/protocol/state.ts';
import type { Branch } from './branch.ts';
import type { Visitor } from './visitor.ts';

/** In ticks: how often each viewer's nearest are chosen anew, and how often it hears of the others. */
const NEAR_INTERVAL = 5;
const FAR_INTERVAL = 20;

/** Ticks after its last stance for which a headset keeps its figure from the guest's other pages. */
const HEADSET_HOLD = 30;

const RECORD_BYTES = 1 + AVATAR_POSE_BYTES;

interface Figure {
  readonly slot: number;
  readonly state: FigureState;
  /** Its party, or else its guest. */
  readonly group: string;
  readonly head: Vec3;
  /** Its slot and its stance, as they are sent. */
  readonly record: Uint8Array;
  mover: Visitor;
  /** The tick at which its stance is new. */
  movedAt: number;
  isInVR: boolean;
}

interface Viewer {
  appearance: Appearance;
  near: ReadonlySet<Figure> | undefined;
  /** For each slot, the `movedAt` of the last stance sent. */
  readonly seen: Map<number, number>;
}

const stance = createAvatarPose();
const outgoing = new Uint8Array(256 * RECORD_BYTES);

/** The guests who stand in one room: where each stands, and who is told of whose movements. */
export class Lawn {
  readonly #branch: Pick<Branch, 'muted' | 'shownName'>;
  readonly #states: MapSchema<FigureState>;
  /** By guest. */
  readonly #figures = new Map<string, Figure>();
  readonly #viewers = new Map<Visitor, Viewer>();
  #tick = 1;

  constructor(branch: Pick<Branch, 'muted' | 'shownName'>, states: MapSchema<FigureState>) {
    this.#branch = branch;
    this.#states = states;
  }

  has(visitor: Visitor): boolean {
    return this.#viewers.has(visitor);
  }

  placeOf({ line }: Visitor): number | undefined {
    return this.#figures.get(line.guest)?.state.place;
  }

  /** A guest has one figure, however many pages they have open. The last page to appear moves it. */
  appear(visitor: Visitor, appearance: Appearance): void {
    const viewer = this.#viewers.get(visitor) ?? { appearance, near: undefined, seen: new Map() };
    this.#viewers.set(visitor, Object.assign(viewer, { appearance }));

    const figure = this.#figures.get(visitor.line.guest) ?? this.#seat(visitor, appearance.place);
    if (!figure) return;
    figure.state.yukata = appearance.yukata;
    const isHeld = figure.isInVR && this.#tick < figure.movedAt + HEADSET_HOLD;
    if (figure.mover === visitor || !isHeld || appearance.hasVoice) this.#hand(figure, visitor);
  }

  leave(visitor: Visitor): void {
    const { guest } = visitor.line;
    const figure = this.#figures.get(guest);
    this.#viewers.delete(visitor);
    if (figure?.mover !== visitor) return;

    const heir = [...this.#viewers.keys()].findLast(({ line }) => line.guest === guest);
    if (heir) return this.#hand(figure, heir);
    this.#figures.delete(guest);
    this.#states.delete(String(figure.slot));
  }

  move(visitor: Visitor, bytes: Uint8Array): void {
    const figure = this.#figures.get(visitor.line.guest);
    if (!figure || !this.has(visitor) || bytes.length !== AVATAR_POSE_BYTES) return;
    decodeAvatarPose(stance, bytes);
    if (stance.isInVR && !figure.isInVR) this.#hand(figure, visitor);
    if (figure.mover !== visitor) return;

    stance.isPointing &&= !this.#branch.muted.has(visitor.line.guest);
    figure.record.set(encodeAvatarPose(stance), 1);
    copy(figure.head, stance.head);
    figure.isInVR = stance.isInVR;
    figure.movedAt = this.#tick;
  }

  react({ line }: Visitor, reaction: Reaction): void {
    const state = this.#figures.get(line.guest)?.state;
    if (state) state.reaction = nextReaction(state.reaction, reaction);
  }

  /** It reaches only a friend on the same mat. */
  signal(visitor: Visitor, { peer, data }: Signal): void {
    const from = this.#figures.get(visitor.line.guest);
    const to = [...this.#figures.values()].find(({ mover }) => mover.line.id === peer);
    if (to && from?.mover === visitor && areFriends(from, to))
      to.mover.send(SIGNAL, { peer: visitor.line.id, data });
  }

  /** Call before each patch. */
  showNames(): void {
    const { muted, shownName } = this.#branch;
    for (const [guest, { state, mover }] of this.#figures)
      state.name = (muted.has(guest) ? undefined : shownName(mover.line.name)) ?? '';
  }

  /** Call after each patch, so that no stance comes before its figure. */
  sendStances(): void {
    for (const [visitor, viewer] of this.#viewers) {
      const own = this.#figures.get(visitor.line.guest);
      const phase = this.#tick + (own?.slot ?? 0);
      const hearsAll = !viewer.near || phase % FAR_INTERVAL === 0;
      if (!viewer.near || phase % NEAR_INTERVAL === 0) viewer.near = this.#nearestTo(own);

      let length = 0;
      for (const figure of hearsAll ? this.#figures.values() : viewer.near) {
        const isNew = figure.movedAt > (viewer.seen.get(figure.slot) ?? 0);
        if (!isNew || figure === own || !this.#figures.has(figure.state.guest)) continue;
        viewer.seen.set(figure.slot, figure.movedAt);
        outgoing.set(figure.record, length);
        length += RECORD_BYTES;
      }
      if (length > 0) visitor.sendBytes(AVATAR_POSES, outgoing.subarray(0, length));
    }
    this.#tick++;
  }

  #hand(figure: Figure, mover: Visitor): void {
    if (figure.mover !== mover) figure.isInVR = false;
    figure.mover = mover;
    figure.state.assign({
      line: mover.line.id,
      hasVoice: this.#viewers.get(mover)!.appearance.hasVoice ?? false,
    });
  }

  #nearestTo(own: Figure | undefined): Set<Figure> {
    if (!own) return new Set();
    const others = [...this.#figures.values()]
      .filter((figure) => figure !== own)
      .map((figure) => ({ figure, metres: distance(figure.head, own.head) }))
      .toSorted((a, b) => a.metres - b.metres);
    return new Set(
      others
        .map(({ figure }) => figure)
        .filter((figure, rank) => rank < NEAR_GUESTS || areFriends(own, figure)),
    );
  }

  /** Gives nothing if the lawn is full. The guest is then one of the far crowd. */
  #seat(mover: Visitor, wish: number | undefined): Figure | undefined {
    const { guest, party } = mover.line;
    const group = party === undefined ? `guest ${guest}` : `party ${party}`;
    const place = this.#choosePlace(group, wish);
    if (place === undefined) return undefined;

    let slot = 0;
    while (this.#states.has(String(slot))) slot++;
    const state = new FigureState().assign({ guest, place, name: '', reaction: 0 });
    const record = new Uint8Array(RECORD_BYTES).fill(slot, 0, 1);
    const figure = { slot, state, group, head: feetAt(place), record, mover, movedAt: 0, isInVR: false };
    this.#states.set(String(slot), state);
    this.#figures.set(guest, figure);
    return figure;
  }

  /** On the group's mat; if that is full, on the nearest empty one; if it has none, where it was, or on the best. */
  #choosePlace(group: string, wish: number | undefined): number | undefined {
    const figures = [...this.#figures.values()];
    const taken = new Set(figures.map(({ state }) => state.place));
    const owners = new Map(figures.map((figure) => [matOf(figure.state.place), figure.group]));
    const own = [...owners.keys()].filter((mat) => owners.get(mat) === group);
    const empty = [...MATS.keys()].filter((mat) => !owners.has(mat));
    if (own.length > 0)
      empty.sort((a, b) => distance(MATS[a], MATS[own[0]]) - distance(MATS[b], MATS[own[0]]));

    const places = [...own, ...empty]
      .flatMap((mat) => Array.from({ length: PARTY_SIZE }, (_, stand) => mat * PARTY_SIZE + stand))
      .filter((place) => !taken.has(place));
    const mayReturn =
      wish !== undefined && places.includes(wish) && (own.length === 0 || own.includes(matOf(wish)));
    return mayReturn ? wish : places[0];
  }
}

function areFriends(a: Figure, b: Figure): boolean {
  return matOf(a.state.place) === matOf(b.state.place);
}
