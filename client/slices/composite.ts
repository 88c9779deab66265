import {
  type Camera,
  GLSL3,
  GreaterDepth,
  Group,
  LessEqualDepth,
  Mesh,
  PlaneGeometry,
  ShaderMaterial,
  Vector2,
  Vector4,
  type WebGLRenderTarget,
} from 'three';
import fragmentShader from '../../shaders/slices/composite.frag.glsl?raw';
import vertexShader from '../../shaders/slices/composite.vert.glsl?raw';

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

/** The objects that lay the smoke over the scene. See slices/composite.frag.glsl. */
export class Composite {
  readonly root = new Group();
  readonly texelsPerPixel = new Vector2();
  readonly #patches: EyePatch[] = [];
  readonly #meshes: Mesh<PlaneGeometry, ShaderMaterial>[];

  constructor(target: WebGLRenderTarget) {
    const uniforms = {
      smoke: { value: target.texture },
      solidDepth: { value: target.depthTexture },
      texelsPerPixel: { value: this.texelsPerPixel },
      eyeTexels: { value: new Vector4() },
      bounds: { value: new Vector4() },
    };

    this.#meshes = [false, true].map((nearSide) => {
      const material = new ShaderMaterial({
        vertexShader,
        fragmentShader,
        uniforms,
        glslVersion: GLSL3,
        defines: { NEAR_SIDE: String(nearSide) },
        transparent: true,
        premultipliedAlpha: true,
        depthWrite: false,
        depthFunc: nearSide ? GreaterDepth : LessEqualDepth,
      });

      const mesh = new Mesh(new PlaneGeometry().translate(0.5, 0.5, 0), material);
      mesh.frustumCulled = false;
      mesh.renderOrder = RENDER_ORDER;
      mesh.onBeforeRender = (_renderer, _scene, camera) => {
        const { viewport, bounds } = this.patch(this.#patches[1]?.camera === camera ? 1 : 0);
        uniforms.eyeTexels.value.set(
          viewport.x,
          viewport.y,
          viewport.x + viewport.z - 1,
          viewport.y + viewport.w - 1,
        );
        uniforms.bounds.value.copy(bounds);
        material.uniformsNeedUpdate = true;
      };
      return mesh;
    });
    this.root.add(...this.#meshes);
  }

  patch(eye: number): EyePatch {
    return (this.#patches[eye] ??= { camera: undefined, viewport: new Vector4(), bounds: new Vector4() });
  }

  dispose(): void {
    for (const { geometry, material } of this.#meshes) {
      geometry.dispose();
      material.dispose();
    }
  }
}
