import {
  ArrayCamera,
  type Camera,
  PerspectiveCamera,
  Vector2,
  Vector3,
  Vector4,
  type WebGLRenderer,
} from 'three';
import type { Window } from './head-view.ts';

export interface Eye {
  /** The scene's camera for this eye. */
  source: Camera;
  /** A copy that can be rendered from while XR is set aside. */
  readonly camera: PerspectiveCamera;
  /** In pixels of the frame. */
  readonly viewport: Vector4;
  readonly position: Vector3;
}

/** Of a view, as x and y in clip coordinates. */
export const CORNERS = [-1, -1, 1, -1, -1, 1, 1, 1];
const ray = new Vector3();
const corner = new Vector2();

/** The one or two views of this frame, and the head between them, in scene axes. */
export class Eyes {
  readonly list: Eye[] = [];
  /** In pixels. Both eyes of a headset share one frame, side by side. */
  readonly frameSize = new Vector2();
  readonly position = new Vector3();
  readonly right = new Vector3();
  readonly up = new Vector3();
  readonly forward = new Vector3();
  readonly window: Window = { left: 0, right: 0, bottom: 0, top: 0 };

  update(renderer: WebGLRenderer, camera: Camera): void {
    const { xr } = renderer;
    if (xr.isPresenting) xr.updateCamera(camera as PerspectiveCamera);
    const head = xr.isPresenting ? xr.getCamera() : camera;

    if (head instanceof ArrayCamera) {
      head.cameras.forEach((eye, index) => this.#copy(index, eye).viewport.copy(eye.viewport!));
      this.list.length = head.cameras.length;
      // The size that a foveated target reports need not be the one that its viewports are measured in.
      this.frameSize.setScalar(0);
      for (const { viewport } of this.list)
        this.frameSize.max(corner.set(viewport.x + viewport.z, viewport.y + viewport.w));
    } else {
      const target = renderer.getRenderTarget();
      if (target) this.frameSize.set(target.width, target.height);
      else renderer.getDrawingBufferSize(this.frameSize);
      camera.updateWorldMatrix(true, false);
      this.#copy(0, camera).viewport.set(0, 0, this.frameSize.x, this.frameSize.y);
      this.list.length = 1;
    }
    this.#findHead();
  }

  #copy(index: number, source: Camera): Eye {
    this.list[index] ??= {
      source,
      camera: new PerspectiveCamera(),
      viewport: new Vector4(),
      position: new Vector3(),
    };
    const eye = this.list[index];
    eye.source = source;
    eye.camera.matrixWorldAutoUpdate = false;
    eye.camera.matrixWorld.copy(source.matrixWorld);
    eye.camera.matrixWorldInverse.copy(source.matrixWorld).invert();
    eye.camera.projectionMatrix.copy(source.projectionMatrix);
    eye.camera.projectionMatrixInverse.copy(source.projectionMatrix).invert();
    eye.position.setFromMatrixPosition(source.matrixWorld);
    return eye;
  }

  #findHead(): void {
    const { position, right, up, forward, window } = this;
    position.setScalar(0);
    up.setScalar(0);
    forward.setScalar(0);
    for (const eye of this.list) {
      position.addScaledVector(eye.position, 1 / this.list.length);
      up.add(ray.setFromMatrixColumn(eye.camera.matrixWorld, 1));
      forward.sub(ray.setFromMatrixColumn(eye.camera.matrixWorld, 2));
    }
    right.crossVectors(forward.normalize(), up).normalize();
    up.crossVectors(right, forward);

    window.left = window.right = window.bottom = window.top = 0;
    for (const eye of this.list) {
      for (let at = 0; at < CORNERS.length; at += 2) {
        ray
          .set(CORNERS[at], CORNERS[at + 1], 0)
          .unproject(eye.camera)
          .sub(eye.position);
        ray.divideScalar(ray.dot(forward));
        window.left = Math.min(window.left, ray.dot(right));
        window.right = Math.max(window.right, ray.dot(right));
        window.bottom = Math.min(window.bottom, ray.dot(up));
        window.top = Math.max(window.top, ray.dot(up));
      }
    }
  }
}
