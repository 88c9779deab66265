import {
  AlwaysDepth,
  type Camera,
  DepthTexture,
  Matrix4,
  Mesh,
  PlaneGeometry,
  type ShaderMaterial,
  Vector2,
  WebGLRenderTarget,
  type WebGLRenderer,
} from 'three';
import depthFragment from '../../../shaders/scene/backdrop-depth.frag.glsl?raw';
import fragment from '../../../shaders/scene/backdrop.frag.glsl?raw';
import vertex from '../../../shaders/scene/backdrop.vert.glsl?raw';
import smokeOnLand from '../../../shaders/scene/smoke-on-land.glsl?raw';
import { OCCLUDER_LAYER } from './layers.ts';
import { RENDER_ORDER, createMaterial } from './material.ts';
import type { Riverside } from './riverside.ts';

/** Milliseconds for which a view must have stood. Keeping a picture costs more than a frame, and a drag pauses often. */
const SETTLING = 250;

const projection = new Matrix4();
const size = new Vector2();

/** A picture of the still scenery, with its depth. It stands in for that scenery while a flat screen's view stays put. */
export class Backdrop {
  readonly mesh: Mesh<PlaneGeometry, ShaderMaterial>;
  readonly #renderer: WebGLRenderer;
  readonly #riverside: Riverside;
  readonly #target: WebGLRenderTarget;
  /** From the scene to clip coordinates. */
  readonly #projection = new Matrix4();
  readonly #size = new Vector2();
  #stillSince = Infinity;
  #isCurrent = false;

  constructor(renderer: WebGLRenderer, riverside: Riverside) {
    this.#renderer = renderer;
    this.#riverside = riverside;
    // Where three multisamples through this extension, the depth is not kept.
    const samples = renderer.extensions.has('WEBGL_multisampled_render_to_texture') ? 0 : 4;
    this.#target = new WebGLRenderTarget(1, 1, { samples, depthTexture: new DepthTexture(1, 1) });

    const uniforms = {
      ...riverside.smoke.uniforms,
      picture: { value: this.#target.texture },
      depth: { value: this.#target.depthTexture },
      unprojection: { value: new Matrix4() },
    };
    const material = createMaterial(vertex, `${smokeOnLand}\n${fragment}`, {
      uniforms,
      depthFunc: AlwaysDepth,
    });
    this.mesh = Object.assign(new Mesh(new PlaneGeometry(2, 2), material), {
      name: 'backdrop',
      visible: false,
      frustumCulled: false,
      renderOrder: RENDER_ORDER.backdrop,
      customDepthMaterial: createMaterial(vertex, depthFragment, { uniforms, colorWrite: false }),
    });
    this.mesh.layers.enable(OCCLUDER_LAYER);
  }

  /** Call before each render. With no camera the scenery is drawn in full, and the picture's memory is freed. */
  update(camera: Camera | undefined, now: number, settling = SETTLING): void {
    if (camera) this.#follow(camera, now, settling);
    else this.free();
    this.mesh.visible = this.#isCurrent;
    this.#riverside.still.visible = !this.#isCurrent;
  }

  free(): void {
    this.#target.setSize(1, 1);
    this.#size.setScalar(0);
    this.#isCurrent = false;
  }

  /** The scenery has changed. */
  outdate(): void {
    this.#isCurrent = false;
  }

  dispose(): void {
    this.#target.dispose();
    this.mesh.geometry.dispose();
    this.mesh.material.dispose();
    this.mesh.customDepthMaterial?.dispose();
  }

  #follow(camera: Camera, now: number, settling: number): void {
    projection.multiplyMatrices(camera.projectionMatrix, camera.matrixWorldInverse);
    this.#renderer.getDrawingBufferSize(size);
    if (!projection.equals(this.#projection) || !size.equals(this.#size)) {
      this.#projection.copy(projection);
      this.#size.copy(size);
      this.#stillSince = now;
      this.#isCurrent = false;
    }
    if (!this.#isCurrent && now - this.#stillSince >= settling) this.#keep(camera);
  }

  #keep(camera: Camera): void {
    this.#target.setSize(this.#size.x, this.#size.y);
    this.#renderer.setRenderTarget(this.#target);
    this.#riverside.renderStill(this.#renderer, camera);
    this.#renderer.setRenderTarget(null);
    this.mesh.material.uniforms.unprojection.value.copy(this.#projection).invert();
    this.#isCurrent = true;
  }
}
