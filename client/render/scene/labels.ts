import {
  CanvasTexture,
  type InstancedMesh,
  Matrix4,
  PlaneGeometry,
  Vector2,
  type WebGLRenderer,
} from 'three';
import fragment from '../../../shaders/scene/label.frag.glsl?raw';
import vertex from '../../../shaders/scene/label.vert.glsl?raw';
import type { Vec3 } from '../../../shared/math/vector.ts';
import { CANVAS_COLORS, canvasFont } from '../../base/browser/canvas-style.ts';
import { createAtlas } from './atlas.ts';
import { append, createInstances } from './instances.ts';
import { RENDER_ORDER, createMaterial, disposeMeshes } from './material.ts';

/** Pixels of the longest label, which holds a name of twenty kanji, and how many the atlas holds in its one column. */
const WIDTH = 640;
const HEIGHT = 48;
const SLOTS = 40;

const matrix = new Matrix4();
const corner = new Vector2();

/** Words on paper labels that face the eye and keep their size at any distance. They are listed afresh in each frame. */
export class Labels {
  readonly mesh: InstancedMesh;
  readonly #renderer: WebGLRenderer;
  readonly #atlas = createAtlas(WIDTH, HEIGHT * SLOTS);
  readonly #canvas = new CanvasTexture(new OffscreenCanvas(WIDTH, HEIGHT));
  readonly #slots = Array.from({ length: SLOTS }, () => ({ text: '', dye: '', frame: -2, share: 1 }));
  #frame = 0;

  constructor(renderer: WebGLRenderer) {
    this.#renderer = renderer;

    const uniforms = {
      atlas: { value: this.#atlas },
      slots: { value: SLOTS },
      aspect: { value: WIDTH / HEIGHT },
    };
    const material = createMaterial(vertex, fragment, {
      uniforms,
      transparent: true,
      premultipliedAlpha: true,
      depthWrite: false,
    });
    this.mesh = createInstances('labels', new PlaneGeometry(), material, 2 * SLOTS);
    this.mesh.renderOrder = RENDER_ORDER.labels;
  }

  clear(): void {
    this.#frame++;
    this.mesh.count = 0;
    this.mesh.visible = false;
  }

  /** `dye` is a CSS colour for its dot. It stands `clearance` metres above `at`. Where every slot is in use, it is left out. */
  add(text: string, dye: string, at: Vec3, clearance: number, opacity = 1, scale = 1): void {
    const slot = this.#slotFor(text, dye);
    if (slot < 0) return;
    this.#slots[slot].frame = this.#frame;

    // The shader reads these where a rotation would be.
    matrix.makeScale(slot, opacity, scale).setPosition(at.x, at.y, at.z).elements[1] = clearance;
    matrix.elements[2] = this.#slots[slot].share;
    append(this.mesh, matrix);
    this.mesh.visible = true;
  }

  /** Each label is painted again when it is next shown. */
  forget(): void {
    for (const slot of this.#slots) Object.assign(slot, { text: '', dye: '', frame: -2 });
  }

  dispose(): void {
    disposeMeshes(this.mesh);
  }

  #slotFor(text: string, dye: string): number {
    let oldest = 0;
    for (let index = 0; index < SLOTS; index++) {
      const slot = this.#slots[index];
      if (slot.text === text && slot.dye === dye) return index;
      if (slot.frame < this.#slots[oldest].frame) oldest = index;
    }
    // One that was shown in the last frame may yet be asked for in this.
    if (this.#slots[oldest].frame >= this.#frame - 1) return -1;

    const share = paintLabel(this.#canvas.image.getContext('2d')!, text, dye) / WIDTH;
    Object.assign(this.#slots[oldest], { text, dye, share });
    this.#renderer.copyTextureToTexture(this.#canvas, this.#atlas, null, corner.set(0, HEIGHT * oldest));
    return oldest;
  }
}

/** Gives the pixels of the width that it takes, in the middle. */
function paintLabel(context: OffscreenCanvasRenderingContext2D, text: string, dye: string): number {
  context.clearRect(0, 0, WIDTH, HEIGHT);
  context.font = canvasFont(28);
  const textWidth = Math.min(WIDTH - 62, context.measureText(text).width);
  const left = (WIDTH - textWidth - 56) / 2;

  context.fillStyle = CANVAS_COLORS.paper;
  context.beginPath();
  context.roundRect(left, 3, textWidth + 56, HEIGHT - 6, HEIGHT);
  context.fill();

  context.fillStyle = dye;
  context.strokeStyle = CANVAS_COLORS.indigo;
  context.beginPath();
  context.arc(left + 22, HEIGHT / 2, 10, 0, 2 * Math.PI);
  context.fill();
  context.stroke();

  context.fillStyle = CANVAS_COLORS.indigo;
  context.textBaseline = 'middle';
  context.fillText(text, left + 40, HEIGHT / 2 + 1, textWidth);
  return textWidth + 62;
}
