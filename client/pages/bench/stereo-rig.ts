import { ArrayCamera, PerspectiveCamera, Vector4 } from 'three';
import type { Vec3 } from '../../../shared/math/vector.ts';

export interface Viewpoint {
  readonly position: Vec3;
  readonly target: Vec3;
}

/** Pixels of one eye of a Quest 3, as its browser draws by default. */
export const EYE = { width: 1680, height: 1760 };

/** Degrees from bottom to top, and metres between the eyes. */
const FIELD = 96;
const EYE_GAP = 0.063;

/** Two eyes side by side in one frame, as WebXR gives them to three. `scale` is a share of `EYE`. */
export function stereoRig({ position, target }: Viewpoint, scale: number): ArrayCamera {
  const eyes = [0, 1].map((index) => {
    const eye = new PerspectiveCamera(FIELD, EYE.width / EYE.height, 0.2, 6000);
    eye.viewport = new Vector4(index * EYE.width, 0, EYE.width, EYE.height).multiplyScalar(scale);
    eye.position.copy(position);
    eye.lookAt(target.x, target.y, target.z);
    eye.translateX((index - 0.5) * EYE_GAP).updateMatrixWorld();
    return eye;
  });
  return new ArrayCamera(eyes).copy(eyes[0] as ArrayCamera);
}
