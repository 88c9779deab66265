import { CylinderGeometry, DataTexture, Group, LinearFilter, Mesh, RGFormat, Vector2, Vector3 } from 'three';
import fragment from '../../../shaders/stalls/bottle.frag.glsl?raw';
import vertex from '../../../shaders/stalls/local.vert.glsl?raw';
import { createMaterial, disposeMeshes } from '../../render/scene/material.ts';
import { pigment } from '../../render/scene/palette.ts';
import { createSolid } from '../../render/scene/solids.ts';
import { type Dial, type Exhibit, type Grip, Simulation, toward } from '../common/exhibit.ts';
import { BOTTLE } from '../common/measures.ts';
import { CAP, bottleShape } from '../common/props.ts';
import type { BottleInputs } from './bottle.ts';
import { PICTURE, USUAL_RADIUS } from './constants.ts';

const SHOULDER = BOTTLE.foot + BOTTLE.height;

/** Metres: the marble's radius, its height when it seals the mouth and when it lies on the pinch, and the mouth's. */
const MARBLE = { radius: 0.042, sealed: SHOULDER + 0.215, dropped: SHOULDER + 0.135 };
const MOUTH = SHOULDER + 0.27;

/** Seconds for which the marble stays down before the fizz lifts it back. */
const OPEN_SECONDS = 2.5;

export class RamuneExhibit implements Exhibit {
  readonly root = new Group();
  readonly title = { en: 'Bubbles in a ramune bottle', ja: 'ラムネびんの泡' };
  readonly card = {
    en: 'Soda and gas, a thousand times lighter, are solved as one flow. Surface tension pulls each bubble round while the rise flattens it, so it wobbles. The grid is fine only near the bubbles.',
    ja: 'ソーダと、その千分の一の軽さの気体を、ひとつの流れとして解いています。表面張力は泡を丸めようとし、上昇は泡をつぶすので、泡は揺れます。格子は泡の近くだけ細かくなります。',
  };
  readonly hint = {
    en: 'Push the marble, or tap the glass.',
    ja: 'ビー玉を押したり、びんをたたいたりしてみてください。',
  };
  readonly dials: readonly Dial[] = [
    { label: { en: 'Bubble size', ja: '泡の大きさ' }, min: 70, max: 150, step: 10, unit: '%', value: 100 },
    { label: { en: 'Surface tension', ja: '表面張力' }, min: 40, max: 200, step: 20, unit: '%', value: 100 },
    {
      label: { en: 'Syrup (viscosity)', ja: 'とろみ（粘性）' },
      min: 1,
      max: 10,
      step: 1,
      unit: '×',
      value: 1,
    },
  ];
  readonly actions = [
    { label: { en: 'Push the marble', ja: 'ビー玉を押す' }, act: () => this.#push() },
    {
      label: { en: 'Show or hide the grid', ja: '格子を表示／非表示' },
      act: () => (this.#uniforms.showsTree.value ^= 1),
    },
  ];
  readonly simulation = new Simulation<BottleInputs, Uint8ClampedArray<ArrayBuffer>>(
    new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' }),
  );

  readonly #flow = new DataTexture(null, PICTURE.columns, PICTURE.rows, RGFormat);
  readonly #uniforms = {
    flow: { value: this.#flow },
    picture: { value: new Vector3(PICTURE.columns, PICTURE.rows, PICTURE.reach) },
    body: { value: new Vector3(BOTTLE.radius, BOTTLE.foot, BOTTLE.height) },
    marble: { value: new Vector2(MARBLE.sealed, MARBLE.radius) },
    showsTree: { value: 0 },
  };
  readonly #plunger = createSolid((painter) => {
    const pink = pigment('#ff7fa8');
    painter.solid(new CylinderGeometry(0.062, 0.066, 0.016, 20).translate(0, MOUTH + 0.05, 0), pink);
    painter.solid(new CylinderGeometry(0.02, 0.02, 0.05, 10).translate(0, MOUTH + 0.02, 0), pink);
  });
  #taps: Vector2[] = [];
  #isPushed = false;
  #openLeft = 0;
  #wasTouched = false;
  #isTouched = false;

  constructor() {
    this.#flow.minFilter = this.#flow.magFilter = LinearFilter;
    const collar = createSolid((painter) =>
      painter.solid(new CylinderGeometry(0.054, 0.06, 0.04, 20).translate(0, MOUTH - 0.01, 0), CAP),
    );
    this.root.add(
      new Mesh(bottleShape(40), createMaterial(vertex, fragment, { uniforms: this.#uniforms })),
      collar,
      this.#plunger,
    );
  }

  press({ x, y }: Vector2 | Vector3): Grip | undefined {
    if (Math.abs(x) > BOTTLE.radius + 0.03 || y < 0 || y > MOUTH + 0.12) return undefined;
    if (y > SHOULDER) this.#push();
    else if (this.#taps.length < 2)
      this.#taps.push(new Vector2(x + BOTTLE.radius, y - BOTTLE.foot).divideScalar(2 * BOTTLE.radius));
    return {};
  }

  touch(point: Vector3): void {
    if (Math.hypot(point.x, point.z) > BOTTLE.radius + 0.02) return;
    this.#isTouched = this.#wasTouched || this.press(point) !== undefined;
  }

  update(seconds: number): void {
    [this.#wasTouched, this.#isTouched] = [this.#isTouched, false];
    const left = (this.#openLeft = Math.max(0, this.#openLeft - seconds));
    const marble = this.#uniforms.marble.value;
    marble.x = toward(marble.x, left > 0 ? MARBLE.dropped : MARBLE.sealed, (left > 0 ? 1 : 0.15) * seconds);
    this.#plunger.position.y = toward(
      this.#plunger.position.y,
      left > OPEN_SECONDS - 0.4 ? -0.03 : 0,
      0.5 * seconds,
    );

    const picture = this.simulation.frame(seconds, () => this.#inputs());
    if (!picture) return;
    this.#flow.image.data = new Uint8Array(picture.buffer);
    this.#flow.needsUpdate = true;
  }

  dispose(): void {
    this.simulation.dispose();
    disposeMeshes(this.root);
  }

  #push(): void {
    this.#isPushed = true;
    this.#openLeft = OPEN_SECONDS;
  }

  #inputs(): BottleInputs {
    const [size, tension, thickness] = this.dials.map(({ value }) => value);
    const inputs = {
      radius: (USUAL_RADIUS * size) / 100,
      tension: tension / 100,
      thickness,
      isPushed: this.#isPushed,
      taps: this.#taps,
    };
    [this.#isPushed, this.#taps] = [false, []];
    return inputs;
  }
}
