import { type Color, Group, type InstancedMesh, Matrix4, MeshBasicMaterial, Vector3 } from 'three';
import { smoothstep } from '../../../shared/math/scalar.ts';
import { type Vec3, distance } from '../../../shared/math/vector.ts';
import type { AvatarPose } from '../../../shared/protocol/avatar-codec.ts';
import { NEAR_GUESTS, type Yukata } from '../../../shared/protocol/avatars.ts';
import { keptText, t } from '../../base/text/language.ts';
import type { Avatar } from '../../network/avatars.ts';
import { append, createInstances } from '../scene/instances.ts';
import type { Labels } from '../scene/labels.ts';
import { disposeMeshes } from '../scene/material.ts';
import { SUN, pigment } from '../scene/palette.ts';
import { floorUnder } from '../scene/viewpoints.ts';
import { createBeam, createShadow } from './avatar-parts.ts';
import { FarAvatars } from './far-avatars.ts';
import { NearAvatars, REACTION_SECONDS, pointingDirection } from './near-avatars.ts';
import { YUKATA_COLORS } from './yukata.ts';

/** The avatars to draw, and what this guest has chosen to hide. */
export interface Audience {
  readonly people: readonly Avatar[];
  /** Guests who have no avatar in this room, and how many of all guests are reacting. */
  readonly others: number;
  readonly reacting: number;
  readonly own: AvatarPose;
  readonly hidden: ReadonlySet<string>;
  readonly muted: ReadonlySet<string>;
  readonly keepsSpace: boolean;
}

/** Metres from the eye within which nobody is drawn, and within which no stranger is, for one who keeps their space. */
const OVERLAP = 0.42;
const PERSONAL_SPACE = 1.2;

/** Metres within which a stranger's name shows, and their reaction in words. */
const NAME_REACH = 5.5;
const WORD_REACH = 14;

/** Metres along its direction at which a pointer ends: about where the dragons are. */
const POINTER_REACH = 105;
const MOST_POINTERS = 8;
const MOST_SHADOWS = 64;

const LABEL_SCALE = 0.72;

const DYES = Object.fromEntries(
  Object.entries(YUKATA_COLORS).map(([name, style]) => [name, pigment(style)]),
) as Record<Yukata, Color>;

const UP = new Vector3(0, 1, 0);
const matrix = new Matrix4();
const [from, to, size] = [new Vector3(), new Vector3(), new Vector3()];

/** Draws the guests: the nearest and friends in full, and the rest cheaply. */
export class Crowd {
  readonly root = new Group();
  readonly #near = new NearAvatars();
  readonly #far = new FarAvatars(Object.values(DYES));
  readonly #beams: InstancedMesh;
  readonly #shadows: InstancedMesh;
  readonly #ranked: Avatar[] = [];
  #people: readonly Avatar[] = [];

  constructor() {
    const light = new MeshBasicMaterial({
      color: '#fff3c4',
      transparent: true,
      opacity: 0.65,
      depthWrite: false,
    });
    this.#beams = createInstances('pointers', createBeam(), light, MOST_POINTERS);
    const shade = new MeshBasicMaterial({ vertexColors: true, transparent: true, depthWrite: false });
    this.#shadows = createInstances('shadows', createShadow(), shade, MOST_SHADOWS);
    this.root.add(this.#near.root, this.#far.root, this.#beams, this.#shadows);
    this.root.visible = false;
  }

  /** `beat` is seconds, or 0 for less motion. */
  update(audience: Audience, eye: Vec3, labels: Labels, beat: number): void {
    const { people, others, reacting, own, hidden, muted, keepsSpace } = audience;
    this.root.visible = true;
    this.#near.clear();
    this.#far.begin(others, reacting / (others + people.length + 1), beat);
    this.#beams.count = this.#shadows.count = 0;
    if (own.isPointing) this.#point(own, labels, keptText('together.look'), YUKATA_COLORS.white);

    let nearLeft = NEAR_GUESTS;
    // The names of friends who are far off would lie over each other, and one shows where they are.
    let farNamesLeft = 1;
    for (const avatar of this.#rank(people, eye)) {
      const { figure, pose, isFriend, reactedFor } = avatar;
      const metres = distance(pose.head, eye);
      if (hidden.has(figure.guest) || metres < (keepsSpace && !isFriend ? PERSONAL_SPACE : OVERLAP)) continue;

      this.#shade(pose.head);
      const yukata = figure.yukata as Yukata;
      const isHeard = !muted.has(figure.guest);
      const reaction = isHeard && reactedFor < REACTION_SECONDS ? avatar.reaction : undefined;
      if (!isFriend && nearLeft-- <= 0) {
        this.#far.add(pose.head, DYES[yukata], reaction !== undefined);
        continue;
      }

      this.#near.add(pose, DYES[yukata], reaction, reactedFor, beat);
      const label = (text: string, opacity: number) =>
        labels.add(text, YUKATA_COLORS[yukata], pose.head, 0.2, opacity, LABEL_SCALE);
      if (reaction && metres < WORD_REACH) label(keptText(`reaction.${reaction}`), 1);
      else if (figure.name && (isFriend ? metres < WORD_REACH || farNamesLeft-- > 0 : metres < NAME_REACH))
        label(figure.name, isFriend ? 1 : smoothstep(0, 1, NAME_REACH - metres));
      if (pose.isPointing && isHeard)
        this.#point(
          pose,
          labels,
          figure.name ? t('together.lookFrom', { name: figure.name }) : keptText('together.look'),
          YUKATA_COLORS[yukata],
        );
    }
    this.#beams.visible = this.#beams.count > 0;
    this.#shadows.visible = this.#shadows.count > 0;
  }

  dispose(): void {
    disposeMeshes(this.root);
  }

  /** The list is sorted in place, and so is nearly in order already. */
  #rank(people: readonly Avatar[], eye: Vec3): readonly Avatar[] {
    if (people !== this.#people) this.#ranked.splice(0, Infinity, ...(this.#people = people));
    this.#ranked.sort((a, b) => distance(a.pose.head, eye) - distance(b.pose.head, eye));
    return this.#ranked;
  }

  #shade(head: Vec3): void {
    matrix.makeRotationY(Math.atan2(SUN.x, SUN.z)).scale(size.set(0.45, 1, 0.8));
    append(
      this.#shadows,
      matrix.setPosition(head.x - 0.3 * SUN.x, floorUnder(head) + 0.03, head.z - 0.3 * SUN.z),
    );
  }

  #point(pose: AvatarPose, labels: Labels, text: string, dye: string): void {
    if (this.#beams.count === MOST_POINTERS) return;
    pointingDirection(to, pose);
    if (pose.isTracked[1]) from.copy(pose.hands[1]);
    else from.set(0.17, -0.24, 0).applyAxisAngle(UP, pose.yaw).addScaledVector(to, 0.55);
    from.add(pose.head);
    to.multiplyScalar(POINTER_REACH).add(pose.head);

    append(
      this.#beams,
      matrix
        .lookAt(from, to, UP)
        .scale(size.set(1, 1, from.distanceTo(to)))
        .setPosition(from),
    );
    labels.add(text, dye, to, 0);
  }
}
