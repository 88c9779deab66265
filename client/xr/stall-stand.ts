import { Group, type Mesh, PlaneGeometry, Vector3 } from 'three';
import { clamp } from '../../shared/math/scalar.ts';
import type { StallName } from '../../shared/site/stalls.ts';
import { currentLanguage, t } from '../base/text/language.ts';
import { STALL, counterOf } from '../render/scene/stall-sites.ts';
import type { Dial, Exhibit } from '../stalls/common/exhibit.ts';
import type { Stalls, Visit } from '../stalls/stalls.ts';
import type { Hand } from './hand.ts';
import { Panel } from './panel.ts';
import { type Target, type Targets, createHitShape } from './targets.ts';
import { inLines } from './text-lines.ts';
import type { Rows, Widget } from './widgets.ts';

/** Rows of the card's words, and the width of one in Latin letters. */
const TEXT_ROWS = 5;
const ROW_LETTERS = 52;

/** Metres from the counter's middle to the foot of the card, in scene axes. It stands to the guest's right. */
const BESIDE = new Vector3(-1.02, 0.08, -0.3);

/** Metres of the upright plane through the counter's middle in which things can be taken, and of it below the top. */
const FACE = { width: STALL.width, height: 2, below: 0.5 };

const speed = new Vector3();

/** A stall as a guest in VR has it: its card on a stand, and its things to point at, drag and touch. */
export class StallStand implements Target {
  readonly root = new Group();
  readonly mesh: Mesh = createHitShape(
    new PlaneGeometry(FACE.width, FACE.height).translate(0, FACE.height / 2 - FACE.below, 0),
  );
  readonly #stalls: Stalls;
  readonly #targets: Targets;
  readonly #grips = new Map<Hand, ReturnType<Stalls['press']>>();
  readonly #tips = new Map<Hand, { readonly place: Vector3; at: number }>();
  #name: StallName | undefined;
  #panel: Panel | undefined;

  constructor(stalls: Stalls, targets: Targets) {
    this.#stalls = stalls;
    this.#targets = targets;
    this.mesh.pointerEventsOrder = -1;
    this.root.add(this.mesh);
    targets.add(this);
  }

  /** Call in each frame, before the pointers move. */
  place(): void {
    const { name } = this.#stalls.visit.getState();
    this.root.visible = name !== undefined;
    this.#panel?.rest();
    if (name === this.#name) return;

    this.#name = name;
    this.#grips.clear();
    this.#tips.clear();
    if (name) this.root.position.copy(counterOf(name));
    this.root.updateMatrixWorld();
  }

  show(): void {
    const visit = this.#stalls.visit.getState();
    if (visit.name) (this.#panel ??= this.#createPanel()).show(rowsOf(visit));
  }

  press(hand: Hand): boolean {
    const grip = this.#stalls.press(hand.ray);
    if (!grip) return false;
    this.#grips.set(hand, grip);
    hand.buzz(0.4, 20);
    return true;
  }

  move(hand: Hand): void {
    this.#grips.get(hand)?.move(hand.ray);
  }

  release(hand: Hand): void {
    this.#grips.get(hand)?.release();
    this.#grips.delete(hand);
  }

  /** Call in each frame for each tracked hand or controller. */
  touch(hand: Hand, now: number): void {
    if (!this.root.visible) return;
    if (!this.#tips.has(hand)) this.#tips.set(hand, { place: hand.tip.clone(), at: now });
    const last = this.#tips.get(hand)!;
    this.#stalls.touch(
      hand.tip,
      speed.subVectors(hand.tip, last.place).multiplyScalar(1000 / Math.max(1, now - last.at)),
    );
    last.place.copy(hand.tip);
    last.at = now;
  }

  dispose(): void {
    this.#panel?.dispose();
  }

  #createPanel(): Panel {
    const panel = new Panel(640, 6 + TEXT_ROWS, 0.0011);
    panel.mesh.position.copy(BESIDE);
    panel.mesh.rotation.y = Math.PI - 0.6;
    this.root.add(panel.mesh).updateMatrixWorld();
    this.#targets.add(panel);
    return panel;
  }
}

function dialRow(dial: Dial): Widget[] {
  const turn = (label: string, steps: number) => ({
    label,
    act: () => (dial.value = clamp(dial.value + steps * dial.step, dial.min, dial.max)),
  });
  return [
    turn('−', -1),
    { label: `${dial.label[currentLanguage()]}  ${dial.value}${dial.unit}`, span: 4 },
    turn('+', 1),
  ];
}

function controlsOf({ actions, dials, hint }: Exhibit): Rows {
  const language = currentLanguage();
  return [
    actions.map(({ label, act }) => ({ label: label[language], act })),
    ...dials.map(dialRow),
    [{ label: hint[language] }],
  ];
}

function rowsOf({ exhibit, state }: Visit): Rows {
  const language = currentLanguage();
  const trouble = state === 'failed' ? t('stalls.failed') : t('stalls.loading');
  if (!exhibit || state !== 'running') return inLines(trouble, ROW_LETTERS).map((label) => [{ label }]);
  return [
    [{ label: exhibit.title[language] }],
    ...controlsOf(exhibit),
    ...inLines(exhibit.card[language], ROW_LETTERS).map((label) => [{ label }]),
  ];
}
