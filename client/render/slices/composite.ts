import {
  type Camera,
  GLSL3,
  Mesh,
  PlaneGeometry,
  ShaderMaterial,
  Vector4,
  type WebGLRenderTarget,
} from 'three';
import fragmentShader from '../../../shaders/slices/composite.frag.glsl?raw';
import vertexShader from '../../../shaders/slices/composite.vert.glsl?raw';

/** Where one eye's smoke is. */
export interface EyePatch {
  camera: Camera | undefined;
  /** The eye's part of the smoke target, in texels. */
  readonly viewport: Vector4;
  /** The part of the view that holds smoke, as two corners in clip coordinates. */
  readonly bounds: Vector4;
}

/** After everything else in the scene. */
const RENDER_ORDER = 100;

/** The object that lays the smoke over the scene. See slices/composite.frag.glsl. */
export class Composite {
  readonly mesh: Mesh<PlaneGeometry, ShaderMaterial>;
  readonly #patches: EyePatch[] = [];

  constructor(target: WebGLRenderTarget) {
    const uniforms = {
      smoke: { value: target.texture },
      solidDepth: { value: target.depthTexture },
      eyeTexels: { value: new Vector4() },
      bounds: { value: new Vector4() },
    };

    const material = new ShaderMaterial({
      vertexShader,
      fragmentShader,
      uniforms,
      glslVersion: GLSL3,
      transparent: true,
      premultipliedAlpha: true,
      depthWrite: false,
    });

    const mesh = (this.mesh = new Mesh(new PlaneGeometry().translate(0.5, 0.5, 0), material));
    mesh.frustumCulled = false;
    mesh.renderOrder = RENDER_ORDER;
    mesh.onBeforeRender = (_renderer, _scene, camera) => {
      const { viewport, bounds } = this.patch(this.#patches[1]?.camera === camera ? 1 : 0);
      uniforms.eyeTexels.value.copy(viewport);
      uniforms.bounds.value.copy(bounds);
      material.uniformsNeedUpdate = true;
    };
  }

  patch(eye: number): EyePatch {
    return (this.#patches[eye] ??= { camera: undefined, viewport: new Vector4(), bounds: new Vector4() });
  }

  dispose(): void {
    this.mesh.geometry.dispose();
    this.mesh.material.dispose();
  }
}
