import { BoxGeometry, type Camera, CircleGeometry, Group, type Scene, Vector2, Vector3 } from 'three';
import { clamp } from '../../../shared/math/scalar.ts';
import { subtract, vec3 } from '../../../shared/math/vector.ts';
import { SUN_DIRECTION } from '../../../shared/sky/sun.ts';
import { DISPLAYS } from '../../render/display.ts';
import { disposeMeshes } from '../../render/scene/material.ts';
import { pigment } from '../../render/scene/palette.ts';
import { createSolid } from '../../render/scene/solids.ts';
import { BrickAtlas } from '../../render/slices/brick-atlas.ts';
import { SmokeRenderer } from '../../render/slices/smoke-renderer.ts';
import { cellCount } from '../../smoke/flow/grid-shape.ts';
import { BRICK, type SmokeUpdate } from '../../smoke/output/pages.ts';
import { type Dial, type Exhibit, type ExhibitHost, type Grip, Simulation } from '../common/exhibit.ts';
import { BROTH_HEIGHT, POT_RADIUS } from '../common/measures.ts';
import { LACQUER, TIMBER, paintLid } from '../common/props.ts';
import { MOST_PARCELS, SIMMER, STEAM_GRIDS, lowCornerOf } from './grids.ts';
import type { SteamInputs } from './worker.ts';

/** From the broth: where the lid is put aside, and where the fan rests and is waved. */
const LID_ASIDE = new Vector2(0.53, -BROTH_HEIGHT - 0.015);
const LID_ARC = 0.16;
const FAN_AT_REST = new Vector2(-0.46, 0.08);
const FAN_WAVING = new Vector2(-0.33, 0.26);

/** Per second: how much faster the broth gives off vapour for each share that the lid has held in. */
const PENT_UP = 5;

/** Metres a second. */
const FASTEST_AIR = 0.85;

/** Steam is softer than smoke, and needs no sharper a picture than this. */
const SLICES = { spacing: 0.7, resolution: 0.4, lumps: 0.12 };

const inScene = ({ x, y, z = 0 }: { x: number; y: number; z?: number }) => vec3(-x, y, -z);

export class SteamExhibit implements Exhibit {
  readonly root = new Group();
  readonly title = { en: 'Steam over the oden pot', ja: 'おでん鍋の湯気' };
  readonly card = {
    en: 'Water vapour is invisible. Where it meets cold air, some condenses into droplets, whose heat lifts them further. They scatter the light onward, and vanish as they evaporate.',
    ja: '水蒸気は目に見えません。冷たい空気に触れると一部が凝結して水滴になり、その熱でさらに昇ります。水滴は光を前方へ散乱して白く見え、蒸発すると消えます。',
  };
  readonly hint = {
    en: 'Drag the lid off, or wave the fan.',
    ja: 'ふたをつかんで外したり、うちわであおいだりしてみてください。',
  };
  readonly dials: readonly Dial[] = [
    { label: { en: 'The day', ja: '気温' }, min: 0, max: 35, step: 1, unit: ' °C', value: 14 },
    { label: { en: 'Humidity', ja: '湿度' }, min: 10, max: 95, step: 5, unit: '%', value: 70 },
    { label: { en: 'Broth', ja: 'だしの温度' }, min: 50, max: 95, step: 5, unit: ' °C', value: 85 },
  ];
  readonly actions = [
    {
      label: { en: 'Lid on or off', ja: 'ふたを開け閉め' },
      act: () => (this.#lidGoal = this.#isCovered ? LID_ASIDE : new Vector2()),
    },
    { label: { en: 'Fan it', ja: 'あおぐ' }, act: () => (this.#wavingLeft = 2) },
  ];
  readonly simulation = new Simulation<SteamInputs, SmokeUpdate>(
    new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' }),
  );

  readonly #host: ExhibitHost;
  readonly #grid: SteamInputs['grid'];
  /** For the kind of steam that is on show. */
  #atlas: BrickAtlas | undefined;
  #isSolved = true;
  readonly #smoke: SmokeRenderer;
  readonly #lid = createSolid(paintLid);
  readonly #fan = createSolid((painter) => {
    painter.solid(new CircleGeometry(0.11, 20), pigment('#fff8ea'));
    painter.solid(new CircleGeometry(0.045, 14).translate(0, 0.015, 0.002), LACQUER);
    painter.solid(new BoxGeometry(0.018, 0.2, 0.008).translate(0, -0.15, 0.004), TIMBER);
  });
  /** From the broth, now and at the last picture. */
  readonly #places = {
    lid: new Vector2(),
    fan: FAN_AT_REST.clone(),
    lastLid: new Vector2(),
    lastFan: FAN_AT_REST.clone(),
  };
  readonly #broth = new Vector3();
  #lidGoal: Vector2 | undefined;
  #isFanHeld = false;
  #wavingLeft = 0;
  #hand: SteamInputs['fan'];
  #pentUp = 1;

  constructor(host: ExhibitHost) {
    this.#host = host;
    this.#grid = host.tier === 'minimal' || host.tier === 'phone' ? 'coarse' : 'fine';
    this.#smoke = new SmokeRenderer(host.renderer);
    this.root.position.y = BROTH_HEIGHT;
    this.root.add(this.#lid, this.#fan, this.#smoke.root);
  }

  get #isCovered(): boolean {
    return this.#places.lid.length() < 0.08;
  }

  press(point: Vector2): Grip | undefined {
    const { lid, fan } = this.#places;
    const start = new Vector2(point.x, point.y - BROTH_HEIGHT);
    const isOnLid = Math.abs(start.x - lid.x) < POT_RADIUS && Math.abs(start.y - lid.y - 0.04) < 0.11;
    if (!isOnLid && (Math.abs(start.x) > 0.65 || start.y < -0.15 || start.y > 0.75)) return undefined;

    const offset = isOnLid ? lid.clone().sub(start) : new Vector2();
    if (isOnLid) this.#lidGoal = undefined;
    else this.#isFanHeld = true;
    let hasMoved = false;
    return {
      move: ({ x, y }) => {
        const held = isOnLid ? lid : fan;
        held.set(clamp(x + offset.x, -0.7, 0.7), clamp(y - BROTH_HEIGHT + offset.y, 0, 0.7));
        hasMoved ||= held.distanceTo(start.clone().add(offset)) > 0.02;
      },
      release: () => {
        this.#isFanHeld = false;
        if (!isOnLid) return;
        if (hasMoved) this.#lidGoal = Math.abs(lid.x) < 0.15 && lid.y < 0.1 ? new Vector2() : LID_ASIDE;
        else this.actions[0].act();
      },
    };
  }

  touch(point: Vector3, velocity: Vector3): void {
    if (velocity.length() > 0.25 && Math.hypot(point.x, point.z) < 0.55)
      this.#hand = {
        place: inScene({ x: point.x, y: point.y - BROTH_HEIGHT, z: point.z }),
        velocity: inScene(velocity.clone().clampLength(0, FASTEST_AIR)),
      };
  }

  update(seconds: number, scene: Scene, camera: Camera): void {
    const { renderer, tier } = this.#host;
    this.#animate(seconds);
    this.root.getWorldPosition(this.#broth);
    const update = this.simulation.frame(seconds, (passed) => this.#inputs(passed, camera));
    if (update) this.#atlasFor(update).upload(renderer, update, 1);
    if (!this.#atlas) return;

    const corner = this.#broth.clone().add(lowCornerOf(STEAM_GRIDS[this.#grid]));
    this.#smoke.draw(scene, camera, this.#atlas, corner, { ...DISPLAYS[tier].slices, ...SLICES });
  }

  dispose(): void {
    this.simulation.dispose();
    this.#smoke.root.removeFromParent();
    this.#smoke.dispose();
    this.#atlas?.dispose();
    disposeMeshes(this.root);
  }

  /** Solved steam comes as bricks, and parcels as splats. Neither may be left behind by the other. */
  #atlasFor({ splats }: SmokeUpdate): BrickAtlas {
    if (this.#atlas && this.#isSolved === !splats) return this.#atlas;
    this.#atlas?.dispose();
    this.#isSolved = !splats;
    const { cells, cellSize } = STEAM_GRIDS[this.#grid];
    return (this.#atlas = new BrickAtlas({
      cellSize,
      bricks: cellCount(cells) / BRICK ** 3,
      points: MOST_PARCELS,
    }));
  }

  #animate(seconds: number): void {
    const { lid, fan } = this.#places;
    const ease = 1 - Math.exp(-5 * seconds);
    if (this.#lidGoal) {
      // It goes over the pot's rim, not through it.
      const hop = LID_ARC * Math.min(1, Math.abs(lid.x - this.#lidGoal.x) / 0.1);
      lid.lerp(new Vector2(this.#lidGoal.x, hop > 0.02 ? hop : this.#lidGoal.y), ease);
    }
    this.#lid.position.set(lid.x, lid.y, 0);

    if (!this.#isFanHeld) fan.lerp(this.#wavingLeft > 0 ? FAN_WAVING : FAN_AT_REST, ease);
    this.#fan.position.set(fan.x, fan.y, 0.02);
    this.#fan.rotation.set(0, 0.5, 0.5 * Math.min(1, this.#wavingLeft) * Math.sin(12 * this.#wavingLeft));
  }

  #inputs(seconds: number, camera: Camera): SteamInputs {
    const { lid, fan, lastLid, lastFan } = this.#places;
    const [temperature, humidity, broth] = this.dials.map(({ value }) => value);
    const speedOf = (now: Vector2, before: Vector2) =>
      now.clone().sub(before).divideScalar(seconds).clampLength(0, FASTEST_AIR);
    const [lidVelocity, swing] = [speedOf(lid, lastLid), speedOf(fan, lastFan)];
    lastLid.copy(lid);
    lastFan.copy(fan);

    const waved = this.#wavingLeft > 0 && {
      place: inScene({ x: fan.x + 0.14, y: fan.y }),
      velocity: inScene({ x: FASTEST_AIR, y: 0 }),
    };
    const swung = this.#isFanHeld &&
      swing.length() > 0.1 && { place: inScene(fan), velocity: inScene(swing) };
    const gust = this.#hand ?? (waved || swung || undefined);
    this.#hand = undefined;
    this.#wavingLeft = Math.max(0, this.#wavingLeft - seconds);
    this.#pentUp = this.#isCovered
      ? Math.min(1, this.#pentUp + seconds / 4)
      : this.#pentUp * Math.exp(-seconds / 0.8);

    return {
      grid: this.#grid,
      temperature,
      humidity: humidity / 100,
      broth,
      simmer: SIMMER + PENT_UP * this.#pentUp,
      lid: inScene(lid),
      lidVelocity: inScene(lidVelocity),
      fan: gust,
      eye: subtract(vec3(), camera.getWorldPosition(new Vector3()), this.#broth),
      toSun: SUN_DIRECTION,
    };
  }
}
