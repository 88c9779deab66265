import { Group, MathUtils, type Vector2, Vector3 } from 'three';
import { clamp } from '../../../shared/math/scalar.ts';
import { vec3 } from '../../../shared/math/vector.ts';
import { disposeMeshes } from '../../render/scene/material.ts';
import { type Dial, type Exhibit, type Grip, Simulation, toward } from '../common/exhibit.ts';
import { TANK_CELLS as CELLS, TANK_SCALE, TANK_WATER } from '../common/measures.ts';
import { USUAL } from './constants.ts';
import { TankModel, WALL } from './tank-model.ts';
import type { TankInputs } from './tank.ts';

// In cells, and cells a second.
const GATE_SPEED = 45;
const HIGHEST_LIFT = 8;
const ROD = { stirs: 1.3, fastest: 40, rest: vec3(CELLS.x - 3, 1, 3) };

/** Degrees, and degrees a second. */
const MOST_TILT = 20;
const TILT_SPEED = 60;

export class WaterExhibit implements Exhibit {
  readonly root = new Group();
  readonly title = { en: 'A tank with a sluice gate', ja: '水門のある水そう' };
  readonly card = {
    en: 'Six thousand particles carry this water, and a grid keeps it from being squeezed. The more of its own speed each particle keeps, the more it splashes. Nudging them apart keeps them even.',
    ja: '約6,000個の粒子が水を運び、格子が水を縮まないように保ちます。粒子が自分の速さを保つほど、よく跳ねます。粒子どうしを少し押し離して、むらを防いでいます。',
  };
  readonly hint = {
    en: 'Pull the gate up, stir the water, or tip the tank by a handle.',
    ja: '水門を引き上げたり、かき混ぜたり、取っ手で傾けたりしてみてください。',
  };
  readonly dials: readonly Dial[] = [
    { label: { en: 'Tip', ja: '傾き' }, min: -MOST_TILT, max: MOST_TILT, step: 2, unit: '°', value: 0 },
    {
      label: { en: 'Splash (FLIP share)', ja: '跳ねやすさ（FLIPの割合）' },
      min: 0,
      max: 100,
      step: 5,
      unit: '%',
      value: 100 * USUAL.flipShare,
    },
    {
      label: { en: 'Nudge (γ)', ja: '押し離す強さ（γ）' },
      min: 0,
      max: 20,
      step: 2,
      unit: '',
      value: USUAL.gamma,
    },
  ];
  readonly actions = [
    {
      label: { en: 'Pull or drop the gate', ja: '水門を上げ下げ' },
      act: () => (this.#wantedLift = this.#wantedLift > 0 ? 0 : HIGHEST_LIFT),
    },
    { label: { en: 'Stir', ja: 'かき混ぜる' }, act: () => (this.#stirringLeft = 3) },
    { label: { en: 'Refill', ja: '水を戻す' }, act: () => this.#refill() },
  ];
  readonly simulation = new Simulation<TankInputs, Uint8ClampedArray<ArrayBuffer>>(
    new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' }),
  );

  readonly #model = new TankModel();
  readonly #lastTip = new Vector3();
  #wantedTip: Vector3 | undefined;
  #hand: TankInputs['rod'];
  #wantedLift = 0;
  #stirringLeft = 0;
  #filling = 0;

  constructor() {
    this.#lastTip.copy(this.#model.rod.position.copy(ROD.rest));
    this.root.scale.setScalar(TANK_SCALE);
    this.root.add(this.#model.root);
  }

  press(point: Vector2): Grip | undefined {
    const start = this.#inTank(point);
    const lift = this.#model.gate.position.y;
    if (start.y < -1 || start.y > CELLS.y + lift + 4 || Math.abs(start.x - CELLS.x / 2) > CELLS.x / 2 + 3.5)
      return undefined;

    if (Math.abs(start.x - TANK_WATER.x) < 2 && start.y > CELLS.y + lift - 3) {
      let hasMoved = false;
      return {
        move: (to) => {
          const pulled = this.#inTank(to).y - start.y;
          if ((hasMoved ||= Math.abs(pulled) > 0.5)) this.#wantedLift = clamp(lift + pulled, 0, HIGHEST_LIFT);
        },
        release: () => hasMoved || this.actions[0].act(),
      };
    }

    const [tilt] = this.dials;
    if (start.x < 0 || start.x > CELLS.x) {
      const before = tilt.value;
      const turn = (to: Vector2) => MathUtils.radToDeg((to.y - point.y) / (2 * point.x));
      return { move: (to) => (tilt.value = Math.round(clamp(before + turn(to), -MOST_TILT, MOST_TILT))) };
    }
    if (start.y > CELLS.y + 3) return undefined;
    return {
      move: (to) => (this.#wantedTip = this.#inTank(to).setY(1)),
      release: () => (this.#wantedTip = undefined),
    };
  }

  touch(point: Vector3, velocity: Vector3): void {
    const tip = this.#inTank(point, point.z);
    if (tip.clone().clamp(new Vector3(), new Vector3().copy(CELLS)).distanceTo(tip) > 0) return;
    this.#hand = {
      tip,
      velocity: velocity.clone().divideScalar(TANK_SCALE).clampLength(0, ROD.fastest),
      radius: ROD.stirs,
    };
  }

  update(seconds: number): void {
    const { root } = this;
    const tilt = toward(
      root.rotation.z,
      MathUtils.degToRad(this.dials[0].value),
      MathUtils.degToRad(TILT_SPEED) * seconds,
    );
    root.rotation.z = tilt;
    root.position.y = Math.abs(Math.sin(tilt)) * (CELLS.x / 2 + WALL) * TANK_SCALE;
    this.#model.gate.position.y = toward(this.#model.gate.position.y, this.#wantedLift, GATE_SPEED * seconds);
    this.#moveRod(seconds);
    this.#model.followParts();

    const picture = this.simulation.frame(seconds, (passed) => this.#inputs(passed));
    if (picture) this.#model.showWater(new Uint8Array(picture.buffer));
  }

  dispose(): void {
    this.simulation.dispose();
    disposeMeshes(this.root);
  }

  #inTank({ x, y }: Vector2 | Vector3, z = 0): Vector3 {
    this.root.updateMatrix();
    return new Vector3(x, y, z)
      .applyMatrix4(this.root.matrix.clone().invert())
      .sub(this.#model.root.position);
  }

  #refill(): void {
    this.#filling++;
    this.#model.gate.position.y = this.#wantedLift = this.dials[0].value = this.root.rotation.z = 0;
  }

  #moveRod(seconds: number): void {
    const tip = this.#model.rod.position;
    const left = (this.#stirringLeft = Math.max(0, this.#stirringLeft - seconds));
    const round =
      left > 0 ? vec3(16 + 5.5 * Math.cos(5 * left), 1, CELLS.z / 2 + 2 * Math.sin(5 * left)) : ROD.rest;
    const way = new Vector3().copy(this.#wantedTip ?? round).sub(tip);
    tip.add(way.clampLength(0, ROD.fastest * seconds));
    tip.x = clamp(tip.x, 1, CELLS.x - 1);
  }

  #inputs(seconds: number): TankInputs {
    const tip = this.#model.rod.position;
    const velocity = tip.clone().sub(this.#lastTip).divideScalar(seconds).clampLength(0, ROD.fastest);
    this.#lastTip.copy(tip);
    const rod = this.#hand ?? (velocity.length() > 1 ? { tip, velocity, radius: ROD.stirs } : undefined);
    this.#hand = undefined;
    return {
      filling: this.#filling,
      tilt: this.root.rotation.z,
      flipShare: this.dials[1].value / 100,
      gamma: this.dials[2].value,
      gate: { x: TANK_WATER.x, lift: this.#model.gate.position.y },
      rod,
    };
  }
}
