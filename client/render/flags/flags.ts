import {
  CanvasTexture,
  DoubleSide,
  type InstancedMesh,
  Matrix4,
  PlaneGeometry,
  Vector2,
  type WebGLRenderer,
} from 'three';
import fragment from '../../../shaders/scene/flag.frag.glsl?raw';
import vertex from '../../../shaders/scene/flag.vert.glsl?raw';
import { SMOKE_COLORS } from '../../../shared/effects/colors.ts';
import { smoothstep } from '../../../shared/math/scalar.ts';
import { subtract } from '../../../shared/math/vector.ts';
import type { SkyView } from '../../../shared/sky/view.ts';
import { type ClothSize, HEAD_EMS, PRINT_EMS, paintMessage } from '../print/message-print.ts';
import { createAtlas } from '../scene/atlas.ts';
import { append, createInstances } from '../scene/instances.ts';
import { RENDER_ORDER, createMaterial, disposeMeshes } from '../scene/material.ts';
import { type Bearer, UNROLL_SECONDS, listBearers, shownFrom, shownUntil } from '../scene/messages.ts';
import { createHanging, hangFlag } from './hanging.ts';

/** Pixels along a slot's side, and slots across and down the atlas. With more flags aloft, the newest are shown. */
const SLOT = 448;
const GRID = new Vector2(4, 3);
const SLOTS = GRID.x * GRID.y;

/** Rows of vertices down the cloth. */
const ROWS = 14;

/** Metres that an em may grow to, to be read from afar: of the newest few flags, and of the rest, which must not hide the sky. */
const LARGEST_EM = { newest: 3.4, others: 1.1 };
const NEWEST = 4;
const SHRINK_SECONDS = 1.5;
const FADE_SECONDS = 0.8;

/** Metres. */
const GROUND_CLEARANCE = 3;

interface Slot extends ClothSize {
  readonly id: number;
  readonly message: string;
  frame: number;
}

const EMPTY: Slot = { id: -1, message: '', width: 0, length: 0, frame: -2 };

const matrix = new Matrix4();
const corner = new Vector2();
const hanging = createHanging();

/** The cloth banners that carry guests' messages (旗物), in one draw. The GPU holds nothing for them until the first. */
export class Flags {
  readonly mesh: InstancedMesh;
  readonly #renderer: WebGLRenderer;
  readonly #atlas = createAtlas(SLOT * GRID.x, SLOT * GRID.y);
  readonly #canvas = new CanvasTexture(new OffscreenCanvas(SLOT, SLOT));
  readonly #slots = Array.from({ length: SLOTS }, () => ({ ...EMPTY }));
  readonly #time = { value: 0 };
  readonly #isInHeadset = { value: false };
  readonly #bearers: Bearer[] = [];
  #frame = 0;

  constructor(renderer: WebGLRenderer) {
    this.#renderer = renderer;

    const material = createMaterial(vertex, fragment, {
      uniforms: {
        atlas: { value: this.#atlas },
        grid: { value: GRID },
        slotEms: { value: PRINT_EMS },
        headEms: { value: HEAD_EMS },
        rows: { value: ROWS },
        time: this.#time,
        isInHeadset: this.#isInHeadset,
      },
      side: DoubleSide,
      forceSinglePass: true,
      transparent: true,
      premultipliedAlpha: true,
      depthWrite: false,
    });
    this.mesh = createInstances('flags', new PlaneGeometry(1, 1, 6, ROWS), material, SLOTS);
    this.mesh.renderOrder = RENDER_ORDER.flags;
    this.mesh.visible = false;
  }

  /** A `still` cloth does not flutter. While a show is on, no flag is enlarged. */
  update(sky: SkyView, time: number, still: boolean): void {
    this.#frame++;
    this.#time.value = still ? 0 : time % 3600;
    this.#isInHeadset.value = this.#renderer.xr.isPresenting;
    this.mesh.count = 0;
    const bearers = listBearers(this.#bearers, sky, time);

    for (let index = Math.max(0, bearers.length - SLOTS); index < bearers.length; index++) {
      const bearer = bearers[index];
      const slot = hangFlag(hanging, bearer, sky.wind, time) ? this.#slotFor(bearer) : -1;
      if (slot < 0) continue;
      const { width, length } = this.#slots[slot];
      const { pole, holder } = hanging;
      const age = time - shownFrom(bearer);

      const successor = bearers.at(index + NEWEST);
      const shrunk = sky.isShowOn
        ? 1
        : successor
          ? smoothstep(0, SHRINK_SECONDS, time - shownFrom(successor))
          : 0;
      const largestEm = Math.min(
        LARGEST_EM.newest + shrunk * (LARGEST_EM.others - LARGEST_EM.newest),
        Math.max(0, pole.y - GROUND_CLEARANCE) / (HEAD_EMS + length),
      );
      const opacity = smoothstep(0, FADE_SECONDS, Math.min(3 * age, shownUntil(bearer) - time));
      const unrolled = 0.05 + 0.95 * smoothstep(0, UNROLL_SECONDS, age);

      const { x, y, z } = subtract(holder, holder, pole);
      matrix.set(
        slot,
        width,
        x,
        pole.x,
        opacity,
        length,
        y,
        pole.y,
        largestEm,
        unrolled,
        z,
        pole.z,
        0,
        0,
        0,
        1,
      );
      append(this.mesh, matrix);
    }
    this.mesh.visible = this.mesh.count > 0;
  }

  /** Each flag is painted again when it is next shown. */
  forget(): void {
    for (const slot of this.#slots) Object.assign(slot, EMPTY);
  }

  dispose(): void {
    disposeMeshes(this.mesh);
  }

  /** −1 if every slot is in use. */
  #slotFor(bearer: Bearer): number {
    const { id, color, launch } = bearer;
    const slots = this.#slots;
    let found = -1;
    let oldest = 0;
    for (let index = 0; index < SLOTS; index++) {
      if (slots[index].id === id && slots[index].message === launch.message) found = index;
      if (slots[index].frame < slots[oldest].frame) oldest = index;
    }
    if (found < 0) {
      // One that was shown in the last frame may yet be asked for in this.
      if (slots[oldest].frame >= this.#frame - 1) return -1;
      found = oldest;
      const print = { message: launch.message!, dye: SMOKE_COLORS[color], hasParachute: 'stars' in bearer };
      const size = paintMessage(this.#canvas.image.getContext('2d')!, print);
      Object.assign(slots[found], size, { id, message: print.message });
      corner.set(SLOT * (found % GRID.x), SLOT * Math.floor(found / GRID.x));
      this.#renderer.copyTextureToTexture(this.#canvas, this.#atlas, null, corner);
    }
    slots[found].frame = this.#frame;
    return found;
  }
}
