import { feetAt, matOf } from '../../shared/crowd/places.ts';
import { copy, distance, lerp } from '../../shared/math/vector.ts';
import {
  APPEAR,
  type Look,
  REACT,
  type Reaction,
  STANCES,
  WELCOME,
  type Welcome,
  reactionOf,
} from '../../shared/protocol/company.ts';
import {
  STANCE_BYTES,
  type Stance,
  createStance,
  decodeStance,
  encodeStance,
} from '../../shared/protocol/stance-codec.ts';
import type { EventState, FigureState } from '../../shared/protocol/state.ts';
import type { EventConnection } from '../network/connection.ts';
import { EYE_HEIGHT } from '../scene/viewpoints.ts';

/** A guest in this room. */
export interface Person {
  readonly figure: FigureState;
  /** As last heard, and as it is shown on its way there. */
  readonly heard: Stance;
  readonly stance: Stance;
  isFriend: boolean;
  /** The last, and the seconds since. */
  reaction: Reaction | undefined;
  reactedFor: number;
  /** The figure's `reaction` as last seen. */
  reactionCode: number;
}

/** Seconds between two stances of this guest. */
const REPORT_INTERVAL = 0.1;

/** Seconds in which a shown stance closes all but 1/e of the way. A move beyond so many metres is a teleport. */
const EASING = 0.09;
const TELEPORT = 1.5;

/** Where a guest looks who has not yet moved: up at the smoke. */
const RESTING_PITCH = 0.35;

const ANGLES = ['yaw', 'pitch', 'roll', 'pointYaw', 'pointPitch'] as const;

export function restingStance(place: number): Stance {
  return { ...createStance(), head: { ...feetAt(place), y: EYE_HEIGHT }, pitch: RESTING_PITCH };
}

/** The guests of this room, this one among them. It knows nothing of how they are drawn or heard. */
export class Company {
  /** Everyone else. It is replaced when somebody comes or goes. */
  people: readonly Person[] = [];
  /** This guest's, once the server has given it a place. */
  own: FigureState | undefined;
  welcome: Welcome | undefined;
  readonly connection: EventConnection;

  readonly #listeners = new Set<() => void>();
  #bySlot = new Map<number, Person>();
  #look: (Look & { hasVoice: boolean }) | undefined;
  #state: EventState;
  #place: number | undefined;
  #roll = '';
  #reported = '';
  #sinceReport = Infinity;

  constructor(connection: EventConnection) {
    this.connection = connection;
    this.#state = connection.state;
    connection.onState(() => this.#hearState());
    connection.onMessage(WELCOME, (welcome: Welcome) => (this.welcome = welcome));
    connection.onMessage(STANCES, (bytes: Uint8Array) => this.#hearStances(bytes));
    this.#hearState();
  }

  /** Another of this guest's pages may be moving its figure instead. */
  get isMover(): boolean {
    return this.own !== undefined && this.own.line === this.connection.line;
  }

  /** Until this is called, the page only looks on. */
  appear({ name, yukata }: Look, hasVoice = false): void {
    this.#look = { name, yukata, hasVoice };
    this.connection.send(APPEAR, { ...this.#look, place: this.#place });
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
  nearestFirst(): Person[] {
    const here = feetAt(this.#place ?? 0);
    const rank = ({ isFriend, heard }: Person) => (isFriend ? -1 : distance(heard.head, here));
    return this.people.toSorted((a, b) => rank(a) - rank(b));
  }

  /** Call in each frame, with how this guest stands. */
  update(seconds: number, own: Stance): void {
    const share = 1 - Math.exp(-seconds / EASING);
    for (const person of this.people) {
      ease(person.stance, person.heard, share);
      person.reactedFor += seconds;
    }

    // What is sent into a stall would arrive all at once, like a flood.
    this.#sinceReport += seconds;
    if (this.#sinceReport < REPORT_INTERVAL || !this.own || !this.connection.isFlowing) return;
    this.#sinceReport = Math.min(REPORT_INTERVAL / 2, this.#sinceReport - REPORT_INTERVAL);
    const bytes = encodeStance(own);
    // A headset speaks even when still, and so keeps the figure from the guest's other pages.
    if (own.isInVR || bytes.join() !== this.#reported) this.connection.send(STANCES, bytes);
    this.#reported = bytes.join();
  }

  #hearState(): void {
    const { state, line } = this.connection;
    if (state !== this.#state && this.#look) this.appear(this.#look, this.#look.hasVoice);
    this.#state = state;

    const bySlot = new Map<number, Person>();
    let roll = `${line} ${this.welcome?.guest}`;
    this.own = undefined;
    state.figures.forEach((figure, slot) => {
      roll += ` ${slot} ${figure.line} ${figure.hasVoice} ${figure.yukata} ${figure.name}`;
      if (figure.guest === this.welcome?.guest) return void (this.own = figure);

      const known = this.#bySlot.get(Number(slot));
      const person = known?.figure === figure ? known : meet(figure);
      bySlot.set(Number(slot), person);
      if (figure.reaction === person.reactionCode) return;
      Object.assign(person, {
        reactionCode: figure.reaction,
        reaction: reactionOf(figure.reaction),
        reactedFor: 0,
      });
    });
    this.#bySlot = bySlot;
    if (roll !== this.#roll) this.#callRoll(roll);
  }

  #callRoll(roll: string): void {
    const { own } = this;
    this.#roll = roll;
    this.#reported = '';
    this.#place = own?.place ?? this.#place;
    this.people = [...this.#bySlot.values()];
    for (const person of this.people)
      person.isFriend = own !== undefined && matOf(person.figure.place) === matOf(own.place);
    for (const listener of this.#listeners) listener();
  }

  #hearStances(bytes: Uint8Array): void {
    for (let at = 0; at + STANCE_BYTES < bytes.length; at += 1 + STANCE_BYTES) {
      const person = this.#bySlot.get(bytes[at]);
      if (person) decodeStance(person.heard, bytes.subarray(at + 1));
    }
  }
}

function meet(figure: FigureState): Person {
  const [heard, stance] = [restingStance(figure.place), restingStance(figure.place)];
  return {
    figure,
    heard,
    stance,
    isFriend: false,
    reaction: undefined,
    reactedFor: Infinity,
    reactionCode: figure.reaction,
  };
}

function ease(shown: Stance, heard: Stance, share: number): void {
  if (distance(shown.head, heard.head) > TELEPORT) copy(shown.head, heard.head);
  lerp(shown.head, shown.head, heard.head, share);
  for (let side = 0; side < 2; side++) {
    lerp(shown.hands[side], shown.hands[side], heard.hands[side], shown.isTracked[side] ? share : 1);
    shown.isTracked[side] = heard.isTracked[side];
  }
  if (!shown.isPointing) [shown.pointYaw, shown.pointPitch] = [heard.pointYaw, heard.pointPitch];
  for (const angle of ANGLES) {
    const turn = heard[angle] - shown[angle];
    shown[angle] += share * (turn - 2 * Math.PI * Math.round(turn / (2 * Math.PI)));
  }
  shown.isPointing = heard.isPointing;
  shown.isInVR = heard.isInVR;
}
