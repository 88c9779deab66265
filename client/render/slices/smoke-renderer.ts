import {
  ArrayCamera,
  Box2,
  type Camera,
  Color,
  DepthTexture,
  HalfFloatType,
  type Object3D,
  type Scene,
  UnsignedByteType,
  Vector2,
  Vector3,
  WebGLRenderTarget,
  type WebGLRenderer,
} from 'three';
import type { Vec3 } from '../../../shared/math/vector.ts';
import type { BrickAtlas } from './brick-atlas.ts';
import { Composite, type EyePatch } from './composite.ts';
import { Eyes } from './eyes.ts';
import { LastDrawing } from './last-drawing.ts';
import { Occluders } from './occluders.ts';
import { SliceMesh } from './slice-mesh.ts';
import { type Planes, SliceStack } from './slice-stack.ts';
import { StackHead } from './stack-head.ts';

export interface SliceSettings {
  /** Cells between the planes. */
  readonly spacing: number;
  /** Planes to a slab, for each level. Coarse levels hold thin, smooth smoke, which needs fewer samples for its cells. */
  readonly strides: Planes['strides'];
  /** The highest resolution of the smoke, as a share of the frame's. */
  readonly resolution: number;
  /** Resolution drops to keep a frame's smoke fragments below this: of slices, splats and the composite, in all eyes. */
  readonly fragments: number;
  /** How strongly its edge is carved into lumps; 1 unless given. */
  readonly lumps?: number;
  /** The lumps have one size at each place, and cost one read. */
  readonly hasPlainLumps?: boolean;
  /** Between two updates, a still view keeps its picture of the smoke until the wind has visibly moved it. */
  readonly keepsPicture?: boolean;
}

/** Metres. The first plane lies beyond the camera's near plane. */
const FIRST_PLANE = 0.25;

/** Share of the fragments that slices and splats keep, however much of the frame the composite takes. */
const LEAST_SHARE = 0.4;

/** Resolution drops by steps of this factor, so that the grain does not swim with each movement. */
const RESOLUTION_STEP = 2 ** 0.125;

/** Texels beyond the smoke's bounds that the composite may read, with room for rounding. */
const COMPOSITE_REACH = 3;

const eyeOffset = new Vector3();
const texel = new Vector2();

/** Draws an atlas as slices into a target of its own, which `root` then lays over the scene. */
export class SmokeRenderer {
  readonly stack = new SliceStack();
  readonly slices = new SliceMesh();
  readonly target: WebGLRenderTarget;
  /** Of the last frame. */
  resolution = 1;
  uploadedBytes = 0;
  /** Pixels of the frame that the smoke is laid over. */
  compositeFragments = 0;

  readonly #renderer: WebGLRenderer;
  readonly #composite: Composite;
  readonly #eyes = new Eyes();
  /** The eyes, each with its part of the target. */
  readonly #cameras = new ArrayCamera();
  /** The part of the target that the composite reads. Nothing is drawn outside it. */
  readonly #smokeTexels = new Box2();
  readonly #occluders = new Occluders();
  readonly #clearColor = new Color();
  readonly #lastDrawing = new LastDrawing();
  readonly #head = new StackHead();
  readonly #drift = new Vector3();
  #builtFor: { atlas: BrickAtlas; version: number; settings: SliceSettings } | undefined;

  constructor(renderer: WebGLRenderer) {
    this.#renderer = renderer;

    // In eight bits, thin slices round to nothing.
    const blendsHalves = ['float', 'half_float'].some((kind) =>
      renderer.extensions.has(`EXT_color_buffer_${kind}`),
    );
    const type = blendsHalves ? HalfFloatType : UnsignedByteType;
    this.target = new WebGLRenderTarget(1, 1, { type, depthTexture: new DepthTexture(1, 1) });
    this.#composite = new Composite(this.target);
    this.root.visible = false;
    this.slices.mesh.onBeforeRender = (_renderer, _scene, camera) => {
      const { list } = this.#eyes;
      const eye = list[list[0].camera === camera ? 0 : 1];
      this.slices.face(eye, this.#head.offsetOf(eyeOffset, eye.position, this.#drift));
    };
  }

  get root(): Object3D {
    return this.#composite.mesh;
  }

  get bytes(): number {
    return 12 * this.target.width * this.target.height + this.slices.bytes;
  }

  /** Call before the scene is rendered. `drift` is how far the smoke's frame has moved through the scene. */
  draw(
    scene: Scene,
    camera: Camera,
    atlas: BrickAtlas,
    drift: Vec3,
    settings: SliceSettings,
    time = 0,
  ): void {
    this.#eyes.update(this.#renderer, camera);
    if (this.#eyes.list.length === 0) return;

    this.#drift.copy(drift);
    this.uploadedBytes = 0;
    const isUnchanged = this.#isBuiltFor(atlas, settings);
    if (isUnchanged && settings.keepsPicture && this.#lastDrawing.serves(this.#eyes, drift, time)) return;

    // Smoke changes less often than a headset draws, and a head seldom moves far between two frames.
    if (!isUnchanged || !this.#head.isCloseTo(this.#eyes, this.#drift)) this.#buildStack(atlas, settings);
    this.root.visible = this.stack.count > 0;
    if (!this.root.visible) return this.#lastDrawing.forget();

    this.slices.shade(settings.lumps ?? 1, settings.hasPlainLumps ?? false, time);
    this.#fitTarget(settings);
    this.#drawEyes(scene);
    const nearest = this.stack.nearest * settings.spacing * atlas.cellSize;
    this.#lastDrawing.note(this.#eyes, drift, time, nearest, this.resolution);
  }

  dispose(): void {
    this.slices.dispose();
    this.target.dispose();
    this.#composite.dispose();
    this.#occluders.dispose();
  }

  #isBuiltFor(atlas: BrickAtlas, settings: SliceSettings): boolean {
    const built = this.#builtFor;
    return built?.atlas === atlas && built.version === atlas.version && built.settings === settings;
  }

  #buildStack(atlas: BrickAtlas, settings: SliceSettings): void {
    const planes = {
      first: FIRST_PLANE / atlas.cellSize,
      spacing: settings.spacing,
      strides: settings.strides,
    };
    this.#builtFor = { atlas, version: atlas.version, settings };
    this.#head.take(this.#eyes, this.#drift, atlas.cellSize);
    this.stack.build(atlas.index, atlas.splatIndex, this.#head, planes);
    if (this.stack.count > 0)
      this.uploadedBytes = this.slices.load(this.#renderer, this.stack, atlas, this.#head, planes);
  }

  #fitTarget({ resolution, fragments }: SliceSettings): void {
    const eyes = this.#eyes;
    const { frameSize } = eyes;
    this.target.setSize(Math.ceil(frameSize.x * resolution), Math.ceil(frameSize.y * resolution));

    let wanted = (this.compositeFragments = 0);
    eyes.list.forEach((eye, index) => {
      const { z: width, w: height } = eye.viewport;
      const lens = eye.camera.projectionMatrix.elements;
      const { x, y, z, w } = this.#head
        .clipBounds(this.#composite.patch(index).bounds, eye, this.stack.bounds)
        .clampScalar(-1, 1);
      wanted += (this.stack.area * width * lens[0] * height * lens[5] * resolution ** 2) / 4;
      this.compositeFragments += (Math.max(0, z - x) * width * Math.max(0, w - y) * height) / 4;
    });
    const allowed = Math.max(LEAST_SHARE * fragments, fragments - this.compositeFragments);
    const steps = Math.max(0, Math.ceil(Math.log(wanted / allowed) / (2 * Math.log(RESOLUTION_STEP))));

    // An even width leaves the line between two eyes on the edge of a texel.
    this.resolution = resolution / RESOLUTION_STEP ** steps;
    const width = Math.max(4, 2 * Math.floor((frameSize.x * this.resolution) / 2));
    const height = Math.max(2, Math.floor(frameSize.y * this.resolution));
    const x = width / frameSize.x;
    const y = height / frameSize.y;

    const { cameras } = this.#cameras;
    cameras.length = 0;
    this.#smokeTexels.makeEmpty();
    eyes.list.forEach((eye, index) => {
      const patch = this.#composite.patch(index);
      const { viewport } = eye;
      patch.camera = eye.source;
      patch.viewport.set(viewport.x * x, viewport.y * y, viewport.z * x, viewport.w * y).round();
      eye.camera.viewport = patch.viewport;
      if (patch.viewport.z > 0) cameras.push(eye.camera);
      this.#include(patch);
    });
  }

  #include({ viewport: { x, y, z: width, w: height }, bounds }: EyePatch): void {
    this.#smokeTexels
      .expandByPoint(texel.set(x + ((1 + bounds.x) * width) / 2, y + ((1 + bounds.y) * height) / 2))
      .expandByPoint(texel.set(x + ((1 + bounds.z) * width) / 2, y + ((1 + bounds.w) * height) / 2));
  }

  /** Solids first, for their depth alone, so that they hide the slices behind them and no others. */
  #drawEyes(scene: Scene): void {
    const renderer = this.#renderer;
    const frame = renderer.getRenderTarget();
    const { autoClear } = renderer;
    const { enabled } = renderer.xr;
    const clearAlpha = renderer.getClearAlpha();
    renderer.getClearColor(this.#clearColor);

    this.#occluders.gather(scene, this.slices.mesh);
    renderer.xr.enabled = false;
    renderer.autoClear = false;
    renderer.setClearColor(0, 0);

    renderer.setRenderTarget(this.target);
    renderer.clear();
    const { min, max } = this.#smokeTexels.expandByScalar(COMPOSITE_REACH);
    this.target.scissor.set(min.x, min.y, max.x - min.x, max.y - min.y).round();
    this.target.scissorTest = true;
    renderer.setRenderTarget(this.target);
    renderer.render(this.#occluders.scene, this.#cameras);
    this.target.scissorTest = false;

    renderer.setClearColor(this.#clearColor, clearAlpha);
    renderer.autoClear = autoClear;
    renderer.xr.enabled = enabled;
    renderer.setRenderTarget(frame);
  }
}
